import { hashCell, RandomStream } from "../../../math/random.js";
import { SPEED_OF_LIGHT } from "../../../math/scalar.js";
import type { ClutterSection, RadarScenario } from "../../../scenario/scenario.js";
import { perObject } from "../../../support/memo.js";
import { FieldLayer } from "./fields.js";
import { type GroundPatch, type Layer, Levels, meanOver } from "./layer.js";

/** Whether the ground's reflectivity varies from place to place. */
export const isPatchy = ({ clutter }: RadarScenario): boolean => !!(clutter?.fields || clutter?.textureShape);

/** The range resolution c/2B in metres, which is also the side of a cell of texture. */
export const rangeResolution = ({ radar }: RadarScenario): number => SPEED_OF_LIGHT / (2 * radar.bandwidth);

const textureLevels = perObject(
  ({ textureShape = 1 }: ClutterSection) =>
    new Levels(new RandomStream("texture levels"), (random) => random.gamma(textureShape)),
);

/** The texture of K-distributed clutter: square cells of ground, each with a gamma-distributed power of unit mean. */
function textureLayer(clutter: ClutterSection, size: number, seed: number, trial: number): Layer {
  const levels = textureLevels(clutter);
  const salt = new RandomStream(seed, trial, "texture").word();
  const at = (x: number, y: number): number => levels.pick(hashCell(salt, Math.floor(x / size), Math.floor(y / size)));
  return { size, step: size, levels, at };
}

/** The ground's brightness, which is its reflectivity over γ: fields times texture, both fixed to the earth. */
export class Land {
  readonly fields?: Layer;
  readonly texture?: Layer;

  /** A sweep's trials share their fields, and each has its own texture. A run has that of trial 0. */
  constructor(scenario: RadarScenario, trial = 0) {
    const { clutter, seed } = scenario;
    if (clutter?.fields) this.fields = new FieldLayer(clutter.fields, seed);
    if (clutter?.textureShape) this.texture = textureLayer(clutter, rangeResolution(scenario), seed, trial);
  }

  /** Over all the ground. */
  get mean(): number {
    return (this.fields?.levels.mean ?? 1) * (this.texture?.levels.mean ?? 1);
  }

  /** A brightness that next to no ground exceeds. */
  get peak(): number {
    return Math.max(1, (this.fields?.levels.peak ?? 1) * (this.texture?.levels.peak ?? 1));
  }

  over(patch: GroundPatch): number {
    const field = this.fields ? meanOver(this.fields, patch) : 1;
    return this.texture ? field * meanOver(this.texture, patch) : field;
  }
}
