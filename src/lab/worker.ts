import type { InputError } from "../support/input-error.js";
import { type Reply, TASKS, type Tasks } from "./engine/tasks.js";

function answer({ task, argument }: { task: keyof Tasks; argument: never }): Reply {
  try {
    return { value: TASKS[task](argument) };
  } catch (error) {
    return { message: (error as Error).message, line: (error as InputError).line };
  }
}

self.onmessage = (event) => self.postMessage(answer(event.data));
