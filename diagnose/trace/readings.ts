// What a unit of some profile, fresh from the factory, makes of a few bytes.
import { BYTES, type Command, NAME } from "../../src/core/decode/command"
import { profileIds } from "../../src/core/products/catalogue"
import type { Piece } from "./piece"
import { Tracer } from "./tracer"

export interface Reading {
  command: Command
  length: number
  /** In force just after the command. */
  codePage: string
}

/** The profiles that take some bytes for a command of the same length, and can be listed under one name. */
export interface Understanding extends Reading {
  profiles: string[]
}

/** A new unit for each question is slow, so the answers that took no more bytes than this are kept. */
const LONGEST_KEPT = 2
const kept = new Map<string, Reading | undefined>()

/** The command that the bytes begin with, if the profile obeys it. */
export function readCommand(profile: string, bytes: number[]): Reading | undefined {
  const keyOf = (length: number): string => `${profile} ${bytes.slice(0, length)}`
  for (let length = 1; length <= LONGEST_KEPT; length++) if (kept.has(keyOf(length))) return kept.get(keyOf(length))
  const pieces: Piece[] = []
  const tracer = new Tracer({ profile }, piece => pieces.push(piece))
  let fed = 0
  while (fed < bytes.length && pieces.length === 0) {
    tracer.write([bytes[fed++]])
    tracer.closeRun()
  }
  if (pieces.length === 0) return undefined
  const [{ kind, cause, command, bytes: taken }] = pieces
  const isObeyed = command && (kind === "command" || cause === "not now")
  const reading = isObeyed ? { command, length: taken.length, codePage: tracer.unit.screen.font.codePage } : undefined
  if (fed <= LONGEST_KEPT) kept.set(keyOf(fed), reading)
  return reading
}

/** The longest command that any other profile finds at the start of the bytes. */
export function whoUnderstands(bytes: number[], except: string): Understanding | undefined {
  let best: Understanding | undefined
  const fixedLength = ({ command }: { command: Command }): number => command[BYTES].length
  for (const profile of profileIds()) {
    const reading = profile === except ? undefined : readCommand(profile, bytes)
    if (!reading) continue
    const { command, length } = reading
    const lead = best ? fixedLength(reading) - fixedLength(best) : 1
    if (lead > 0) best = { ...reading, profiles: [profile] }
    else if (lead === 0 && length === best?.length && command[NAME] === best.command[NAME]) best.profiles.push(profile)
  }
  return best
}
