import type { Observable } from "rxjs";
import type { Samples } from "../../math/samples.js";
import { maximum, sequence } from "../../math/scalar.js";
import { asPlanned, waveformOf } from "../../radar/compression/waveform.js";
import type { Pulse, PulseAxes, Waveform } from "../../radar/stream/pulse.js";
import type { Extensions } from "../../radar/stream/settings.js";
import type { DroppedCpi } from "../../radar/stream/whole-cpis.js";
import { requireRadar } from "../../scenario/resolve.js";
import { firstPassing } from "../../math/numerics/search.js";
import { MOST_CPIS } from "../../scenario/sections/radar.js";
import { cpiStart } from "../../scenario/flight.js";
import { withOverrides } from "../../scenario/reading/overrides.js";
import type { RadarScenario, Scenario } from "../../scenario/scenario.js";
import { type CpiSpan, limitsOf, pulseStream } from "../../sim/plan/pulses.js";
import { type Plan, planScenario } from "../../sim/plan/plan.js";
import { echoWarnings, type OtherReading } from "./echo-warnings.js";
import { InputError, unlessRefused } from "../../support/input-error.js";
import { axesText } from "../../formats/recordings/arrays/axes.js";
import { descriptionOf } from "../../formats/recordings/complete.js";
import type { PulseGrid } from "../../formats/recordings/pulse-grid.js";
import { type Gains, readCpi, scaleOf } from "../../formats/recordings/read-pulses.js";
import type { Contents, Description, RecordedCpi, RecordedFile } from "../../formats/recordings/recorded-file.js";
import { checkChannels, checkParity, foreignWarnings, settleGates, settlePlainProcessors } from "./settle.js";
import { settleSweep, withoutOffsets } from "./fmcw-sweeps.js";
import { checkFlight } from "../../scenario/check-flight.js";
import { checkFootprint } from "../../sim/plan/footprint.js";

/** A recording that has been checked against its scenario. */
export interface Recording {
  /** Its settings are those that the recorded pulses allow. FMCW is planned as the pulsed radar of the same resolution. */
  readonly plan: Plan;
  /** The name, shape and type of the array that holds the pulses, in a file that names its arrays. */
  readonly array?: string;
  /** How many whole CPIs it holds. */
  readonly cpis: number;
  /** Their numbers, in the order recorded. */
  readonly cpiNumbers: readonly number[];
  /** CPIs that a gap in the recording has damaged. */
  readonly dropped: readonly DroppedCpi[];
  /** Whether detections can be scored: it was simulated, or its scenario lists targets. */
  readonly hasTruth: boolean;
  /** Whole sentences on what was missing or assumed, and where the echoes contradict the scenario. */
  readonly warnings: readonly string[];
  /** The pulses as recorded, read as they are consumed. The span goes by the CPIs' numbers. */
  pulses(span?: CpiSpan): Observable<Pulse>;
}

/** The places among a recording's CPIs of those in a span. */
function withinSpan(cpiNumbers: readonly number[], span: CpiSpan): number[] {
  const numbers = cpiNumbers.toSorted((a, b) => a - b);
  const [first, last] = limitsOf(span, numbers[0], numbers[numbers.length - 1]);
  const chosen = cpiNumbers.flatMap((cpi, held) => (cpi >= first && cpi <= last ? [held] : []));
  if (chosen.length === 0)
    throw new InputError(`CPIs ${first} to ${last} fall in a gap of the recording; choose some that it holds`);
  return chosen;
}

/** What the recorded samples stand for. `sweep` is the sampled part of an FMCW sweep. */
function axesOf({ scenario: { recording }, settings, simulator }: Plan, sweep?: Waveform): PulseAxes {
  const waveform = waveformOf({ ...(sweep ?? settings.waveform), isDownChirp: recording?.chirp === "down" });
  const domain = recording?.domain ?? "raw";
  return { ...simulator.axes, gates: settings.gates, waveform, ...(domain !== "raw" && { domain }) };
}

const startOf = ({ schedule }: Plan, { cpi, startS }: RecordedCpi): number =>
  schedule.isUniform ? startS : schedule.startOf(cpi);

function pulseReader(
  plan: Plan,
  firstAxes: PulseAxes,
  { cpis }: Contents,
  grids: PulseGrid[],
): (chosen: readonly number[]) => Generator<Pulse> {
  const { scenario, schedule } = plan;
  const count = scenario.radar.pulsesPerCpi;
  const scale = scaleOf(grids[0], count);
  const gains: Gains = [scale, scenario.recording?.conjugate ? -scale : scale];
  const isReversed = scenario.recording?.reverseChannels && scenario.dpca.scheme === "simultaneous";
  return function* (chosen) {
    for (const held of chosen) {
      const { cpi } = cpis[held];
      const startS = startOf(plan, cpis[held]);
      const { world, simulator } = plan.planAt(cpi, startS);
      const { interval, nearRange } = simulator.axes;
      const isAsFirst = schedule.isUniform && !scenario.platform.stare;
      const axes = isAsFirst ? firstAxes : { ...firstAxes, interval, nearRange };
      const dwell = simulator.announce(world.dwellFrom(startS));
      const readers = grids.map((grid) => readCpi(grid, held, { count, firstPulse: cpi * count }, gains));
      const next = (): Samples[] => readers.flatMap((reader) => reader.next().value as Samples[]);
      const sweeps = axes.domain === "dechirped" ? withoutOffsets(sequence(count, next)) : undefined;
      for (let index = 0; index < count; index++) {
        const channels = sweeps?.[index] ?? next();
        yield { cpi, index, dwell, axes, channels: isReversed ? channels.reverse() : channels };
      }
    }
  };
}

/** The first CPI with `pulse` and `sample` exchanged. A sweep's map has the same peak either way, so it gets none. */
function transposed(file: RecordedFile, plan: Plan, description: Description): OtherReading | undefined {
  const { axes: stated = [], domain } = description;
  if (domain === "dechirped" || !stated.includes("pulse") || !stated.includes("sample")) return undefined;
  const order = stated.with(stated.indexOf("pulse"), "sample").with(stated.indexOf("sample"), "pulse");
  return unlessRefused(() => {
    const contents = file.contents(plan.scenario, { ...description, axes: order });
    const { sampleRate, prf } = plan.scenario.radar;
    if (contents.samplesPerPulse > Math.ceil(sampleRate / prf)) return undefined;
    const settings = settleGates(plan.settings, contents.samplesPerPulse, description, []);
    const read = pulseReader(plan, axesOf({ ...plan, settings }), contents, contents.receivers);
    return { axes: axesText(order), pulses: [...read([0])] };
  });
}

/** `document` is the scenario before its defaults were filled in, and `resolve` checks a variant of that. */
interface Given {
  scenario: Scenario;
  document: unknown;
  resolve?(document: unknown): Scenario;
}

/** Only the part of a site that `radar.cpis` reaches has been read, and a recording may go on for longer. */
function withWholeSite(scenario: RadarScenario, { document, resolve }: Given, { cpis }: Contents): RadarScenario {
  const { radar, site } = scenario;
  if (!site || !resolve) return scenario;
  const lastS = maximum(cpis.map(({ cpi, startS }) => Math.max(startS, cpiStart(radar, cpi))));
  const count = firstPassing(radar.cpis, MOST_CPIS, (cpi) => cpiStart(radar, cpi) > lastS);
  if (count === radar.cpis) return scenario;
  const longer = requireRadar(resolve(withOverrides(document, { "radar.cpis": count })));
  return { ...longer, radar: { ...longer.radar, cpis: radar.cpis } };
}

/** Pairs a file with the scenario to process it by. */
export function prepareRecording(
  file: RecordedFile,
  given: Given,
  options: { samplesPerPulse?: number; extensions?: Extensions } = {},
): Recording {
  const carried = file.carried();
  const asked = requireRadar(given.scenario);
  let scenario = file.reconcile?.(asked) ?? asked;
  const domain = scenario.recording?.domain;
  checkParity(scenario, carried?.radar.pulsesPerCpi);
  const description = descriptionOf(given.document, options.samplesPerPulse);
  const contents = file.contents(scenario, description);
  const { samplesPerPulse, receivers, cpis, warnings } = contents;
  if (!carried) scenario = withWholeSite(scenario, given, contents);
  if (!carried) warnings.push(...foreignWarnings(scenario, given.document, samplesPerPulse));

  const channels = receivers.flatMap((grid) => grid.channels);
  const isRealValued = channels[0].length === 1;
  const sweep = domain === "dechirped" ? settleSweep(scenario, samplesPerPulse, isRealValued) : undefined;
  warnings.push(...(sweep?.warnings ?? []));
  const planned = planScenario(sweep?.scenario ?? scenario, options.extensions);
  const { prf, pulsesPerCpi } = scenario.radar;
  const durationS = maximum(cpis.map((each) => startOf(planned, each))) + pulsesPerCpi / prf;
  checkFlight(planned.scenario, durationS);
  checkFootprint(planned.world, planned.scenario, durationS);
  let { settings } = planned;
  checkChannels(channels.length, settings.receivers, scenario);
  if (!sweep) settings = settleGates(settings, samplesPerPulse, { ...description, domain }, warnings);
  const needsComparison = planned.world.channels.length > settings.receivers;
  const comparison = needsComparison ? contents.comparison?.() : undefined;
  if (needsComparison && !comparison)
    settings = settlePlainProcessors(settings, scenario, carried !== undefined, warnings);

  const axes = axesOf({ ...planned, settings }, sweep?.waveform);
  const plan = { ...planned, settings: { ...settings, waveform: asPlanned({ ...(axes.waveform as Waveform) }) } };
  const read = pulseReader(plan, axes, contents, comparison ? [...receivers, comparison] : receivers);
  if (!carried)
    warnings.push(...echoWarnings(plan.planAt(cpis[0].cpi), read([0]), transposed(file, planned, description)));
  const cpiNumbers = cpis.map(({ cpi }) => cpi);
  return {
    plan,
    array: contents.array,
    cpis: cpis.length,
    cpiNumbers,
    dropped: contents.dropped,
    hasTruth: carried !== undefined || scenario.targets.length > 0,
    warnings,
    pulses(span = {}) {
      const chosen = withinSpan(cpiNumbers, span);
      return pulseStream(() => read(chosen), span);
    },
  };
}
