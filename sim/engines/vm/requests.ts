/** The first byte of a message to the program in the VM; the rest is its argument. */
export enum Request {
  /** Takes the settings record that the next `PowerOn` starts from. */
  Store = 1,
  /** Takes the unit's options, as JSON. */
  PowerOn = 2,
  /** Takes bytes, and answers how many were used, as JSON. */
  Receive = 3,
  /** Takes milliseconds and answers whether work is left, both as JSON. */
  Advance = 4,
  /** Each answers with its queue's bytes, in any number of messages. */
  TakePrinter = 5,
  TakeReply = 6,
  /** Answers a `UnitState` without its cells, as JSON, and then each picture's cells. */
  State = 7,
  Settings = 8,
  /** Takes `nowMs` and `bytes`, and answers as `offerSetup` does, both as JSON. */
  OfferSetup = 9,
}

// Each request runs in a fiber of its own, and a fiber panics after 128 K operations. A `Receive` therefore stops, as a
// turn of the firmware does, after so many steps or once it has taken so many bytes. Neither is below the firmware's.
export const STEPS_A_REQUEST = 18
export const ENOUGH_BYTES = 64
