// A feed's metal, in metres and radians about its axis. The open end is at z = 0, and the feed lies below it.

export type Span = [low: number, high: number];

/** A ring, or with `phi` a sector of one. */
export interface Solid {
  r: Span;
  z: Span;
  phi?: Span;
}

/** A uniform guide below the feed's features, into which its modes are launched. */
export interface GuideInput {
  kind: "guide";
  radius: number;
  /** The guide is uniform from its floor up to here. */
  top: number;
  floor: number;
  /** The azimuthal order of each mode that is a port: 1 for TE11, and 2 for TE21. */
  orders: number[];
  /** The heights of the planes at which its wave is read, of its source, and of the load behind that. */
  probes: number[];
  source: number;
  load: Span;
}

/** The gap under a probe, across which a 50 Ω line drives it. */
export type Pin = Required<Solid>;

export interface PinInput {
  kind: "pins";
  pins: Pin[];
  /** For each port, the wave that it sends to each pin. Its squares add up to one. */
  ports: number[][];
}

export interface Body {
  solids: Solid[];
  input: GuideInput | PinInput;
}

export const ring = (r: Span, z: Span): Solid => ({ r, z });

/** A square post of this side, as the sector that is nearest to it. */
export function post(radius: number, phi: number, side: number, z: Span): Pin {
  const halfAngle = side / (2 * radius);
  return { r: [radius - side / 2, radius + side / 2], phi: [phi - halfAngle, phi + halfAngle], z };
}
