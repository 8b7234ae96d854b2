import * as z from "zod";
import type { Scenario } from "../../scenario/scenario.js";
import { analyseAntenna } from "../antenna/result.js";
import { nameList } from "../../support/findings.js";
import type { SweepGrid } from "./grid.js";
import { pointFields, readSaved, solveEach, sweepFields } from "./each-point.js";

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
  ...sweepFields,
  points: z.array(z.object({ ...pointFields, antenna: figuresSchema.nullable() })),
});

export type SweptFigures = z.infer<typeof figuresSchema>;
export type AntennaSweep = z.infer<typeof sweepSchema>;

export const readAntennaSweep = (data: unknown): AntennaSweep => readSaved(sweepSchema, data);

/** The antenna at every point. */
export function sweepAntenna(grid: SweepGrid<Scenario>, onPoint: () => void): AntennaSweep {
  const { base, axes } = grid;
  const solve = (scenario: Scenario): { figures: SweptFigures; warnings: string[] } => {
    const { warnings, ...antenna } = analyseAntenna(scenario);
    return { figures: figuresSchema.parse(antenna), warnings };
  };
  const solved = solveEach(grid, solve, "--vary antenna.reflector.focalLength=0.3..0.6:0.05", onPoint);
  const idle = axes.filter(
    ({ key }) => !/^(antenna|frequency|wavelength)/i.test(key) || /^antenna\.(metal|hardware)/i.test(key),
  );
  const note = `The antenna's figures do not depend on ${nameList(idle.map(({ key }) => key))}. A feed's dimensions are solved by \`dpca feed\`.`;
  const warnings = [...solved.warnings, ...(idle.length > 0 ? [note] : [])];
  const points = solved.points.map(({ figures, ...point }) => ({ ...point, antenna: figures }));
  return { ...ANTENNA_SWEEP, name: base.name ?? null, axes, points, warnings };
}
