import { createHash } from "node:crypto";
import { closeSync, fsyncSync, openSync, writeFileSync } from "node:fs";
import type { RecordedCpi } from "../../formats/recordings/recorded-file.js";
import { type CpiRun, FROM_THE_START, type Role } from "../../formats/sigmf/metadata.js";
import { writeMetadata } from "../../report/exports/sigmf-metadata.js";
import type { Samples } from "../../math/samples.js";
import type { Plan } from "../../sim/plan/plan.js";
import { atPath, errorCode, writeAtomically } from "./files.js";

/** The bytes of one pulse, in which the channels take turns at each sample. */
function interleaved(channels: readonly Samples[], pulse: Samples): Uint8Array {
  const stride = 2 * channels.length;
  channels.forEach((samples, channel) => {
    for (let from = 0, to = 2 * channel; from < samples.length; from += 2, to += stride) {
      pulse[to] = samples[from];
      pulse[to + 1] = samples[from + 1];
    }
  });
  return new Uint8Array(pulse.buffer);
}

/** Writes one SigMF recording. Its metadata is there from the start, so whatever reaches the disk can be replayed. */
export class StreamWriter {
  private readonly path: string;
  private readonly descriptor: number;
  private readonly hash = createHash("sha512");
  private readonly cpis: RecordedCpi[] = [];
  private runs: CpiRun[] = [FROM_THE_START];

  constructor(
    private readonly plan: Plan,
    private readonly base: string,
    private readonly role: Role,
  ) {
    this.path = `${base}.sigmf-data`;
    // Old data goes first, so that new metadata never describes it.
    this.descriptor = atPath(this.path, () => openSync(this.path, "w"));
    this.describe();
  }

  /** Writes a whole CPI, given as each pulse's channels, of which it takes those of its role. */
  add(cpi: number, startS: number, pulses: readonly (readonly Samples[])[]): void {
    const { schedule, scenario, settings } = this.plan;
    const pulse = this.cpis.length * pulses.length;
    const run = this.runs[this.runs.length - 1];
    const elapsed = pulse - run.pulse;
    // A CPI carries on a run in number and, at a steady PRF, to within half a pulse in time.
    const hasSlipped = schedule.isUniform && Math.abs((startS - run.start_s) * scenario.radar.prf - elapsed) >= 1 / 2;
    if (hasSlipped || cpi !== run.cpi + elapsed / pulses.length) {
      this.runs = [...(pulse > 0 ? this.runs : []), { pulse, cpi, start_s: startS }];
      // Before the samples, so that a kill never leaves them under the wrong number.
      this.describe();
    }
    const { receivers } = settings;
    const [first, end] = this.role === "receivers" ? [0, receivers] : [receivers, receivers + 1];
    const room = new Float32Array((end - first) * pulses[0][0].length);
    for (const channels of pulses) {
      const bytes = interleaved(channels.slice(first, end), room);
      atPath(this.path, () => writeFileSync(this.descriptor, bytes));
      this.hash.update(bytes);
    }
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
    this.describe(this.hash.digest("hex"));
  }

  close(): void {
    closeSync(this.descriptor);
  }

  private describe(sha512?: string): void {
    const finished = sha512 === undefined ? undefined : { cpis: this.cpis, sha512 };
    writeAtomically({ [`${this.base}.sigmf-meta`]: writeMetadata(this.plan, this.role, this.runs, finished) });
  }
}
