import { smoothSize } from "../../math/linear/fft.js";
import { degrees, radians } from "../../math/scalar.js";
import { dopplerResponse } from "../../math/windows/response.js";
import { makeWindow } from "../../math/windows/windows.js";
import { Memo } from "../../support/memo.js";
import type { PulseAxes } from "../stream/pulse.js";
import type { Wiring } from "../stream/settings.js";
import { filterSpan, outputCount, type PulseFilter } from "../stream/taps.js";
import { everyChannel } from "../stream/wiring.js";
import { type BandSpectrum, type FlooredSpectrum, withFloor } from "./band-spectrum.js";
import { fitBalance } from "./channel-balance.js";
import { type DopplerAxes, expectedGround, type Patterns } from "./clutter-spectrum.js";
import { hasModePorts } from "./correct.js";
import { findMainLobe } from "./doppler-centroid.js";
import { Flight } from "../../geometry/flight.js";
import type { BalanceBand } from "./stream-ratios.js";

/** Calibration has its own taper, whatever the processors use, so that strong ground stays in its bins. */
const TAPER = { window: "blackman" } as const;
/** Crab makes the ground's spectrum lopsided. That is worked out at steps of so many degrees, and kept for so many. */
const CRABS = { stepDeg: 0.5, kept: 8 };

/** The ground that calibration expects in some bands of range, and its comparison with the measured ground. */
export class GroundModel {
  /** The streams that are balanced. */
  readonly filter: PulseFilter;
  readonly axes: DopplerAxes & { prf: number };
  private readonly hasLeak: boolean;
  private readonly expectations = new Memo<FlooredSpectrum[]>(CRABS.kept);

  constructor(
    wiring: Wiring,
    private readonly patterns: Patterns,
    { count, interval, wavelength }: Pick<PulseAxes, "count" | "interval" | "wavelength">,
    private readonly ranges: readonly number[],
  ) {
    this.filter = everyChannel(wiring);
    this.hasLeak = hasModePorts(wiring);
    const window = makeWindow(TAPER, Math.max(1, outputCount(this.filter, count)));
    const velocityAmbiguity = wavelength / (2 * interval * this.filter.step);
    this.axes = { window, bins: smoothSize(window.length), velocityAmbiguity, prf: 1 / interval };
  }

  /** Those of the bands that hold ground, once this flight's motion has been taken out of them. */
  compare(bands: readonly BandSpectrum[], flight: Flight): BalanceBand[] {
    const { bins, velocityAmbiguity } = this.axes;
    return this.expected(flight).flatMap((expected, band) => {
      const lobe = findMainLobe(this.floored(bands[band]), expected);
      const depression = flight.ground.depression(this.ranges[band]);
      const cyclesPerMps = Math.cos(depression) / velocityAmbiguity;
      const turnPerMps = (2 * Math.PI * cyclesPerMps * filterSpan(this.filter)) / this.filter.step;
      return lobe ? { lobe, depression, binsPerMps: bins * cyclesPerMps, turnPerMps } : [];
    });
  }

  balance(bands: BalanceBand[]): ReturnType<typeof fitBalance> {
    return fitBalance(bands, this.hasLeak, dopplerResponse(this.axes.window, this.axes.bins).binsPerSample);
  }

  /** The beam's shape is that of TE11's port, or else of all the streams, in which a mode error's squints cancel. */
  private floored(band: BandSpectrum): FlooredSpectrum {
    return withFloor(band, this.hasLeak ? 1 : band.powers.length);
  }

  private expected(flight: Flight): FlooredSpectrum[] {
    const { ground, aim } = flight;
    const crabDeg = CRABS.stepDeg * Math.round(degrees(flight.crab ?? 0) / CRABS.stepDeg);
    return this.expectations.get(crabDeg, () => {
      const crabbed = new Flight(ground, { ...aim, yaw: aim.yaw + radians(crabDeg) });
      const ringAt: Patterns["ringAt"] = (range, azimuths, turned) =>
        this.patterns
          .ringAt(range, azimuths, turned)
          .map(({ steering }, i) => ({ steering, sine: crabbed.sineOffAxis(azimuths[i], ground.depression(range)) }));
      const samples = new Float64Array(this.axes.bins).fill(1);
      const grounds = this.ranges.map((range) =>
        expectedGround({ ...this.patterns, ringAt }, this.filter, this.axes, range),
      );
      return grounds.map((ground) => this.floored({ ...ground, samples }));
    });
  }
}
