import { defer, map, type MonoTypeOperatorFunction } from "rxjs";
import type { Dwell, Mounting } from "./dwell.js";
import type { Pulse } from "./pulse.js";
import type { RadarSettings } from "./settings.js";

/** A dwell that follows the last without a gap, apart from any CPIs that are missing between them. */
function dwellAfter(last: Pulse | undefined, { cpi, axes }: Pulse, { pointing, platform }: Mounting): Dwell {
  const durationS = axes.count * axes.interval;
  const startS =
    last?.dwell && cpi > last.cpi
      ? last.dwell.startS + last.dwell.durationS + (cpi - last.cpi - 1) * durationS
      : cpi * durationS;
  return {
    startS,
    durationS,
    prfHz: 1 / axes.interval,
    pointing,
    excitation: null,
    platform: { ...platform, alongTrackM: platform.alongTrackM + platform.speedMps * startS },
  };
}

/** Gives pulses that have no dwell that of the settings' own flight, so that their detections can be tracked. */
export function withDwells({ mounting, steering, nominal }: RadarSettings): MonoTypeOperatorFunction<Pulse> {
  const antenna = { steering, nominal };
  return (source) =>
    defer(() => {
      let last: Pulse | undefined;
      const completed = (pulse: Pulse): Pulse => {
        if (pulse.dwell || !mounting) return pulse;
        const dwell = pulse.index > 0 && last ? last.dwell : { ...dwellAfter(last, pulse, mounting), antenna };
        return (last = { ...pulse, dwell });
      };
      return source.pipe(map(completed));
    });
}
