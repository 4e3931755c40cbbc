import { Buffer } from "./buffer"

/** A ring of bytes, filled and emptied in runs. */
export interface Queue {
  count: number
  /** Where the oldest byte lies. */
  head: number
  readonly capacity: number
  readonly bytes: Buffer
}

export function createQueue(capacity: number): Queue {
  return { count: 0, head: 0, capacity, bytes: Buffer.alloc(capacity) }
}

/** Appends as many of the bytes as fit, and returns how many that was. */
export function enqueue(queue: Queue, source: Buffer, start: number, length: number): number {
  const { count, capacity, bytes } = queue
  if (queue.head + count + length <= capacity) {
    bytes.blitAt(queue.head + count, source, start, length)
    queue.count = count + length
    return length
  }
  const taken = Math.min(length, capacity - count)
  let tail = queue.head + count
  if (tail >= capacity) tail -= capacity
  const beforeWrap = Math.min(taken, capacity - tail)
  bytes.blitAt(tail, source, start, beforeWrap)
  if (taken > beforeWrap) bytes.blitAt(0, source, start + beforeWrap, taken - beforeWrap)
  queue.count = count + taken
  return taken
}

/** Moves up to `limit` of the oldest bytes into `target`, and returns how many that was. */
export function dequeue(queue: Queue, target: Buffer, offset: number, limit: number): number {
  const { count, head, capacity, bytes } = queue
  const taken = Math.min(limit, count)
  const beforeWrap = Math.min(taken, capacity - head)
  target.blitAt(offset, bytes, head, beforeWrap)
  if (taken > beforeWrap) target.blitAt(offset + beforeWrap, bytes, 0, taken - beforeWrap)
  queue.head = head + taken < capacity ? head + taken : head + taken - capacity
  queue.count = count - taken
  return taken
}
