import { from } from "rxjs";
import { add, type Complex, inner, magnitude, multiply, phase, polar, powers, ZERO } from "../../math/complex.js";
import { indexOfMax, linspace, mean, quantile, sequence, significant, sum, wrap } from "../../math/scalar.js";
import { Flight } from "../../geometry/flight.js";
import { locked } from "../../radar/compensation/motion-compensation.js";
import { compressAsSent } from "../../radar/compression/compress.js";
import { filterPulses } from "../../radar/clutter-filter/filter-pulses.js";
import { dopplerFilter } from "../../radar/doppler/doppler-filter.js";
import { statePair } from "../../radar/stream/wiring.js";
import { type Spectra, velocityAt } from "../../radar/stream/maps.js";
import type { Pulse } from "../../radar/stream/pulse.js";
import type { Plan } from "../../sim/plan/plan.js";
import { collect } from "../../support/drain.js";
import type { Finding } from "../../support/findings.js";

/** The noise is this quantile of the bins' levels, and ground counts where it is so many times as strong. */
const NOISE = { quantile: 0.1, groundRatio: 10 };
/** A bin whose mean is this many times its median holds a point, whose range sidelobes may be all that the median sees. */
const POINT_RATIO = 20;
/** Ground has a centre in Doppler if its bins, as weighted phasors, keep this share of their length when summed. */
const LEAST_FOCUS = 0.5;
/** Bins. The Doppler taper alone spreads a line by about half of this. */
const LEAST_SPREAD = 1.5;
/** Metres a second. Wind and waves spread the ground by less. */
const WIND_SPREAD = 2;
/** The two states are taken to be delayed copies of each other above this coherence. */
const LEAST_COHERENCE = 0.9;
/** Relative. A separation or a speed that is wrong by more leaves DPCA next to nothing to cancel with. */
const DELAY_TOLERANCE = 0.3;
/** The delays that are tried, in multiples of the expected one. */
const TRIED_DELAYS = linspace(-4, 4, 321);

/** The ground's echo against range rate. */
interface GroundSpectrum {
  /** For each bin, the median power along range, which weak targets do not move. Zero where it is not the ground's. */
  levels: number[];
  velocities: number[];
  centreMps: number;
  /** The root mean square about the centre. */
  spreadMps: number;
}

const rowOf = ({ axes: { gates }, channels }: Spectra, channel: number, bin: number): Float32Array =>
  channels[channel].subarray(2 * bin * gates, 2 * (bin + 1) * gates);

function groundOf(spectra: Spectra): GroundSpectrum | undefined {
  const { axes } = spectra;
  const rows = sequence(axes.bins, (bin) => powers(rowOf(spectra, 0, bin)));
  const medians = rows.map((row) => quantile(row, 1 / 2));
  const least = NOISE.groundRatio * quantile(medians, NOISE.quantile);
  const levels = medians.map((level, bin) => (level > least && mean(rows[bin]) < POINT_RATIO * level ? level : 0));
  const velocities = levels.map((_, bin) => velocityAt(axes, bin));
  const period = -axes.velocityStep * axes.bins;
  const resultant = levels.map((level, bin) => polar(level, (2 * Math.PI * velocities[bin]) / period)).reduce(add);
  const total = sum(levels);
  if (!(magnitude(resultant) > LEAST_FOCUS * total)) return undefined;
  const centreMps = (period * phase(resultant)) / (2 * Math.PI);
  const offsets = velocities.map((velocity) => wrap(velocity - centreMps, period));
  const spreadMps = Math.sqrt(sum(levels.map((level, bin) => level * offsets[bin] ** 2)) / total);
  return { levels, velocities: offsets.map((offset) => centreMps + offset), centreMps, spreadMps };
}

const speedText = (velocity: number): string => `${significant(velocity, 2)} m/s`;

/** Still ground at the beam's centre has the range rate −v·sin(azimuth). */
function centreWarning({ scenario, world, settings }: Plan, spectra: Spectra, ground: GroundSpectrum): Finding {
  const { speed } = scenario.platform;
  const { bins, velocityStep } = spectra.axes;
  const { beamSines = [0] } = settings.manifold ?? {};
  const tolerance = Math.max(ground.spreadMps, LEAST_SPREAD * -velocityStep, WIND_SPREAD / 2);
  const isNear = (velocity: number): boolean =>
    Math.abs(wrap(ground.centreMps - velocity, -velocityStep * bins)) <= tolerance;
  const centre = speedText(ground.centreMps);
  if (speed === 0) {
    const isSpread = ground.spreadMps > Math.max(WIND_SPREAD, LEAST_SPREAD * -velocityStep);
    return (
      (isSpread || !isNear(0)) &&
      `The scenario's radar stands still, but the ground's range rate is ${centre}, spread by ${speedText(ground.spreadMps)}. That may be rain or the sea. If the radar was moving, give platform.speed and platform.altitude.`
    );
  }
  const { flight } = world;
  const navigated = new Flight(world.ground, world.aim);
  const expected = [...beamSines, 0].map(
    (sine) => -sine * flight.crossing - speed * flight.sineOffAxis(0, 0, navigated),
  );
  if (expected.some(isNear)) return false;
  const finding = `The ground's range rate is centred on ${centre}, but the platform's motion puts it at ${speedText(expected[0])}.`;
  // Mirrored ground has the squint's range rate added, where it should have been taken out.
  const twiceSquint = 2 * navigated.groundRate(world.beamCentreRange);
  if (expected.some((velocity) => isNear(-velocity - twiceSquint)))
    return `${finding} Doppler seems to be reversed; change recording.conjugate, and recording.chirp with it.`;
  return (
    !settings.calibrate &&
    `${finding} The beam was not where the scenario has it, and velocities are off by as much; set processing.calibrate, or check platform.squint, platform.speed and recording.axes.`
  );
}

/** The aft state hears the ground as the fore state did a little earlier. This is that delay, over the expected one. */
function delayRatio({ settings, design }: Plan, pair: Spectra, ground: GroundSpectrum): number | undefined {
  const bins = ground.levels.flatMap((level, bin) => (level > 0 ? [bin] : []));
  const cross = (a: number, b: number, bin: number): Complex => inner(rowOf(pair, a, bin), rowOf(pair, b, bin));
  const scale = (bin: number): number => ground.levels[bin] / Math.sqrt(cross(0, 0, bin).re * cross(1, 1, bin).re);
  const coherences = bins.map((bin) => multiply(cross(0, 1, bin), polar(scale(bin), 0)));
  const expectedPulses = (design.lag * design.separationM) / design.requiredSeparationM;
  const matchOf = (ratio: number): number => {
    // The pair's aft stream has been advanced by the lag already.
    const delayS = (ratio * expectedPulses - design.lag) / settings.prf;
    const turned = (bin: number, i: number): Complex =>
      multiply(coherences[i], polar(1, (-4 * Math.PI * ground.velocities[bin] * delayS) / settings.wavelength));
    return magnitude(bins.map(turned).reduce(add, ZERO)) / sum(ground.levels);
  };
  const matches = TRIED_DELAYS.map(matchOf);
  const best = indexOfMax(matches);
  return matches[best] > LEAST_COHERENCE ? TRIED_DELAYS[best] : undefined;
}

function delayWarning(plan: Plan, pair: Spectra, ground: GroundSpectrum): Finding {
  const { separationM, requiredSeparationM } = plan.design;
  const isSpread = ground.spreadMps > LEAST_SPREAD * -pair.axes.velocityStep;
  const ratio = separationM > 0 && requiredSeparationM > 0 && isSpread ? delayRatio(plan, pair, ground) : undefined;
  if (ratio === undefined || Math.abs(ratio - 1) <= DELAY_TOLERANCE) return false;
  if (ratio > -DELAY_TOLERANCE)
    return `The ground's Doppler contradicts the platform's motion: the aft phase centre takes ${significant(Math.max(0, ratio), 2)} times as long to reach the fore one's place as it should. Check platform.speed, radar.prf and the antenna's spacing.`;
  const fix =
    plan.settings.scheme === "alternating"
      ? "The first pulse seems to be an aft one; leave it out, or turn dpca.phase by 180°"
      : "Channel 0 must be the foremost; set recording.reverseChannels";
  return `The ground's Doppler contradicts the platform's motion: it shows the antenna flying backwards. ${fix}.`;
}

/** Where the ground in one CPI does not move as the platform would make it. */
export function groundWarnings(plan: Plan, pulses: Pulse[]): Finding[] {
  const { settings } = plan;
  const compressed = collect(from(pulses).pipe(compressAsSent(settings.waveform, settings)));
  const states = from(locked(compressed, settings)).pipe(filterPulses(statePair(settings), settings));
  const [pair] = collect(states.pipe(dopplerFilter({ ...settings.taper, kernels: settings.kernels })));
  const ground = groundOf(pair);
  return ground ? [centreWarning(plan, pair, ground), delayWarning(plan, pair, ground)] : [];
}
