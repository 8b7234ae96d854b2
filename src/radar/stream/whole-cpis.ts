import { defer, filter, map, type MonoTypeOperatorFunction, Observable, type OperatorFunction, tap } from "rxjs";
import { copyOf, type Samples } from "../../math/samples.js";
import { Workspace } from "../../math/workspace.js";
import { nameList } from "../../support/findings.js";
import { areAlike } from "./prepared.js";
import { checkPulse, type Pulse } from "./pulse.js";

/** A CPI of which some pulses came, but from which no map could be made. */
export interface DroppedCpi {
  /** Its number. */
  cpi: number;
  /** What was wrong, as a phrase. */
  reason: string;
}

/**
 * The first few, each with its reason.
 * @internal
 */
export const droppedList = (dropped: readonly DroppedCpi[]): string =>
  nameList(dropped.map(({ cpi, reason }) => `CPI ${cpi} (${reason})`));

/** How an operator tells of the CPIs that it drops. */
export interface DropOptions {
  /** Called once for each. */
  onDrop?: (dropped: DroppedCpi) => void;
}

/** CPIs that are remembered once whole or dropped, so that their late pulses are not reported as another. */
const REMEMBERED_CPIS = 64;

const identityOf = ({ cpi, dwell }: Pulse): string => `${cpi} ${dwell?.startS}`;

const hasShapeOf = (pulse: Pulse, first: Pulse): boolean =>
  pulse.channels.length === first.channels.length &&
  pulse.channels[0].length === first.channels[0].length &&
  (pulse.axes === first.axes || areAlike([pulse.axes], [first.axes]));

/** Follows one stream's CPIs, and tells the pulses that continue one from those that do not. */
export class CpiSequence {
  private open?: { first: Pulse; next: number };
  /** The first pulse of an earlier CPI, come in the midst of another. It is a stray unless its second follows. */
  private doubtful?: Pulse;
  private readonly settled = new Set<string>();

  constructor(private readonly onDrop: DropOptions["onDrop"]) {}

  /** The pulses to pass on now: none, this one, or a doubtful first pulse and this, its second. */
  admit(pulse: Pulse): Pulse[] {
    checkPulse(pulse);
    const { doubtful } = this;
    this.doubtful = undefined;
    if (doubtful && pulse.index === 1 && identityOf(pulse) === identityOf(doubtful))
      return [doubtful, pulse].filter((next) => this.accept(next));
    const interrupts = pulse.index === 0 && this.open && identityOf(pulse) !== identityOf(this.open.first);
    if (interrupts && this.settled.has(identityOf(pulse))) {
      this.doubtful = pulse;
      return [];
    }
    return this.accept(pulse) ? [pulse] : [];
  }

  /** Drops the CPI in progress, if there is one. */
  abandon(): void {
    if (this.open)
      this.drop(this.open.first, `it ended after ${this.open.next} of its ${this.open.first.axes.count} pulses`);
    this.open = undefined;
  }

  /** Whether the pulse starts a CPI, or is the next of one that is whole so far. */
  private accept(pulse: Pulse): boolean {
    if (pulse.index === 0) this.start(pulse);
    const { open } = this;
    if (open?.first.cpi !== pulse.cpi) {
      this.drop(pulse, `it was joined at pulse ${pulse.index}`);
      return false;
    }
    const fault = this.faultOf(pulse, open.first, open.next);
    if (fault) {
      this.drop(open.first, fault);
      this.settle(pulse);
      this.open = undefined;
      return false;
    }
    // Two pulses in order are no stray, so a CPI that has been seen before is now being sent afresh.
    if (pulse.index === 1) this.settled.delete(identityOf(pulse));
    open.next++;
    if (isLast(pulse)) {
      this.settle(pulse);
      this.open = undefined;
    }
    return true;
  }

  private start(first: Pulse): void {
    const startsAgain = this.open && identityOf(this.open.first) === identityOf(first);
    if (!startsAgain) this.abandon();
    this.open = { first, next: 0 };
  }

  private faultOf(pulse: Pulse, first: Pulse, next: number): string | undefined {
    if (pulse.index > next) return `pulse ${next} is missing`;
    if (pulse.index !== next) return `pulse ${pulse.index} came again`;
    const isSame = pulse.dwell?.startS === first.dwell?.startS && hasShapeOf(pulse, first);
    return isSame ? undefined : `its dwell or its axes changed at pulse ${pulse.index}`;
  }

  private drop(pulse: Pulse, reason: string): void {
    if (this.settled.has(identityOf(pulse))) return;
    this.settle(pulse);
    this.onDrop?.({ cpi: pulse.cpi, reason });
  }

  private settle(pulse: Pulse): void {
    this.settled.add(identityOf(pulse));
    const [oldest] = this.settled;
    if (this.settled.size > REMEMBERED_CPIS) this.settled.delete(oldest);
  }
}

/**
 * Passes each CPI's pulses for as long as they come in order from its first, with the same dwell and axes. So whatever
 * follows sees a CPI's last pulse only if it has seen all the rest.
 */
export function inSequence({ onDrop }: DropOptions = {}): MonoTypeOperatorFunction<Pulse> {
  return (source) =>
    new Observable((subscriber) => {
      const sequence = new CpiSequence(onDrop);
      // The rare second pulse goes straight on, because an inner observable for every pulse costs as much as filtering it.
      const admits = (pulse: Pulse): boolean => {
        const admitted = sequence.admit(pulse);
        if (admitted.length > 0 && admitted[0] !== pulse) subscriber.next(admitted[0]);
        return admitted.at(-1) === pulse;
      };
      return source.pipe(tap({ complete: () => sequence.abandon() }), filter(admits)).subscribe(subscriber);
    });
}

/** After `inSequence`, the pulse that makes its CPI whole. */
export const isLast = ({ index, axes }: Pulse): boolean => index === axes.count - 1;

/** Gives each CPI's pulses together, from pulses that are in sequence. A CPI that it joins in the middle is passed over. */
export function gathered(): OperatorFunction<Pulse, Pulse[]> {
  return (source) =>
    defer(() => {
      let held: Pulse[] = [];
      const completes = (pulse: Pulse): boolean => {
        if (pulse.index === 0) held = [];
        return held.push(pulse) === pulse.axes.count;
      };
      return source.pipe(
        filter(completes),
        map(() => held),
      );
    });
}

/** Copies the samples, so that their source may use its buffers again. The copies last until the next CPI starts. */
export function copied(): MonoTypeOperatorFunction<Pulse> {
  return (source) =>
    defer(() => {
      const store = new Workspace();
      const copy = (pulse: Pulse): Pulse => {
        if (pulse.index === 0) store.clear();
        return { ...pulse, channels: pulse.channels.map((samples) => copyOf(samples, store)) };
      };
      return source.pipe(map(copy));
    });
}

/** One CPI's rows, as [channel][pulse]. */
export const rowsByChannel = (pulses: readonly Pulse[]): Samples[][] =>
  pulses[0].channels.map((_, channel) => pulses.map(({ channels }) => channels[channel]));
