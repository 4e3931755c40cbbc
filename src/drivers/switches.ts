// A push button, DIP switches or jumpers, each between its pin and ground.
import { type Hardware, type Pin, PinMode } from "./hardware"

export function openContact(hardware: Hardware, gpio: number): Pin {
  const pin = hardware.pin(gpio)
  pin.setMode(PinMode.PulledUpInput)
  return pin
}

/** A spike on the lead is over before the second look. */
export function isClosed(contact: Pin): boolean {
  return contact.value + contact.value === 0
}
