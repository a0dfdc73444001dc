// What one offer takes off the bill in each future.
import { sum } from "../base/decimal";
import { sumOn } from "../engine/daily-sums";
import type { Rung } from "../engine/market";
import { type Coverable, worthOf, worthOfEven } from "../engine/offer";
import type { Futures, Shapes } from "./futures";
import { runningTotals, zeros } from "./history";
import type { KnownUsage } from "./known-usage";
import { LimitMeter, type OnStop } from "./slices";

/** By the day. `gain` is what comes off the bill less the `fees`. */
export interface Outcome {
  gain: number;
  fees: number;
}

/** What an offer could cover on each day of each future's stretch. */
class DayCover {
  /** The running totals of the future that was laid out last. */
  readonly capped: number[];
  readonly unlimited: number[];
  /** By day of the shapes: the share of the log's day that it keeps, and what the offer could cover of that day. */
  private readonly kept: number[];
  private readonly whole: Record<keyof Coverable, number[]>;
  private readonly before: number[];
  private readonly meter: LimitMeter | undefined;
  /** The start of the last stretch that has some usage. */
  private readonly standIn: number | undefined;
  private start = 0;

  constructor(
    known: KnownUsage,
    rung: Rung,
    readonly shapes: Shapes,
  ) {
    const { days, usage, length } = shapes;
    const all = known.on(rung.ladder);
    const { capped, unlimited } = known.under(rung);
    this.kept = usage.map((amount, at) => (amount > 0 ? amount / sumOn(all, days[at]) : 1));
    this.whole = {
      capped: usage.map((_, at) => sumOn(capped, days[at])),
      unlimited: usage.map((_, at) => (unlimited ? sumOn(unlimited, days[at]) : 0)),
    };
    this.before = runningTotals(usage);
    this.standIn = shapes.starts.findLast((start) => this.totalFrom(start) > 0);
    this.capped = zeros(length + 1);
    this.unlimited = zeros(length + 1);
    if (rung.offer.limits.length === 0) return;
    const { sliced, itemSet } = known.slicesUnder(rung);
    this.meter = new LimitMeter(sliced, itemSet, rung.offer.limits);
  }

  /** The log's day that a day of the stretch is like. */
  dayOf(at: number): number {
    return this.shapes.days[this.start + at];
  }

  isUsed(at: number): boolean {
    return this.shapes.usage[this.start + at] > 0;
  }

  /** Scales a future's stretch to a rate. One with no usage can't be, so the last that has some stands in. */
  layOut(future: number, rate: number, onStop?: OnStop): boolean {
    const { starts, length } = this.shapes;
    const { kept, whole, capped, unlimited, meter } = this;
    const start = this.totalFrom(starts[future]) > 0 ? starts[future] : this.standIn;
    if (start === undefined) return false;
    this.start = start;
    const scale = (rate * length) / this.totalFrom(start);
    meter?.restart();
    for (let at = 0; at < length; at++) {
      const factor = scale * kept[start + at];
      const covered = meter ? meter.cover(this.dayOf(at), factor, onStop) : factor * whole.capped[start + at];
      capped[at + 1] = capped[at] + covered;
      unlimited[at + 1] = unlimited[at] + factor * whole.unlimited[start + at];
    }
    return true;
  }

  private totalFrom(start: number): number {
    return this.before[start + this.shapes.length] - this.before[start];
  }
}

/** The running total up to a day of a stretch that is gone through twice. */
function upTo(totals: number[], day: number): number {
  const length = totals.length - 1;
  return day > length ? totals[length] + totals[day - length] : totals[day];
}

/** Whether an offer is short enough to be bought for only some of so many days. */
export function isPassIn({ offer: { term } }: Rung, length: number): boolean {
  return 2 * term.meanDays <= length;
}

const treatsItemsApart = ({ offer }: Rung) => offer.excluded.length + offer.unlimited.length > 0;

/** Whether it matters on which days a future's usage comes. */
export function needsDays(rung: Rung, length: number): boolean {
  return rung.offer.limits.length > 0 || treatsItemsApart(rung) || isPassIn(rung, length);
}

/** Bills one rung in the futures of its ladder, with their usage multiplied by a `factor`. */
export class Biller {
  private readonly cover: DayCover | undefined;
  /** The shares of the usage that it could cover, for where that is taken to be even. */
  private readonly shares: Coverable;

  constructor(
    known: KnownUsage,
    readonly rung: Rung,
    private readonly futures: Futures,
    length: number,
  ) {
    const shapes = needsDays(rung, length) ? futures.shapes() : undefined;
    this.cover = shapes && new DayCover(known, rung, shapes);
    this.shares = treatsItemsApart(rung) ? sharesOf(known, rung) : ALL_CAPPED;
  }

  get canBuyOnUse(): boolean {
    return this.cover !== undefined && isPassIn(this.rung, this.cover.shapes.length);
  }

  /** The gain by the day of holding it throughout. */
  held(future: number, factor = 1): number {
    const { offer } = this.rung;
    const { meanDays } = offer.term;
    const rate = factor * this.futures.rates[future];
    const { cover } = this;
    if (!cover?.layOut(future, rate))
      return (worthOfEven(offer, this.shares, rate * meanDays) - offer.price) / meanDays;

    // The stretch is cut into terms, each with an allowance of its own.
    const { length } = cover.shapes;
    const terms = Math.max(1, Math.round(length / meanDays));
    let worth = 0;
    for (let term = 0; term < terms; term++) {
      const [from, end] = [Math.round((term * length) / terms), Math.round(((term + 1) * length) / terms)];
      const scale = meanDays / (end - from);
      const [capped, unlimited] = [
        cover.capped[end] - cover.capped[from],
        cover.unlimited[end] - cover.unlimited[from],
      ];
      worth += worthOf(offer, scale * capped, scale * unlimited) / scale;
    }
    return worth / length - offer.price / meanDays;
  }

  /**
   * Buying it just where it pays, or if it `isRequired` wherever there is usage. The stretch is gone through twice and
   * only the second round counts, so that it does not matter where the stretch cuts a trip.
   */
  onUse(future: number, factor: number, isRequired: boolean): Outcome {
    const { cover } = this;
    if (!cover?.layOut(future, factor * this.futures.rates[future])) return { gain: 0, fees: 0 };
    const { offer } = this.rung;
    const { term } = offer;
    const { length } = cover.shapes;
    const last = 2 * length;
    const [gains, fees] = [zeros(last + 1), zeros(last + 1)];
    for (let day = last - 1; day >= 0; day--) {
      gains[day] = gains[day + 1];
      fees[day] = fees[day + 1];
      if (!cover.isUsed(day % length)) continue;
      const logDay = cover.dayOf(day % length);
      const lasts = term.isFixed ? term.ends[logDay] - logDay : Math.round(term.meanDays);
      const end = Math.min(last, day + lasts);
      // A term that sticks out counts by its share.
      const share = (end - day) / (term.isFixed ? lasts : term.meanDays);
      const capped = upTo(cover.capped, end) - upTo(cover.capped, day);
      const unlimited = upTo(cover.unlimited, end) - upTo(cover.unlimited, day);
      const gain = share * (worthOf(offer, capped / share, unlimited / share) - offer.price) + gains[end];
      if (!isRequired && gain <= gains[day] + 1e-9 * offer.price) continue;
      gains[day] = gain;
      fees[day] = share * offer.price + fees[end];
    }
    return { gain: (gains[0] - gains[length]) / length, fees: (fees[0] - fees[length]) / length };
  }

  /** What it could cover by the day, within its limits. `onStop` hears each time that one is used up. */
  coverable(future: number, onStop?: OnStop): Coverable {
    const { cover, shares } = this;
    const rate = this.futures.rates[future];
    if (cover?.layOut(future, rate, onStop)) {
      const { length } = cover.shapes;
      return { capped: cover.capped[length] / length, unlimited: cover.unlimited[length] / length };
    }
    const { offer } = this.rung;
    const { meanDays } = offer.term;
    const inTerm = worthOfEven(
      { ...offer, includes: Infinity, discount: 1 },
      { ...shares, unlimited: 0 },
      rate * meanDays,
    );
    return { capped: inTerm / meanDays, unlimited: rate * shares.unlimited };
  }
}

const ALL_CAPPED: Coverable = { capped: 1, unlimited: 0 };

function sharesOf(known: KnownUsage, rung: Rung): Coverable {
  const total = sum(known.on(rung.ladder).amounts);
  const { capped, unlimited } = known.under(rung);
  if (total === 0) return ALL_CAPPED;
  return { capped: sum(capped.amounts) / total, unlimited: sum(unlimited?.amounts ?? []) / total };
}
