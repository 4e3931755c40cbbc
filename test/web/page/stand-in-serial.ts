/** Runs in the page. It gives `navigator.serial` one port, and the test the other end of its cable as `till`. */
export function standInSerial() {
  const listeners = []
  const till = { opened: [], heard: [], ready: undefined, isOpen: false, refusal: undefined }
  let incoming
  const newStream = () =>
    new ReadableStream({
      start(controller) {
        incoming = controller
      },
    })
  const port = {
    readable: null,
    writable: null,
    getInfo: () => ({ usbVendorId: 0x0403 }),
    async open({ baudRate, dataBits, parity }) {
      if (till.refusal || till.isOpen) throw new DOMException(till.refusal ?? "Already open.", "NetworkError")
      till.opened.push(`${baudRate} ${dataBits} ${parity}`)
      till.isOpen = true
      port.readable = newStream()
      port.writable = new WritableStream({ write: bytes => void till.heard.push(...bytes) })
    },
    async setSignals({ dataTerminalReady, requestToSend }) {
      till.ready = dataTerminalReady && requestToSend
    },
    async close() {
      if (port.readable?.locked || port.writable?.locked) throw new TypeError("A stream is locked.")
      port.readable = port.writable = null
      till.isOpen = false
    },
  }
  function fail(name, next) {
    incoming.error(new DOMException(name, name))
    port.readable = next()
  }
  globalThis.till = Object.assign(till, {
    write: text => incoming.enqueue(Uint8Array.from(text, character => character.charCodeAt(0))),
    garble: () => fail("FramingError", newStream),
    unplug: () => fail("NetworkError", () => null),
    plugIn: () => listeners.map(listener => listener({ target: port })),
  })
  const serial = {
    requestPort: async () => port,
    addEventListener: (type, listener) => type === "connect" && listeners.push(listener),
  }
  Object.defineProperty(navigator, "serial", { value: serial })
}
