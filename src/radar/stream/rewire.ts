import { ignoreElements, mergeAll, Observable, type OperatorFunction, pipe, type Subscriber, tap } from "rxjs";
import { perObject } from "../../support/memo.js";
import type { RadarSettings } from "./settings.js";
import type { AntennaResponse } from "./dwell.js";
import type { Pulse } from "./pulse.js";

const textOf = perObject((pairing: object) => JSON.stringify(pairing));

function keyOf({ dwell }: Pulse): string {
  const pairing = dwell?.antenna?.pairing;
  return pairing ? textOf(pairing) : "";
}

/** Builds an operator again whenever the dwells state another lag, or other weights for the states. */
export function following<Out>(
  settings: RadarSettings,
  build: (settings: RadarSettings) => OperatorFunction<Pulse, Out>,
): OperatorFunction<Pulse, Out> {
  const planned = build(settings);
  const operatorFor = (key: string): OperatorFunction<Pulse, Out> =>
    key === "" ? planned : build({ ...settings, ...(JSON.parse(key) as AntennaResponse["pairing"]) });
  const eachOperator = (source: Observable<Pulse>): Observable<Observable<Out>> =>
    new Observable((subscriber) => {
      let current: string | undefined;
      let input: Subscriber<Pulse> | undefined;
      // This is `groupBy` with one group at a time, which spares every pulse two subjects.
      const route = (pulse: Pulse): void => {
        const key = keyOf(pulse);
        if (key !== current) {
          input?.complete();
          current = key;
          subscriber.next(new Observable<Pulse>((own) => void (input = own)).pipe(operatorFor(key)));
        }
        input?.next(pulse);
      };
      return source
        .pipe(tap({ next: route, complete: () => input?.complete() }), ignoreElements())
        .subscribe(subscriber);
    });
  return pipe(eachOperator, mergeAll());
}
