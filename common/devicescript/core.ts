// Stands in for "@devicescript/core" wherever `src` runs on the desktop; the bundler and the tests alias it here.
export { Buffer, hex } from "./buffer"
