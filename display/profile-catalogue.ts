import { AUTO } from "../src/core/products/auto"
import { COMMAND_SETS } from "../src/core/products/catalogue"
import { defineProfile } from "../src/core/unit/profile"

export const DEFAULT_PROFILE = "cd7220-cd5220"

export interface ProfileEntry {
  id: string
  product: string
  commandSet: string
  baud: number
}

export const profileCatalogue: ProfileEntry[] = COMMAND_SETS.map(({ id, product, name, profile }) => ({
  id,
  product,
  commandSet: name,
  baud: profile().factoryLine.baud,
}))

/** All that a unit can be set to. */
export const profileChoices: ProfileEntry[] = [
  ...profileCatalogue,
  {
    id: AUTO,
    product: "Any of these",
    commandSet: "recognised from the traffic",
    baud: defineProfile().factoryLine.baud,
  },
]

export const PROFILE_NAMES: string[] = profileChoices.map(({ id }) => id)
