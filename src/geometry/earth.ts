import { clamp } from "../math/scalar.js";

/** Metres: 4/3 of the earth's mean radius, which stands for a standard atmosphere's refraction. */
const EFFECTIVE_RADIUS = (4 / 3) * 6_371_000;

/** A place as the platform sees it. */
export interface Sight {
  /** Slant range in metres. */
  range: number;
  /** Radians below the horizontal at the platform. */
  depression: number;
  /** Radians above the horizontal at the place. */
  grazing: number;
}

/**
 * Smooth ground as the platform sees it. Ranges are slant ranges in metres, distances are along sea level, and angles are
 * radians. Below, R is the range, h the altitude and c the curvature. With c = 0 each equation is that of a flat earth.
 */
export class Ground {
  /** Metres above this ground. */
  readonly altitude: number;
  /** Metres of this ground above sea level. */
  readonly level: number;
  /** 1/radius: zero for a flat earth. */
  readonly curvature: number;
  /** Metres along this ground for each metre along sea level. */
  private readonly stretch: number;

  /** The platform's altitude is above sea level. */
  constructor(platform: { altitude: number; earth: "flat" | "spherical" }, level = 0) {
    this.altitude = platform.altitude - level;
    this.level = level;
    // A radar of no height would have its horizon at its feet.
    const atSeaLevel = platform.earth === "flat" || this.altitude === 0 ? 0 : 1 / EFFECTIVE_RADIUS;
    this.stretch = 1 + atSeaLevel * level;
    this.curvature = atSeaLevel / this.stretch;
  }

  /** R = √(h·(h + 2/c)) */
  get horizon(): number {
    return this.curvature === 0 ? Infinity : Math.sqrt(this.altitude * (this.altitude + 2 / this.curvature));
  }

  isVisible(range: number): boolean {
    return range > this.altitude && range < this.horizon;
  }

  /** The angle δ below the horizontal at the platform: sin δ = (h + c·(R² + h²)/2) / (R·(1 + c·h)). It is 0 at no range. */
  depression(range: number): number {
    const { altitude: h, curvature: c } = this;
    const drop = h + (c * (range * range + h * h)) / 2;
    const sine = drop / (range * (1 + c * h));
    return range > 0 ? Math.asin(clamp(sine, 0, 1)) : 0;
  }

  /** The angle ψ above the horizontal at the ground: sin ψ = (h − c·(R² − h²)/2) / R. */
  grazing(range: number): number {
    const { altitude: h, curvature: c } = this;
    const rise = h - (c * (range * range - h * h)) / 2;
    return Math.asin(clamp(rise / range, 0, 1));
  }

  /**
   * The nearer root of c·R² − 2·(1 + c·h)·sin δ·R + h·(2 + c·h) = 0, in the form that stays finite at c = 0.
   * Undefined if that line of sight never meets the ground.
   */
  rangeAtDepression(depression: number): number | undefined {
    const { altitude: h, curvature: c } = this;
    const drop = (1 + c * h) * Math.sin(depression);
    const discriminant = drop * drop - c * h * (2 + c * h);
    const range = (h * (2 + c * h)) / (drop + Math.sqrt(discriminant));
    return Number.isFinite(range) && range > 0 ? range : undefined;
  }

  /** From the point under the platform: the arc on a chord of √((R² − h²)/(1 + c·h)). */
  groundDistance(range: number): number {
    const { altitude: h, curvature: c } = this;
    const chord = Math.sqrt(Math.max(0, range * range - h * h) / (1 + c * h));
    return (c === 0 ? chord : (2 / c) * Math.asin((c * chord) / 2)) / this.stretch;
  }

  /** The inverse of `groundDistance`. */
  rangeAtDistance(distance: number): number {
    return this.sight(distance).range;
  }

  /** Of a place at a height above sea level, which is on this ground by default. */
  sight(distance: number, height = this.level): Sight {
    const { altitude: h, curvature: c } = this;
    const rise = height - this.level;
    const arc = distance * this.stretch;
    // The place is an angle θ round the earth, and a chord away that dips by θ/2.
    const halfAngle = (c * arc) / 2;
    const chord = (1 + c * rise) * (c === 0 ? arc : (2 / c) * Math.sin(halfAngle));
    const outward = chord * Math.cos(halfAngle);
    const down = h - rise + chord * Math.sin(halfAngle);
    const depression = Math.atan2(down, outward);
    return { range: Math.sqrt(outward * outward + down * down), depression, grazing: depression - 2 * halfAngle };
  }

  /** The speed of the point under the platform, over the platform's own. */
  get groundSpeedRatio(): number {
    return 1 / ((1 + this.curvature * this.altitude) * this.stretch);
  }
}
