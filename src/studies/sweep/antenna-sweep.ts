import * as z from "zod";
import type { Scenario } from "../../scenario/scenario.js";
import { InputError } from "../../support/input-error.js";
import { analyseAntenna } from "../antenna/result.js";
import { nameList } from "../../support/findings.js";
import type { SweepGrid } from "./grid.js";
import { originSchema } from "./origin.js";

export const ANTENNA_SWEEP = { kind: "dpca-antenna-sweep", version: 1 } as const;

const byPlane = z.object({ 0: z.number(), 45: z.number(), 90: z.number() });

/** What is drawn of each point. A result holds the rest of what `dpca antenna` gives too. */
const figuresSchema = z.looseObject({
  gainDbi: z.number(),
  phaseCentreM: z.object({ x: z.number(), y: z.number() }),
  sidelobeDb: byPlane,
  crossPolDb: byPlane,
  beamwidthDeg: byPlane,
  efficiency: z.looseObject({ aperture: z.number() }),
});

const sweepSchema = z.object({
  kind: z.literal(ANTENNA_SWEEP.kind),
  version: z.literal(ANTENNA_SWEEP.version),
  name: z.string().nullable(),
  axes: z.array(z.object({ key: z.string(), unit: z.string().nullable(), values: z.array(z.unknown()).min(1) })).min(1),
  points: z.array(
    z.object({
      values: z.record(z.string(), z.unknown()),
      refusal: z.string().nullable(),
      antenna: figuresSchema.nullable(),
    }),
  ),
  warnings: z.array(z.string()),
  origin: originSchema.optional(),
});

export type SweptFigures = z.infer<typeof figuresSchema>;
export type AntennaSweep = z.infer<typeof sweepSchema>;

export function readAntennaSweep(data: unknown): AntennaSweep {
  const { data: sweep, error } = sweepSchema.safeParse(data);
  if (sweep?.points.length === sweep?.axes.reduce((count, { values }) => count * values.length, 1) && sweep)
    return sweep;
  const place = error?.issues[0].path.join(".") ?? "points";
  throw new InputError(`this sweep's ${place} is damaged, or is from a later release; run the sweep's command again`);
}

/** The dish at every point. One that cannot be built is left blank, with its reason. */
export function sweepAntenna({ base, axes, points }: SweepGrid<Scenario>, onPoint: () => void): AntennaSweep {
  if (axes.length === 0)
    throw new InputError("nothing is varied; add a key, such as --vary antenna.reflector.focalLength=0.3..0.6:0.05", {
      key: "sweep.vary",
    });
  const doubts = new Set<string>();
  const swept = points.map(({ values, scenario }) => {
    try {
      const { warnings, ...antenna } = analyseAntenna(scenario);
      warnings.forEach((warning) => doubts.add(warning));
      return { values, refusal: null, antenna: figuresSchema.parse(antenna) };
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      return { values, refusal: error.message, antenna: null };
    } finally {
      onPoint();
    }
  });
  const refusals = swept.flatMap(({ refusal }) => refusal ?? []);
  if (refusals.length === swept.length) throw new InputError(`no point can be solved. At the first, ${refusals[0]}`);
  const idle = axes.filter(
    ({ key }) => !/^(antenna|frequency|wavelength)/i.test(key) || /^antenna\.(metal|hardware|array)/i.test(key),
  );
  const warnings = [
    ...(refusals.length > 0
      ? [`${refusals.length} of the ${swept.length} points are left blank. At the first, ${refusals[0]}.`]
      : []),
    ...(idle.length > 0
      ? [
          `The dish's figures do not depend on ${nameList(idle.map(({ key }) => key))}. A feed's dimensions are solved by \`dpca feed\`.`,
        ]
      : []),
    ...doubts,
  ];
  return { ...ANTENNA_SWEEP, name: base.name ?? null, axes, points: swept, warnings };
}
