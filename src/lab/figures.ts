import { fixed } from "../report/words/words.js";

interface Figure {
  label: string;
  unit: string;
  decimals: number;
  /** What is said where it has no value. */
  none?: string;
}

/** The numbers that a lesson can quote, watch or set as a goal. Each is for the last processor, and for the first target. */
export const FIGURES = {
  clutterSpread: { label: "Spread of the ground each way", unit: "m/s", decimals: 1 },
  slowest: { label: "Slowest detected speed", unit: "m/s", decimals: 1, none: "no speed" },
  cancelled: { label: "Clutter attenuation", unit: "dB", decimals: 1, none: "no single figure" },
  separation: { label: "Distance between the phase centres", unit: "cm", decimals: 1 },
  needed: { label: "Distance needed", unit: "cm", decimals: 1 },
  gap: { label: "Gap between a pair's phase centres", unit: "cm", decimals: 2 },
  prf: { label: "PRF", unit: "Hz", decimals: 0 },
  gainLoss: { label: "Gain lost", unit: "dB", decimals: 1 },
  blindSpeed: { label: "First blind speed", unit: "m/s", decimals: 1 },
  foldSpeed: { label: "Fastest range rate that does not fold", unit: "m/s", decimals: 1 },
  targetSpeed: { label: "Vehicle's own radial velocity", unit: "m/s", decimals: 1 },
  targetRate: { label: "Vehicle's range rate", unit: "m/s", decimals: 1 },
  targetReading: { label: "Vehicle's range rate on the map", unit: "m/s", decimals: 1 },
  targetLoss: { label: "SINR lost at the vehicle's speed", unit: "dB", decimals: 1 },
  groundLeft: { label: "Share of the ground's echo left", unit: "%", decimals: 0 },
  vehicleLeft: { label: "Share of the vehicle's echo left", unit: "%", decimals: 0 },
  found: { label: "Number of vehicles found", unit: "", decimals: 0 },
  placeError: { label: "Error in the vehicle's place", unit: "m", decimals: 0, none: "not detected" },
  crabFound: { label: "Crab found by calibration", unit: "°", decimals: 1, none: "none" },
} satisfies Record<string, Figure>;

export type FigureName = keyof typeof FIGURES;

/** A figure is infinite for a vehicle that is never seen, and missing where it has no meaning. */
export type Figures = Partial<Record<FigureName, number>>;

const NO_BREAK = "\u00a0";

export function figureText(name: FigureName, value?: number, decimals = FIGURES[name].decimals): string {
  const { unit, none = "none" }: Figure = FIGURES[name];
  return Number.isFinite(value) ? fixed(value, decimals, unit).replace("-", "−").replace(" ", NO_BREAK) : none;
}
