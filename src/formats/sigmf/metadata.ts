import * as z from "zod";
import { InputError, refuseNewerFormat } from "../../support/input-error.js";
import type { ByteSource } from "../bytes/source.js";
import { checkSize, parseJson } from "../text.js";

export const FIRST_VERSION = 1;
/** Adds CPIs that do not run on from 0. Only such recordings are marked with it, so that older readers open the rest. */
export const RECORDING_VERSION = 2;
export const METADATA_LIMIT_BYTES = 64 << 20;

const count = z.number().int().min(0);

/** An entry of `dpca:cpi_runs`: from this pulse of the file, CPIs follow each other from this number and time. */
const runSchema = z.object({ pulse: count, cpi: count, start_s: z.number() });

export type CpiRun = z.output<typeof runSchema>;

/** What a recording that states no runs holds. */
export const FROM_THE_START: CpiRun = { pulse: 0, cpi: 0, start_s: 0 };

const isInOrder = (runs: CpiRun[]): boolean =>
  runs.every(({ pulse }, i) => (i === 0 ? pulse === 0 : pulse > runs[i - 1].pulse));

const extensionSchema = z
  .object({ name: z.string(), optional: z.boolean().catch(true) })
  .catch({ name: "", optional: true });

/** The keys that a replay reads. Others are ignored, as SigMF asks. */
const metadataSchema = z.object({
  global: z.object({
    "core:datatype": z.string(),
    "core:sample_rate": z.number().positive().optional(),
    "core:num_channels": count.min(1).max(64).default(1),
    "core:sha512": z.string().optional(),
    "core:offset": count.default(0),
    "core:dataset": z.string().optional(),
    "core:trailing_bytes": count.default(0),
    "core:metadata_only": z.boolean().optional(),
    "core:extensions": z.array(extensionSchema).catch([]),
    "dpca:version": count.default(FIRST_VERSION),
    "dpca:samples_per_pulse": count.min(1).optional(),
    "dpca:scenario": z.unknown().optional(),
    "dpca:design": z
      .object({ mix: z.number().nullable(), phaseDeg: z.number().nullable(), separationM: z.number() })
      .optional(),
    "dpca:pulses": count.optional(),
    "dpca:cpi_runs": z
      .array(runSchema)
      .min(1)
      .refine(isInOrder, "the runs must start at pulse 0 and ascend")
      .optional(),
    "dpca:role": z.enum(["receivers", "comparison"]).default("receivers"),
  }),
  captures: z
    .array(
      z.object({
        "core:sample_start": count,
        "core:frequency": z.number().optional(),
        "core:global_index": count.optional(),
        "core:datetime": z.string().optional().catch(undefined),
        "core:header_bytes": count.default(0),
      }),
    )
    .default([]),
});

export type Metadata = z.output<typeof metadataSchema>;
export type Role = Metadata["global"]["dpca:role"];
export type Capture = Metadata["captures"][number];

const collectionSchema = z.object({
  collection: z.object({
    "core:streams": z
      .array(
        z.union([
          z.object({ name: z.string(), hash: z.string().optional() }),
          z.tuple([z.string(), z.string()]).transform(([name, hash]) => ({ name, hash })),
        ]),
      )
      .min(1)
      .max(64),
  }),
});

function readJson<T>(source: ByteSource, schema: z.ZodType<T>): T {
  checkSize(source.size, METADATA_LIMIT_BYTES, "recording's metadata");
  const result = schema.safeParse(parseJson(source.read(0, source.size), "copy it again"));
  if (result.success) return result.data;
  const [{ path, message }] = result.error.issues;
  throw new InputError(`${message.toLowerCase()}; correct it to follow SigMF`, { key: path.join(".") || undefined });
}

export function readMetadata(source: ByteSource): Metadata {
  const metadata = readJson(source, metadataSchema);
  refuseNewerFormat(metadata.global["dpca:version"], RECORDING_VERSION, "dpca:version");
  return metadata;
}

/** The recordings that a collection lists, which are the channels in order. */
export const readCollection = (source: ByteSource): { name: string; hash?: string }[] =>
  readJson(source, collectionSchema).collection["core:streams"];

/** The plain antenna's pulses are no channel of the real radar, so they go in a recording of their own. */
export const COMPARISON_SUFFIX = ".plain";
