import { connect, filter, groupBy, mergeMap, type OperatorFunction } from "rxjs";
import type { RadarSettings } from "../settings.js";
import type { AntennaResponse } from "./dwell.js";
import type { Pulse } from "./pulse.js";

const keys = new WeakMap<object, string>();

function keyOf({ dwell }: Pulse): string {
  const pairing = dwell?.antenna?.pairing;
  if (!pairing) return "";
  if (!keys.has(pairing)) keys.set(pairing, JSON.stringify(pairing));
  return keys.get(pairing) as string;
}

/** Builds an operator again whenever the dwells state another lag, or other weights for the states. */
export function following<Out>(
  settings: RadarSettings,
  build: (settings: RadarSettings) => OperatorFunction<Pulse, Out>,
): OperatorFunction<Pulse, Out> {
  const planned = build(settings);
  const operatorFor = (key: string): OperatorFunction<Pulse, Out> =>
    key === "" ? planned : build({ ...settings, ...(JSON.parse(key) as AntennaResponse["pairing"]) });
  return connect((shared) =>
    shared.pipe(
      groupBy(keyOf, { duration: ({ key }) => shared.pipe(filter((pulse) => keyOf(pulse) !== key)) }),
      mergeMap((group) => group.pipe(operatorFor(group.key))),
    ),
  );
}
