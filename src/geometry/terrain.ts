import { maximum } from "../math/scalar.js";
import type { Flight, Relief } from "./flight.js";
import type { Place } from "./pose.js";
import type { Raster } from "./raster.js";

/** Steps of a sight line to each cell. */
const STEPS_PER_CELL = 2;

/** Heights from an elevation file. Its data are a private field, so a copy of a dwell by `structuredClone` lacks them. */
export class Terrain implements Relief {
  readonly #raster: Raster;
  /** Metres between the heights that a sight line tries. */
  readonly step: number;
  /** Metres above sea level. */
  readonly lowest: number;
  readonly highest: number;

  constructor(raster: Raster) {
    this.#raster = raster;
    this.step = raster.cellSize / STEPS_PER_CELL;
    this.lowest = -maximum(raster.values.map((height) => -height));
    this.highest = maximum(raster.values);
  }

  heightAt(xM: number, yM: number): number {
    return this.#raster.smoothAt(xM, yM);
  }

  /** The rise for each metre along x and along y, across one cell, so that it has no steps at the cells' edges. */
  slopeAt(xM: number, yM: number): Place {
    const { step } = this;
    const alongX = this.heightAt(xM + step, yM) - this.heightAt(xM - step, yM);
    const alongY = this.heightAt(xM, yM + step) - this.heightAt(xM, yM - step);
    return [alongX / (2 * step), alongY / (2 * step)];
  }

  /**
   * The nearest distance at which the terrain could rise to a line of sight of this depression. Nearer than that, the
   * line is above the highest summit.
   */
  shadingFrom({ ground }: Flight, depression: number): number {
    const clearance = ground.level + ground.altitude - this.highest;
    return clearance > 0 && depression > 0 ? clearance / Math.tan(depression) : 0;
  }

  /** Whether nearer ground rises above the line of sight to a place at this distance, azimuth and depression. */
  hides(flight: Flight, distance: number, azimuth: number, depression: number): boolean {
    const nearest = this.shadingFrom(flight, depression);
    for (let along = distance - this.step; along > nearest; along -= this.step) {
      const height = this.heightAt(...flight.placeAt(along, azimuth));
      if (flight.ground.sight(along, height).depression < depression) return true;
    }
    return false;
  }
}
