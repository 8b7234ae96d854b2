import type { DroppedCpi } from "../../radar/stream/whole-cpis.js";
import type { RadarScenario, RecordingSection } from "../../scenario/scenario.js";
import { InputError } from "../../support/input-error.js";
import type { PulseGrid } from "./pulse-grid.js";

/** What a scenario says of a file's layout. It is read before the rest, which the file may have to complete. */
export interface Description extends Partial<RecordingSection> {
  pulsesPerCpi?: number;
  cpis?: number;
  channels?: number;
}

/** What a file says of the radar. */
export interface Facts {
  channels: number;
  /** Values for scenario keys, to be used where the scenario has none. */
  keys: Record<string, unknown>;
  /** Why the carrier is not among them, as a phrase. */
  lacksCarrier: string;
}

export interface RecordedCpi {
  cpi: number;
  startS: number;
}

/** The whole CPIs that a file holds. */
export interface Contents {
  /** The name, shape and type of the array that was chosen, in a file that names its arrays. */
  array?: string;
  samplesPerPulse: number;
  cpis: RecordedCpi[];
  /** Their channels, in order, are the radar's receivers. */
  receivers: PulseGrid[];
  /** The plain antenna's pulses, if they were recorded too. It may add to the warnings. */
  comparison?(): PulseGrid | undefined;
  dropped: DroppedCpi[];
  warnings: string[];
}

/** A file of pulses in any format, before it meets its scenario. */
export interface RecordedFile {
  /** The scenario that it holds. Undefined for one made elsewhere. */
  carried(): RadarScenario | undefined;
  /** A scenario for the user to fill in, which lists what the file holds. */
  starter?(): string;
  facts(description: Description): Facts;
  /** The scenario with whatever was fixed when the pulses were taken. It refuses one that contradicts the file. */
  reconcile?(scenario: RadarScenario): RadarScenario;
  contents(scenario: RadarScenario, description: Description): Contents;
}

/** A file that has no scenario of its own and was given none. */
export class UndescribedError extends InputError {
  constructor(
    /** A scenario to fill in, as YAML, which lists what the file holds. */
    readonly starter: string,
    file: string,
  ) {
    super("this file does not hold the radar's settings; describe it in a scenario, and give that with --scenario", {
      file,
    });
  }
}
