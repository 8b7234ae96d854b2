import { hashCell, RandomStream } from "../../../math/random.js";
import { Memo } from "../../../support/memo.js";
import { type Layer, Levels } from "./layer.js";

const tables = new Memo<Levels>(2);

/** The texture of K-distributed clutter: square cells of ground, each with a gamma-distributed power of unit mean. */
export class TextureLayer implements Layer {
  readonly step: number;
  readonly levels: Levels;
  private readonly salt: number;

  /** Each `trial` has a texture of its own. */
  constructor(
    shape: number,
    readonly size: number,
    seed: number,
    trial: number,
  ) {
    const draw = (random: RandomStream): number => random.gamma(shape);
    this.step = size;
    this.levels = tables.get(shape, () => new Levels(new RandomStream("texture levels"), draw));
    this.salt = new RandomStream(seed, trial, "texture").word();
  }

  at(x: number, y: number): number {
    return this.levels.pick(hashCell(this.salt, Math.floor(x / this.size), Math.floor(y / this.size)));
  }
}
