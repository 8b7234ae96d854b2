import type { InputError } from "../../support/input-error.js";
import { Inputs, loadReader } from "./input.js";
import { StillReading } from "./site-files.js";
import { inLabWords } from "./wording.js";

/** What a worker can be asked, by name. */
export type TaskTable = Record<string, (argument: never, inputs: Inputs) => unknown>;

export type Reply = { value: unknown } | { message: string; line?: number };

/** Answers the page's messages, one at a time. */
export function serve(tasks: TaskTable): void {
  const inputs = new Inputs();
  const answer = async ({ task, argument }: { task: string; argument: never }): Promise<Reply> => {
    try {
      await loadReader(argument);
      return { value: await tasks[task](argument, inputs) };
    } catch (error) {
      if (error instanceof StillReading) return error.read.then(() => answer({ task, argument }));
      return { message: inLabWords((error as Error).message), line: (error as InputError).line };
    }
  };
  self.onmessage = async (event) => self.postMessage(await answer(event.data));
}
