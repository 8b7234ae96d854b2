import { createHash } from "node:crypto";
import { closeSync, fsyncSync, openSync, writeFileSync } from "node:fs";
import type { RecordedCpi } from "../../formats/recordings/recorded-file.js";
import { type CpiRun, FROM_THE_START, type Role } from "../../formats/sigmf/metadata.js";
import { type Finished, writeMetadata } from "../../report/exports/sigmf-metadata.js";
import type { Samples } from "../../math/samples.js";
import type { Plan } from "../../sim/plan/plan.js";
import { atPath, errorCode, writeAtomically } from "./files.js";

/** Floats that are gathered for one write. */
const BUFFER_FLOATS = 1 << 18;

/** Writes one SigMF recording. Its metadata is there from the start, so whatever reaches the disk can be replayed. */
export class StreamWriter {
  private readonly path: string;
  private readonly descriptor: number;
  private readonly hash = createHash("sha512");
  private readonly buffer: Float32Array;
  private readonly runs: CpiRun[] = [FROM_THE_START];
  private readonly cpis: RecordedCpi[] = [];
  private filled = 0;

  constructor(
    private readonly plan: Plan,
    private readonly base: string,
    private readonly role: Role,
  ) {
    this.path = `${base}.sigmf-data`;
    this.buffer = new Float32Array(BUFFER_FLOATS + 2 * plan.world.samplesPerPulse * plan.settings.receivers);
    // Old data goes first, so that new metadata never describes it.
    this.descriptor = atPath(this.path, () => openSync(this.path, "w"));
    this.describe();
  }

  /** Writes a whole CPI, given as each pulse's channels, of which it takes those of its role. */
  add(cpi: number, startS: number, pulses: readonly (readonly Samples[])[]): void {
    const { schedule, scenario } = this.plan;
    const pulse = this.cpis.length * pulses.length;
    const run = this.runs[this.runs.length - 1];
    const elapsed = pulse - run.pulse;
    // A CPI carries on a run in number and, at a steady PRF, to within half a pulse in time.
    const hasSlipped = schedule.isUniform && Math.abs((startS - run.start_s) * scenario.radar.prf - elapsed) >= 1 / 2;
    if (hasSlipped || cpi !== run.cpi + elapsed / pulses.length) {
      if (pulse === 0) this.runs.pop();
      this.runs.push({ pulse, cpi, start_s: startS });
      // Before the samples, so that a kill never leaves them under the wrong number.
      this.describe();
    }
    const { receivers } = this.plan.settings;
    const [first, end] = this.role === "receivers" ? [0, receivers] : [receivers, receivers + 1];
    for (const channels of pulses) {
      this.interleave(channels.slice(first, end));
      if (this.filled >= BUFFER_FLOATS) this.flush();
    }
    this.flush();
    this.cpis.push({ cpi, startS });
  }

  finish(): void {
    atPath(this.path, () => {
      try {
        fsyncSync(this.descriptor);
      } catch (error) {
        // A pipe has nothing to flush.
        if (errorCode(error) !== "EINVAL") throw error;
      }
    });
    this.describe({ cpis: this.cpis, sha512: this.hash.digest("hex") });
  }

  close(): void {
    closeSync(this.descriptor);
  }

  private describe(finished?: Finished): void {
    writeAtomically({ [`${this.base}.sigmf-meta`]: writeMetadata(this.plan, this.role, this.runs, finished) });
  }

  private interleave(channels: readonly Samples[]): void {
    const { buffer, filled } = this;
    const stride = 2 * channels.length;
    this.filled += channels.length * channels[0].length;
    if (channels.length === 1) return buffer.set(channels[0], filled);
    channels.forEach((samples, channel) => {
      for (let from = 0, to = filled + 2 * channel; from < samples.length; from += 2, to += stride) {
        buffer[to] = samples[from];
        buffer[to + 1] = samples[from + 1];
      }
    });
  }

  private flush(): void {
    const bytes = new Uint8Array(this.buffer.buffer, 0, Float32Array.BYTES_PER_ELEMENT * this.filled);
    atPath(this.path, () => writeFileSync(this.descriptor, bytes));
    this.hash.update(bytes);
    this.filled = 0;
  }
}
