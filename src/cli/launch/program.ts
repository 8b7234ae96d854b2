// The entry point of the one script that holds the whole command.
export * as tasks from "../../node/threads/tasks.js";
export { main } from "../main.js";
