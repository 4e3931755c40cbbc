/** Both of the UART's crystals divide exactly to each of these. */
export function baudRates(): number[] {
  return [300, 600, 1200, 2400, 4800, 9600, 14400, 19200, 38400, 57600, 115200]
}
