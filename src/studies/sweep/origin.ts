import * as z from "zod";

/** What a sweep was made from, so that it can be audited and run again. */
export interface SweepOrigin {
  /** The version of dpca that ran it. */
  release: string;
  /** The scenario's file or bundled name, as the command was given it. */
  source: string;
  /** That scenario as written, with the command's overrides, its `sweep` section and `processing.calibrate`. */
  document: unknown;
}

export const originSchema = z.object({ release: z.string(), source: z.string(), document: z.unknown() });
