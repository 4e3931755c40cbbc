import { expect, test } from "vitest"
import { PAGE_NAMES } from "../../../common/character-sets"
import { codePages } from "../../../src/core/charset/pages"
import { receive } from "../../../src/core/unit/router"
import { bareUnit, deviceBytes } from "../bare-unit"

const inPage = (name, text) => {
  if (name === "UTF-8") return Buffer.from(text).toString("latin1")
  const page = codePages()[PAGE_NAMES.indexOf(name)]
  return text.replace(/[^\0-\x7f]/g, letter => {
    expect(page).toContain(letter)
    return String.fromCharCode(0x80 + page.indexOf(letter))
  })
}

/** What it shows after each message. Byte by byte must be the same. */
function shown(messages, options) {
  const [whole, split] = [text => [text], text => [...text]].map(cut => {
    const unit = bareUnit("auto", options)
    return messages.map(message => {
      unit.wait(300)
      for (const piece of cut(message)) unit.send(piece)
      return unit.lines()[0]
    })
  })
  expect(split).toEqual(whole)
  return whole
}

const WAYS = [text => `\x0c${text}\r\n`, text => `\x1b@\x1f$\x01\x01${text}\x1f$\x01\x02`, text => `\x1bQA${text}\r`]

const RUSSIAN = ["Чай 45.00", "Сок 80", "ИТОГО 12,50", "Мёд 300 р.", "Хліб білий", "сыр", "СДАЧА 0.00"]
const WESTERN = [
  "Café 2,10",
  "Crème brûlée",
  "Käse 3,20",
  "Jamón 5",
  "Pão 0,35",
  "Smørrebrød",
  "Total 4,50 €",
  "CAFÉ 1",
]
const CENTRAL = ["Masło 7,49 zł", "Mléko 21 Kč", "Děkujeme", "Żółty ser", "Dziękujemy", "běžný účet", "Fizetendő 5"]

test.each([
  ...["PC866", "Windows-1251", "UTF-8"].flatMap(page =>
    RUSSIAN.filter(text => page !== "PC866" || !text.includes("і")).map(text => [page, text]),
  ),
  ...["PC858", "Windows-1252", "UTF-8"].flatMap(page => WESTERN.map(text => [page, text])),
  ...["PC852", "UTF-8"].flatMap(page => CENTRAL.map(text => [page, text])),
])("%s is found within two messages of %j", (page, text) => {
  for (const way of WAYS) expect(shown([way(inPage(page, text)), way(inPage(page, text))])[1]).toBe(text)
})

test.each([
  "Café crème £2.10",
  "Grüße, Straße",
  "Ça va, garçon",
  "Äpfel Öl Übel",
  "¿Qué? ¡Año!",
  "½ kg 25°C ±2",
  "¥300 50¢ 5 µm",
  "╔═══╗ └──┘",
  "████▒░░░ 40%",
  "«Smörgås» à 2",
  "Æble 3 ÷ 2",
  "naïve île",
  "α = 5 Ω",
])("text that is right in PC437 stays as it is: %s", text => {
  for (const way of WAYS) expect(new Set(shown(Array(12).fill(way(inPage("PC437", text)))))).toEqual(new Set([text]))
})

test.each([
  ["\x06", "PC866", "Чай зелёный"],
  ["\x07", "PC866", "Чай зелёный"],
  ["\x06", "Windows-1251", "Чай зелёный"],
  ["\x06", "PC852", "Masło"],
  ["\x07", "PC852", "Masło śmietankowe"],
  ["\x13", "UTF-8", "Thé 2 €"],
])("the text settles what ESC t %j means: %s", (number, page, text) => {
  const message = `\x1b@\x1bt${number}${inPage(page, text)}`
  expect(shown(Array(4).fill(message))).toEqual(Array(4).fill(text))
})

test("a page that no maker disputes is obeyed, whatever the text", () => {
  expect(shown([`\x1b@\x1bt\x02${inPage("PC866", "Привет")}`])).toEqual(["ÅÓ¿óÑÔ"])
})

test.each([
  ["R", "PC866", "Чай"],
  ["L", "PC852", "ůę"],
  ["P", "PC858", "ÅÓ¿óÑÔ"],
])("ESC c %s is believed, whatever stands beside the text or came before", (letter, page, text) => {
  const message = `\x0cTea\x1bc${letter}${inPage(page, text)}`
  for (const earlier of ["", "Tea", inPage("PC858", "Pão 4 €"), inPage("PC866", "Чай")]) {
    const sale = earlier && `\x1bQA${earlier}\r`
    expect(shown([sale, sale, message, message]).slice(2), earlier).toEqual([`Tea${text}`, `Tea${text}`])
  }
})

test("ESC c A stays open to doubt, since a clone may have another page in its place", () => {
  expect(shown([`\x1bcA\x1bQA${inPage("PC866", "Чай зелёный")}\r`])).toEqual(["Чай зелёный"])
})

test("an installed page always wins", () => {
  const options = { codePage: PAGE_NAMES.indexOf("PC850") }
  const [russian, unicode] = [inPage("PC866", "Привет"), inPage("UTF-8", "é")]
  const messages = [`\x0c${russian}`, `\x1b@${russian}`, `\x1b@\x1bt\x07${russian}`, `\x1b@${unicode}`]
  expect(shown(messages, options)).toEqual(["ÅÓ¿óÑÔ", "ÅÓ¿óÑÔ", "ÅÓ¿óÑÔ", "├®"])
})

test("it follows from one character set to the next", () => {
  const turns = [
    ["UTF-8", "Молоко 1 л"],
    ["PC866", "Хлеб ржаной"],
    ["UTF-8", "Crème brûlée"],
    ["Windows-1252", "Crème brûlée"],
    ["PC852", "Masło śmietankowe"],
  ]
  const lines = shown(turns.flatMap(([page, text]) => Array(3).fill(`\x0c${inPage(page, text)}\r\n`)))
  expect(lines.filter((_, place) => place % 3 === 2)).toEqual(turns.map(([, text]) => text))
})

test("a character that the till cuts short does not end UTF-8", () => {
  const cut = `\x1bQA${inPage("UTF-8", "Молоко").slice(0, -1)}\r`
  expect(shown(Array(4).fill(cut))).toEqual(Array(4).fill("Молок?"))
})

test.each(["\x1b@\x0c", "\x1b@\x1bQA"])("after %j, a turn judges no more of a word than its steps allow", opening => {
  const { unit, send, lines } = bareUnit("auto")
  send(opening)
  const word = deviceBytes(`${inPage("PC866", "Продолжительность")}\r`)
  for (let at = 0; at < word.length; ) {
    const reached = receive(unit, word, at, word.length, 12)
    expect(reached - at).toBeLessThanOrEqual(3)
    at = reached
  }
  expect(lines()[0]).toBe("Продолжительность")
})

test.each([false, true])(
  "PC866, which keeps passing for UTF-8, is judged on unless the unit is behind: %s",
  isBehind => {
    const { unit, send } = bareUnit("auto")
    const text = inPage("PC866", "Продолжительность ")
    send(`\x1b@${text.repeat(20)}`)
    unit.decoder.isBehind = isBehind
    send(text)
    expect(unit.profile.utf8 === undefined).toBe(isBehind)
  },
)
