export const OPTIMISER_FLAGS = {
  "no-optimise": { help: "leave the bytecode as DeviceScript's compiler made it, which is larger and slower" },
} as const
