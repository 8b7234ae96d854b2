import type { Reply, TaskTable } from "../engine/serve.js";
import type { Tasks as LabTasks } from "../worker.js";

/** Work that has been superseded gets this long to finish, which keeps the worker's solved dish. Then it is killed. */
const PATIENCE_MS = 1500;

/** What went wrong in a worker, with the scenario's line if it has one. */
export type TaskError = Error & { line?: number };

type Outcome<Task extends TaskTable[string]> = Awaited<ReturnType<Task>> | undefined;

interface Job {
  message: object;
  settle(reply?: Reply): void;
}

/** One worker that does only the newest thing asked of it. A superseded request resolves to undefined. */
export class Lane<Tasks extends TaskTable = LabTasks> {
  private worker?: Worker;
  private running?: Job & { started: number };
  private waiting?: Job;
  private timer?: ReturnType<typeof setTimeout>;

  /** With `showsStale`, an answer that arrives after a newer request is still given, so a drag keeps moving. */
  constructor(
    private readonly showsStale = false,
    private readonly script = "worker.js",
  ) {}

  ask<Name extends keyof Tasks>(task: Name, argument: Parameters<Tasks[Name]>[0]): Promise<Outcome<Tasks[Name]>> {
    this.cancel();
    return new Promise((resolve, reject) => {
      const settle = (reply: Reply = { value: undefined }): void =>
        "message" in reply ? reject(Object.assign(new Error(), reply)) : resolve(reply.value as Outcome<Tasks[Name]>);
      this.waiting = { message: { task, argument }, settle };
      if (!this.running) this.next();
    });
  }

  cancel(): void {
    this.waiting?.settle();
    this.waiting = undefined;
    if (!this.running) return;
    if (!this.showsStale) this.running.settle();
    const patienceLeft = Math.max(0, this.running.started + PATIENCE_MS - performance.now());
    this.timer ??= setTimeout(() => {
      this.worker?.terminate();
      this.worker = undefined;
      this.finish();
    }, patienceLeft);
  }

  get isStarted(): boolean {
    return this.worker !== undefined;
  }

  /** Gives an idle worker, with the dish that it has solved, to a lane that has none yet. */
  handOver(heir: Lane<Tasks>): void {
    if (!this.worker || this.running || heir.worker) return;
    heir.adopt(this.worker);
    this.worker = undefined;
  }

  private adopt(worker: Worker): Worker {
    worker.onmessage = (event) => this.finish(event.data);
    worker.onerror = () => this.finish({ message: "The lab's worker could not run. Reload the page." });
    this.worker = worker;
    return worker;
  }

  private finish(reply?: Reply): void {
    clearTimeout(this.timer);
    const isOutdatedError = this.waiting && reply && "message" in reply;
    this.running?.settle(isOutdatedError ? undefined : reply);
    this.running = undefined;
    this.timer = undefined;
    this.next();
  }

  private next(): void {
    if (!this.waiting) return;
    const worker = this.worker ?? this.adopt(new Worker(this.script));
    this.running = { ...this.waiting, started: performance.now() };
    this.waiting = undefined;
    worker.postMessage(this.running.message);
  }
}
