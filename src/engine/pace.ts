// What the recent past says about the rest of a term. The paced strategy goes by it.
import { MONTH_DAYS } from "../base/length";
import { countWhile } from "../base/search";
import type { DailySums } from "./daily-sums";
import type { Offer } from "./offer";

/** In days. The longer ones are whole weeks, so that no weekday counts twice. */
const LOOK_BACKS = [3, 7, 14, 28, 56];
/** A look-back is judged by how well it foretold this many days. */
const FORETOLD = 14;
/** Half the error earns 16 times the weight. */
const SHARPNESS = 4;
/** The look-back over which the days' spread is measured. */
const SPREAD_DAYS = 28;
/** Usage is marked down by this many standard errors before it must pay for an offer. */
const CAUTION = 0.7;

/** For each day, the weight of each look-back: more for one that has foretold this log well on the days before. */
export function weightsByDay({ days, amounts }: DailySums, dayCount: number): number[][] {
  const before = new Float64Array(dayCount + 1);
  days.forEach((day, at) => (before[day + 1] = amounts[at]));
  for (let day = 0; day < dayCount; day++) before[day + 1] += before[day];
  const rateBefore = (day: number, length: number) =>
    (before[day] - before[Math.max(0, day - length)]) / Math.min(length, day);

  const errors = LOOK_BACKS.map(() => 0);
  return Array.from({ length: dayCount }, (_, day) => {
    if (day > FORETOLD) {
      const actual = rateBefore(day, FORETOLD);
      LOOK_BACKS.forEach((length, at) => (errors[at] += Math.abs(actual - rateBefore(day - FORETOLD, length))));
    }
    // Errors as small as rounding are no errors.
    const floor = 1e-9 * before[day] + Number.MIN_VALUE;
    const least = Math.min(...errors) + floor;
    const weights = errors.map((error) => (least / (error + floor)) ** SHARPNESS);
    const total = weights.reduce((sum, weight) => sum + weight);
    return weights.map((weight) => weight / total);
  });
}

/** Usage by the day, as several rates that may each come true. */
export interface Pace {
  rates: number[];
  /** They add up to 1. */
  weights: number[];
  /** Below 1: what usage is multiplied by to be on the safe side. */
  caution: number;
  /** The days since the first use, today included. */
  history: number;
  /** What today should still bring, if it has as many rows as a day with usage usually does. */
  restOfToday: number;
  /** Beside the rates, the usage that an offer covers outside its caps. */
  unlimitedRate?: number;
}

export interface Today {
  day: number;
  amount: number;
  rows: number;
}

/** Reads the pace off daily sums, from the days before today alone. */
export class Pacer {
  private day = NaN;
  /** Of the days before: a sum for each look-back, and the figures of the last SPREAD_DAYS. */
  private readonly sums = LOOK_BACKS.map(() => 0);
  private readonly recent = { sum: 0, squares: 0, rows: 0, days: 0 };

  /** `scale` stretches the look-backs for a term of that many months. */
  constructor(
    private readonly daily: DailySums,
    private readonly scale = 1,
  ) {}

  paceOn({ day, amount, rows }: Today, weights: number[]): Pace {
    if (day !== this.day) this.lookBackFrom(day);
    const { sums, recent, scale } = this;
    const history = day + 1 - Math.min(day, this.daily.days[0] ?? day);
    const rates = sums.slice();
    for (let at = 0; at < rates.length; at++)
      rates[at] = (sums[at] + amount) / Math.max(LOOK_BACKS[0], Math.min(LOOK_BACKS[at] * scale, history));
    const count = Math.min(SPREAD_DAYS, history);
    const mean = (recent.sum + amount) / count;
    const variance = Math.max(0, (recent.squares + amount * amount) / count - mean * mean);
    const spread = count > 1 && mean > 0 ? Math.sqrt(variance) / mean : 1;
    return {
      rates,
      weights,
      caution: 1 / (1 + (CAUTION * spread) / Math.sqrt(count)),
      history,
      restOfToday: recent.rows > 0 ? Math.max(0, recent.rows / recent.days - rows) * (recent.sum / recent.rows) : 0,
    };
  }

  private lookBackFrom(day: number): void {
    const { days, amounts, rows } = this.daily;
    const { sums, recent, scale } = this;
    recent.sum = recent.squares = recent.rows = recent.days = 0;
    let at = countWhile(days, (each) => each < day) - 1;
    let total = 0;
    for (let look = 0; look < sums.length; look++) {
      for (; at >= 0 && day - days[at] < LOOK_BACKS[look] * scale; at--) {
        total += amounts[at];
        if (day - days[at] >= SPREAD_DAYS) continue;
        recent.sum += amounts[at];
        recent.squares += amounts[at] * amounts[at];
        recent.rows += rows[at];
        recent.days++;
      }
      sums[look] = total;
    }
    this.day = day;
  }
}

/** A rate that the user vouches for. */
export function givenPace(rate: number): Pace {
  return { rates: [rate], weights: [1], caution: 1, history: Infinity, restOfToday: 0 };
}

export function meanRate({ rates, weights }: Pace): number {
  return rates.reduce((total, rate, at) => total + weights[at] * rate, 0);
}

/** What an offer should save on usage that is `sure` and on so many `days` at the pace, with so much allowance `left`. */
export function expectedSaving(
  { rates, weights, unlimitedRate = 0 }: Pace,
  offer: Offer,
  sure: number,
  days: number,
  left = offer.includes,
): number {
  let covered = 0;
  for (let at = 0; at < rates.length; at++) covered += weights[at] * Math.min(left, sure + rates[at] * days);
  return offer.discount * (covered + unlimitedRate * days);
}

export function monthsIn(days: number): number {
  return Math.max(1, Math.round(days / MONTH_DAYS));
}
