import { execFileSync } from "node:child_process"
import { existsSync, readFileSync } from "node:fs"
import { dirname, join } from "node:path"
import { expect, test } from "vitest"
import { packageRoot } from "../common/package-root"

const pages = execFileSync("git", ["ls-files", "*.md"], { cwd: packageRoot, encoding: "utf8" }).trim().split("\n")

const prose = path => readFileSync(path, "utf8").replace(/^ *```.*?```/gms, "")

/** As GitHub makes them from the headings. */
const anchors = path =>
  [...prose(path).matchAll(/^#+ (.+)/gm)].map(([, heading]) =>
    heading
      .toLowerCase()
      .replace(/[^\p{L}\d _-]/gu, "")
      .replaceAll(" ", "-"),
  )

function resolves(page, link) {
  const [file, anchor] = link.split("#")
  const target = file ? join(dirname(page), file) : page
  return existsSync(target) && (!anchor || anchors(target).includes(anchor))
}

test.each(pages)("every relative link in %s resolves", name => {
  const page = join(packageRoot, name)
  const links = [...prose(page).matchAll(/\]\((?!https?:)([^)\s]+)\)/g)].map(([, link]) => link)
  expect(links.filter(link => !resolves(page, link))).toEqual([])
})
