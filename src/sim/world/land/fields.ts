import { hashCell, RandomStream } from "../../../math/random.js";
import { fromDb } from "../../../math/scalar.js";
import type { FieldsSection } from "../../../scenario/scenario.js";
import { perObject } from "../../../support/memo.js";
import { type Layer, LEVEL_BITS, Levels } from "./layer.js";

/** The share of its tile over which a site may lie: the most for which the nearest is always in the 3 × 3 tiles about. */
const JITTER = 0.65;
/** Tiles. No site outside those nine is nearer than this. */
const FARTHER_SITES = 1.5 - JITTER / 2;
/** The rest of a tile's hash places its site, with half of the bits for each axis. */
const JITTER_BITS = (32 - LEVEL_BITS) / 2;
const STEPS = 1 << JITTER_BITS;

/** Samples across a field, which place its edges within a patch. */
const SAMPLES_PER_FIELD = 8;

const levelsOf = perObject(({ spreadDb, shadowShare }: FieldsSection): Levels => {
  const draw = (random: RandomStream): number => {
    const level = fromDb(spreadDb * random.normal());
    return random.uniform() < shadowShare ? 0 : level;
  };
  return new Levels(new RandomStream("field levels"), draw);
});

const jitter = (bits: number): number => 0.5 + JITTER * (((bits & (STEPS - 1)) + 0.5) / STEPS - 0.5);

/**
 * Fields as the Voronoi cells of a jittered grid, which is turned by a random angle (Worley's cellular noise). A field
 * is in shadow and gives no echo, or its reflectivity is log-normal with a median of γ.
 */
export class FieldLayer implements Layer {
  readonly size: number;
  readonly step: number;
  readonly levels: Levels;
  private readonly salt: number;
  /** The grid's first axis, in tiles to the metre. */
  private readonly axis: { x: number; y: number };
  /** A disc that lies within the last field found. Neighbouring patches mostly fall in it. */
  private readonly last = { u: 0, v: 0, radiusSquared: 0, level: 0 };

  constructor(section: FieldsSection, seed: number) {
    const { size } = section;
    const random = new RandomStream(seed, "fields");
    const angle = random.phase();
    this.size = size;
    this.step = size / SAMPLES_PER_FIELD;
    this.levels = levelsOf(section);
    this.salt = random.word();
    this.axis = { x: Math.cos(angle) / size, y: Math.sin(angle) / size };
  }

  at(x: number, y: number): number {
    const { axis, last } = this;
    const u = x * axis.x + y * axis.y;
    const v = y * axis.x - x * axis.y;
    if ((u - last.u) * (u - last.u) + (v - last.v) * (v - last.v) >= last.radiusSquared) this.findField(u, v);
    return last.level;
  }

  private findField(u: number, v: number): void {
    const { last } = this;
    const column = Math.floor(u);
    const row = Math.floor(v);
    // Squared distances to the two nearest sites.
    let nearest = FARTHER_SITES * FARTHER_SITES;
    let second = nearest;
    let nearestHash = 0;
    for (let i = column - 1; i <= column + 1; i++) {
      for (let j = row - 1; j <= row + 1; j++) {
        const hash = hashCell(this.salt, i, j);
        const du = i + jitter(hash) - u;
        const dv = j + jitter(hash >>> JITTER_BITS) - v;
        const distance = du * du + dv * dv;
        if (distance < nearest) {
          second = nearest;
          nearest = distance;
          nearestHash = hash;
        } else if (distance < second) second = distance;
      }
    }
    const radius = (Math.sqrt(second) - Math.sqrt(nearest)) / 2;
    last.u = u;
    last.v = v;
    last.radiusSquared = radius * radius;
    last.level = this.levels.pick(nearestHash);
  }
}
