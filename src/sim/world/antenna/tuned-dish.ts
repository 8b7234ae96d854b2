import { modeChange, modeDrift, withModePhases } from "../../../antenna/feeds/dispersion.js";
import type { Feed } from "../../../antenna/feeds/feed.js";
import { differentialPhase, type FeedHardware } from "../../../antenna/feeds/hardware.js";
import { withPhaseError } from "../../../antenna/feeds/phase-error.js";
import { solvedPreset } from "../../../antenna/feeds/presets.js";
import { solvedAs } from "../../../antenna/feeds/solved.js";
import { cutoffFrequency, FEED_MODES, modeLabel, TE21 } from "../../../antenna/feeds/waveguide.js";
import type { Dish } from "../../../antenna/reflector/dish.js";
import { type Quadrature, randomRoughness, type Roughness } from "../../../antenna/reflector/roughness.js";
import { RandomStream } from "../../../math/random.js";
import { radians, SPEED_OF_LIGHT } from "../../../math/scalar.js";
import type { RadarScenario } from "../../../scenario/scenario.js";
import { Memo, perObject } from "../../../support/memo.js";
import { type AntennaScenario, buildDish, buildFeed } from "./build-dish.js";
import { importedBand } from "./imported-feed.js";

/** The thesis's feed, in hertz and metres. */
const PROTOTYPE = {
  frequency: 1e10,
  radius: 0.018,
  length: 0.045,
  ringRatios: [0.35, 0.57],
  substrateThickness: 0.0016,
} as const;

/** Enough for a table of tolerances, which tries several bands and surfaces. */
const VARIANTS_KEPT = 32;

/** The file's hardware, with the thesis's 10 GHz feed scaled to the frequency for whatever it leaves out. */
export function hardwareOf({ frequency, antenna: { hardware, feed } }: AntennaScenario): FeedHardware {
  const scaled = PROTOTYPE.frequency / frequency;
  return {
    radius: hardware?.radius ?? (feed.model === "waveguide" ? feed.radius : PROTOTYPE.radius * scaled),
    length: hardware?.length ?? PROTOTYPE.length * scaled,
    ringRatios: hardware?.ringRatios ?? PROTOTYPE.ringRatios,
    substrateThickness: hardware?.substrateThickness ?? PROTOTYPE.substrateThickness * scaled,
    permittivity: hardware?.permittivity ?? 1,
  };
}

/** The frequencies in hertz between which a solved or imported feed is known. Undefined for an analytic one. */
export function knownBand({ frequency, antenna: { feed } }: AntennaScenario): [number, number] | undefined {
  if (feed.model === "table") return importedBand(feed, frequency);
  const solved = feed.model === "preset" && solvedPreset(feed.name);
  if (!solved) return undefined;
  const scale = frequency / solvedAs(solved, feed.frequency ?? frequency);
  return [scale * solved.frequencies[0], scale * solved.frequencies[solved.frequencies.length - 1]];
}

/** A scenario's `errors.aperture`, with what seeds it. */
export interface SurfaceError {
  error: NonNullable<RadarScenario["errors"]["aperture"]>;
  seed: number;
  /** Each element of an array has its own surface. */
  element?: number;
}

/** Its phase is given at the carrier's wavenumber. The path error is the same at every frequency, so its phase grows with that. */
export function roughnessOf(surface: SurfaceError, wavenumber: number, pointsFor: Quadrature): Roughness {
  const { error, seed, element = 0 } = surface;
  const random = new RandomStream(seed, "aperture", element);
  return randomRoughness(radians(error.phaseRms) / wavenumber, error.correlationLength, random, pointsFor);
}

const variants = perObject<Dish, Memo<Dish>>(() => new Memo(VARIANTS_KEPT));
const changes = perObject<Dish, Memo<number>>(() => new Memo(VARIANTS_KEPT));

/** A dish across the band with its feed's drives held, so that one set of weights serves every frequency. */
export class TunedDish {
  readonly atCarrier: Dish;
  /** Along which an analytic feed's modes drift apart. Solved and imported patterns hold their own drift. */
  private readonly guide?: FeedHardware;
  /** Whether the modes themselves change with frequency. */
  private readonly isDispersive: boolean;

  /** Only the first `modes` of the feed are kept away from the carrier. */
  constructor(
    private readonly scenario: AntennaScenario,
    private readonly modes: number,
  ) {
    this.atCarrier = buildDish(scenario);
    const isTabulated = !!knownBand(scenario);
    this.isDispersive = isTabulated || scenario.antenna.feed.model === "waveguide";
    if (scenario.antenna.hardware && modes > 1 && !isTabulated) this.guide = hardwareOf(scenario);
  }

  /** The highest cut-off of its modes, with the key of the radius that sets it. Undefined without a guide. */
  get cutoff(): { mode: string; frequencyHz: number; key: string } | undefined {
    const { feed } = this.scenario.antenna;
    const highest = FEED_MODES[this.modes - 1];
    const guides = [
      ...(feed.model === "waveguide" ? [{ mode: highest, radius: feed.radius, key: "antenna.feed.radius" }] : []),
      ...(this.guide ? [{ mode: TE21, radius: this.guide.radius, key: "antenna.hardware.radius" }] : []),
    ];
    return guides
      .map(({ mode, radius, key }) => ({ mode: modeLabel(mode), frequencyHz: cutoffFrequency(mode, radius), key }))
      .sort((a, b) => b.frequencyHz - a.frequencyHz)[0];
  }

  at(offsetHz: number, surface?: SurfaceError): Dish {
    const { atCarrier, guide, modes } = this;
    if (offsetHz === 0 && !surface) return atCarrier;
    return variants(atCarrier).get([offsetHz, surface, guide, modes], () => {
      const pointsFor: Quadrature = (ripple) => atCarrier.points(ripple * atCarrier.radius);
      if (surface)
        return this.at(offsetHz).varied({ roughness: roughnessOf(surface, atCarrier.wavenumber, pointsFor) });
      const wavelength = SPEED_OF_LIGHT / (this.scenario.frequency + offsetHz);
      return atCarrier.varied({ wavelength, feed: this.feedAt(wavelength) });
    });
  }

  /** How far the feed's modes are from the carrier's, as `modeChange` measures it. */
  changeAt(offsetHz: number): number {
    const { atCarrier, guide, modes } = this;
    if (!this.isDispersive && !guide) return 0;
    return changes(atCarrier).get([offsetHz, guide, modes], () =>
      modeChange(atCarrier.spec.feed, this.at(offsetHz).spec.feed),
    );
  }

  /** Radians that the guide adds to the phase of c2, beyond what it adds at the carrier: Eq. 5.3. */
  driftAt(wavelength: number): number {
    const { guide, atCarrier } = this;
    return guide ? differentialPhase(guide, wavelength) - differentialPhase(guide, atCarrier.spec.wavelength) : 0;
  }

  private feedAt(wavelength: number): Feed {
    const { antenna } = this.scenario;
    const { reflector, feed: reference, wavelength: carrier } = this.atCarrier.spec;
    const phases = [0, this.driftAt(wavelength), 0];
    if (!this.isDispersive) return withModePhases(reference, phases);
    const whole = buildFeed(antenna, reflector, carrier, this.modes, carrier / wavelength);
    const ideal = { ...whole, polarisation: reference.polarisation, modes: whole.modes.slice(0, this.modes) };
    const feed = antenna.phaseError ? withPhaseError(ideal, antenna.phaseError) : ideal;
    // The phase that the modes share is only a delay, which a radar calibrates.
    const shared = modeDrift(reference, feed, 0);
    const relative = phases.map((own) => own - shared);
    return withModePhases(feed, relative);
  }
}
