import { createHash } from "node:crypto";
import { closeSync, existsSync, fsyncSync, openSync, rmSync, writeFileSync } from "node:fs";
import { dirname } from "node:path";
import { defer, type MonoTypeOperatorFunction, tap } from "rxjs";
import { COMPARISON_SUFFIX, writeMetadata } from "../../formats/sigmf/metadata.js";
import { InputError } from "../../support/input-error.js";
import type { Samples } from "../../math/samples.js";
import type { Pulse } from "../../radar/stream/pulse.js";
import type { Plan } from "../../sim/plan/plan.js";
import { atPath, errorCode, makeFolder, writeAtomically } from "./files.js";
import { refuseInputs } from "./inputs.js";

const BUFFER_FLOATS = 1 << 18;

/** Writes one SigMF recording. Its metadata is there from the start, so whatever reaches the disk can be replayed. */
class StreamWriter {
  private readonly path: string;
  private readonly descriptor: number;
  private readonly hash = createHash("sha512");
  private readonly buffer: Float32Array;
  private filled = 0;
  private pulses = 0;

  constructor(
    private readonly plan: Plan,
    private readonly base: string,
    private readonly role: "receivers" | "comparison",
  ) {
    this.path = `${base}.sigmf-data`;
    this.buffer = new Float32Array(BUFFER_FLOATS + 2 * plan.world.samplesPerPulse * plan.settings.receivers);
    // Old data goes first, so that new metadata never describes it.
    this.descriptor = atPath(this.path, () => openSync(this.path, "w"));
    writeAtomically({ [`${base}.sigmf-meta`]: writeMetadata(plan, role) });
  }

  add(channels: readonly Samples[], endsCpi: boolean): void {
    const { buffer } = this;
    if (channels.length === 1) buffer.set(channels[0], this.filled);
    else {
      channels.forEach((samples, channel) => {
        for (let i = 0, p = this.filled + 2 * channel; i < samples.length; i += 2, p += 2 * channels.length) {
          buffer[p] = samples[i];
          buffer[p + 1] = samples[i + 1];
        }
      });
    }
    this.filled += channels.length * channels[0].length;
    this.pulses++;
    if (endsCpi || this.filled >= BUFFER_FLOATS) this.flush();
  }

  finish(): void {
    this.flush();
    atPath(this.path, () => {
      try {
        fsyncSync(this.descriptor);
      } catch (error) {
        // A pipe has nothing to flush.
        if (errorCode(error) !== "EINVAL") throw error;
      }
    });
    writeAtomically({
      [`${this.base}.sigmf-meta`]: writeMetadata(this.plan, this.role, {
        pulses: this.pulses,
        sha512: this.hash.digest("hex"),
      }),
    });
  }

  close(): void {
    closeSync(this.descriptor);
  }

  private flush(): void {
    const bytes = new Uint8Array(this.buffer.buffer, 0, 4 * this.filled);
    atPath(this.path, () => writeFileSync(this.descriptor, bytes));
    this.hash.update(bytes);
    this.filled = 0;
  }
}

/**
 * Passes a plan's pulses on and streams them to BASE.sigmf-data and BASE.sigmf-meta. It refuses to replace a recording
 * without `force`. The checksum and the truth are added when the stream completes.
 *
 * @example run(plan, { source: pulses(plan).pipe(record(plan, "flight")) })
 */
export function record(plan: Plan, path: string, options: { force?: boolean } = {}): MonoTypeOperatorFunction<Pulse> {
  const base = path.replace(/\.sigmf(-meta|-data)?$/, "");
  if (/(^|[\\/])$/.test(base))
    throw new InputError(`"${path}" has no name for the recording; use one such as recordings/flight`);
  const { receivers } = plan.settings;
  const filesOf = (stem: string): string[] => [`${stem}.sigmf-meta`, `${stem}.sigmf-data`];
  return (source) =>
    defer(() => {
      // The folder comes first: until it exists, a path such as new/../flight hides the files that it leads to.
      makeFolder(dirname(base));
      const files = [base, base + COMPARISON_SUFFIX].flatMap(filesOf);
      refuseInputs(files, "choose another name for --record");
      const taken = files.find(existsSync);
      if (taken && !options.force)
        throw new InputError("this recording exists; choose another name, or add --force to replace it", {
          file: taken,
        });
      for (const stale of filesOf(base + COMPARISON_SUFFIX)) rmSync(stale, { force: true });
      const main = new StreamWriter(plan, base, "receivers");
      const comparison =
        plan.world.channels.length > receivers
          ? new StreamWriter(plan, base + COMPARISON_SUFFIX, "comparison")
          : undefined;
      return source.pipe(
        tap({
          next({ index, axes, channels }) {
            // The comparison goes first, so that a kill never leaves it behind the main recording.
            comparison?.add(channels.slice(receivers), index === axes.count - 1);
            main.add(channels.slice(0, receivers), index === axes.count - 1);
          },
          complete: () => [comparison, main].forEach((writer) => writer?.finish()),
          finalize: () => [comparison, main].forEach((writer) => writer?.close()),
        }),
      );
    });
}
