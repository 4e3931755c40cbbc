// The compiler brings this module with it. The generated configuration calls it, and tsc checks that too.
declare module "@devicescript/servers" {
  export function configureHardware(hardware: object): void
  export function startLightBulb(bulb: { pin: number; dimmable: boolean }): void
}
