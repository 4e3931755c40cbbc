/** A dark this long ends a count. */
const GAP_MICROS = 1e6

/** Reads the board's LED as a person would, from now on. */
export function watchLed(circuit, { pin, litWhenHigh }) {
  const flashes = []
  circuit.chips.push({
    pinChanged(gpio, high) {
      if (gpio === pin && high === litWhenHigh) flashes.push(circuit.micros)
    },
  })
  return {
    /** The number of flashes in each group. */
    counts() {
      const counts = []
      for (const [index, micros] of flashes.entries()) {
        if (index > 0 && micros - flashes[index - 1] < GAP_MICROS) counts[counts.length - 1]++
        else counts.push(1)
      }
      return counts
    },
  }
}
