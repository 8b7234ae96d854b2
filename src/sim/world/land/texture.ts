import { hashCell, RandomStream } from "../../../math/random.js";
import { perObject } from "../../../support/memo.js";
import { type Layer, Levels } from "./layer.js";
import type { ClutterSection } from "../../../scenario/scenario.js";

const levelsOf = perObject(
  ({ textureShape = 1 }: ClutterSection) =>
    new Levels(new RandomStream("texture levels"), (random) => random.gamma(textureShape)),
);

/** The texture of K-distributed clutter: square cells of ground, each with a gamma-distributed power of unit mean. */
export class TextureLayer implements Layer {
  readonly step: number;
  readonly levels: Levels;
  private readonly salt: number;

  /** Each `trial` has a texture of its own. */
  constructor(
    clutter: ClutterSection,
    readonly size: number,
    seed: number,
    trial: number,
  ) {
    this.step = size;
    this.levels = levelsOf(clutter);
    this.salt = new RandomStream(seed, trial, "texture").word();
  }

  at(x: number, y: number): number {
    return this.levels.pick(hashCell(this.salt, Math.floor(x / this.size), Math.floor(y / this.size)));
  }
}
