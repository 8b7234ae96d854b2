import type { InputError } from "../support/input-error.js";
import { loadReader } from "./engine/input.js";
import { type Reply, TASKS, type Tasks } from "./engine/tasks.js";

async function answer({ task, argument }: { task: keyof Tasks; argument: never }): Promise<Reply> {
  try {
    await loadReader(argument);
    return { value: TASKS[task](argument) };
  } catch (error) {
    return { message: (error as Error).message, line: (error as InputError).line };
  }
}

self.onmessage = async (event) => self.postMessage(await answer(event.data));
