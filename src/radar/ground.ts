import { clamp } from "../math/scalar.js";

/** Metres: 4/3 of the earth's mean radius, which stands for a standard atmosphere's refraction. */
const EFFECTIVE_RADIUS = (4 / 3) * 6_371_000;

/** The ground as the platform sees it. Ranges are slant ranges in metres, and angles are radians. */
export class Ground {
  readonly altitude: number;
  /** 1/radius: zero for a flat earth. */
  private readonly curvature: number;

  constructor(platform: { altitude: number; earth: "flat" | "spherical" }) {
    this.altitude = platform.altitude;
    this.curvature = platform.earth === "flat" ? 0 : 1 / EFFECTIVE_RADIUS;
  }

  get horizon(): number {
    return this.curvature === 0 ? Infinity : Math.sqrt(this.altitude * (this.altitude + 2 / this.curvature));
  }

  isVisible(range: number): boolean {
    return range > this.altitude && range < this.horizon;
  }

  depression(range: number): number {
    const { altitude: h, curvature: c } = this;
    return Math.asin(clamp((h + (c * (range * range + h * h)) / 2) / (range * (1 + c * h)), 0, 1));
  }

  grazing(range: number): number {
    const { altitude: h, curvature: c } = this;
    return Math.asin(clamp((h - (c * (range * range - h * h)) / 2) / range, 0, 1));
  }

  /** Undefined if that line of sight never meets the ground. */
  rangeAtDepression(depression: number): number | undefined {
    const { altitude: h, curvature: c } = this;
    const drop = (1 + c * h) * Math.sin(depression);
    const range = (h * (2 + c * h)) / (drop + Math.sqrt(drop * drop - c * h * (2 + c * h)));
    return Number.isFinite(range) && range > 0 ? range : undefined;
  }

  /** Along the ground from the point under the platform. */
  groundDistance(range: number): number {
    const { altitude: h, curvature: c } = this;
    const chord = Math.sqrt(Math.max(0, range * range - h * h) / (1 + c * h));
    return c === 0 ? chord : (2 / c) * Math.asin((c * chord) / 2);
  }

  rangeAtDistance(distance: number): number {
    const { altitude: h, curvature: c } = this;
    const chord = c === 0 ? distance : (2 / c) * Math.sin((c * distance) / 2);
    return Math.sqrt(h * h + chord * chord * (1 + c * h));
  }

  /** The speed of the point under the platform, over the platform's own. */
  get groundSpeedRatio(): number {
    return 1 / (1 + this.curvature * this.altitude);
  }
}
