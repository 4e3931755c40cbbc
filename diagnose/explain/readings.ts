// What a unit of some profile, fresh from a reset, makes of a few bytes.
import { BYTES, type Command, NAME } from "../../src/core/decode/command"
import { UNLISTED } from "../../src/core/decode/table"
import { profileIds } from "../../src/core/products/catalogue"
import type { Showing } from "../../src/core/screen/sides"
import type { Piece } from "./piece"
import { Tracer } from "./tracer"

export interface Reading {
  command: Command
  length: number
  /** The unit just after the command, until the profile is next asked. */
  unit: Showing
}

/** The profiles that take some bytes for a command of the same length, and can be listed under one name. */
export interface Understanding {
  command: Command
  length: number
  profiles: string[]
}

interface Probe {
  tracer: Tracer
  pieces: Piece[]
  beginsCommand: boolean[]
}

const probes = new Map<string, Probe>()

function probeFor(profile: string): Probe {
  let probe = probes.get(profile)
  if (!probe) {
    const pieces: Piece[] = []
    const tracer = new Tracer({ profile }, piece => pieces.push(piece))
    const beginsCommand = Array.from({ length: 0x100 }, (_, byte) => tracer.unit.table.entries[byte] !== UNLISTED)
    probe = { tracer, pieces, beginsCommand }
    probes.set(profile, probe)
  }
  return probe
}

/** The command that the bytes begin with, if the profile obeys it. */
export function readCommand(profile: string, bytes: number[]): Reading | undefined {
  const { tracer, pieces, beginsCommand } = probeFor(profile)
  if (!beginsCommand[bytes[0]]) return undefined
  tracer.restart()
  pieces.length = 0
  for (let at = 0; at < bytes.length && pieces.length === 0; at++) {
    tracer.write([bytes[at]])
    tracer.closeRun()
  }
  const [first] = pieces
  if (!first?.command || (first.kind !== "command" && first.cause !== "not now")) return undefined
  return { command: first.command, length: first.bytes.length, unit: tracer.unit }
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
    if (lead > 0) best = { command, length, profiles: [profile] }
    else if (lead === 0 && length === best?.length && command[NAME] === best.command[NAME]) best.profiles.push(profile)
  }
  return best
}
