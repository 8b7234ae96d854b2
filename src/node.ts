// The part of the library that needs Node's file system.
export { loadScenario } from "./cli/load-scenario.js";
