import { Sum } from "../base/decimal";
import type { DailySums } from "./daily-sums";
import type { Rung } from "./market";
import { worthOf } from "./offer";

/** Gains that differ by less than this share of the usage are a tie, on which hindsight buys nothing. */
export const TIE = 1e-13;

export interface Order {
  rung: Rung;
  day: number;
}

/** The sum before each day. */
function runningSums({ days, amounts }: DailySums, dayCount: number): Float64Array {
  const before = new Float64Array(dayCount + 1);
  const total = new Sum();
  for (let day = 0, at = 0; day < dayCount; day++) {
    if (at < days.length && days[at] === day) total.add(amounts[at++]);
    before[day + 1] = total.value;
  }
  return before;
}

/** A rung with what a purchase on each day would gain. */
export class Step {
  /** The coverable usage before each day, within its caps and outside them. */
  readonly before: Float64Array;
  private readonly unlimitedBefore: Float64Array | undefined;
  readonly gains: Float64Array;
  readonly ends: Int32Array;

  constructor(
    readonly rung: Rung,
    dayCount: number,
  ) {
    this.ends = rung.offer.term.ends;
    this.before = runningSums(rung.daily, dayCount);
    this.unlimitedBefore = rung.unlimited && runningSums(rung.unlimited.daily, dayCount);
    this.gains = new Float64Array(dayCount);
    for (let day = 0; day < dayCount; day++) this.gains[day] = this.gainUntil(day, Math.min(dayCount, this.ends[day]));
  }

  gainUntil(day: number, end: number): number {
    const { offer } = this.rung;
    const { before, unlimitedBefore } = this;
    const unlimited = unlimitedBefore ? unlimitedBefore[end] - unlimitedBefore[day] : 0;
    return worthOf(offer, before[end] - before[day], unlimited) - offer.price;
  }
}

/** One ladder's best purchases, as a longest path over days. */
export class Path {
  /** Only the offers that can pay on some day. */
  readonly steps: Step[];
  /** After `solve`, the most that can be gained from each day on. */
  readonly best: Float64Array;

  constructor(rungs: Rung[], dayCount: number) {
    this.steps = rungs.map((rung) => new Step(rung, dayCount)).filter(({ gains }) => gains.some((gain) => gain > 0));
    this.best = new Float64Array(dayCount + 1);
  }

  /** Fills `best` from `from` on, given that every purchase ends as `stop` begins. */
  solve(from: number, stop: number): void {
    const { best, steps } = this;
    best[stop] = 0;
    for (let day = stop - 1; day >= from; day--) {
      let most = best[day + 1];
      for (let at = 0; at < steps.length; at++) most = Math.max(most, this.through(steps[at], day, stop));
      best[day] = most;
    }
  }

  /** Each as late as it can be bought. */
  ordersBetween(from: number, stop: number): Order[] {
    const { best, steps } = this;
    this.solve(from, stop);
    const orders: Order[] = [];
    const tie = TIE * Math.max(...steps.map(({ before }) => before[stop]));
    for (let day = from; day < stop;) {
      const isWorthBuying = best[day] > best[day + 1] + tie;
      const step = isWorthBuying ? steps.find((each) => this.through(each, day, stop) >= best[day] - tie) : undefined;
      if (step) orders.push({ rung: step.rung, day });
      day = step ? step.ends[day] : day + 1;
    }
    return orders;
  }

  private through(step: Step, day: number, stop: number): number {
    const end = step.ends[day];
    return end <= stop ? step.gains[day] + this.best[end] : step.gainUntil(day, stop);
  }
}
