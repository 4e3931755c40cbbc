import type { Buffer } from "../bytes/buffer"

/** Something drawn afresh at even steps of time. Each step is drawn from its number alone, so any can be skipped. */
export interface Animation {
  elapsedMs: number
  step: number
  readonly stepMs: number
  readonly stepCount: number
  /** One that does not repeat comes to rest on step `stepCount`. */
  readonly repeats: boolean
  readonly draw: (step: number) => void
  /** The codes of the text that moves, if any does. */
  message?: Buffer
}

/** DeviceScript's `%` is for 32-bit integers, which 25 days of milliseconds outgrow. */
export function wrapTime(ms: number, periodMs: number): number {
  return ms < periodMs ? ms : ms - Math.floor(ms / periodMs) * periodMs
}

export function startAnimation(
  stepMs: number,
  stepCount: number,
  repeats: boolean,
  draw: (step: number) => void,
  elapsedMs = 0,
): Animation {
  const animation: Animation = { elapsedMs, step: -1, stepMs, stepCount, repeats, draw }
  advanceAnimation(animation, 0)
  return animation
}

/** Returns whether it drew. */
export function advanceAnimation(animation: Animation, ms: number): boolean {
  const periodMs = animation.stepMs * animation.stepCount
  const totalMs = animation.elapsedMs + ms
  animation.elapsedMs = animation.repeats ? wrapTime(totalMs, periodMs) : Math.min(totalMs, periodMs)
  const step = Math.floor(animation.elapsedMs / animation.stepMs)
  if (step === animation.step) return false
  animation.step = step
  animation.draw(step)
  return true
}
