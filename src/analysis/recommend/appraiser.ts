import { cached } from "../../base/cache";
import { sum } from "../../base/decimal";
import { MONTH_DAYS } from "../../base/length";
import { LadderPace, type Pacing } from "../../engine/ladder-pace";
import type { Ladder, Market, Rung } from "../../engine/market";
import { expectedSaving, givenPace, meanRate, type Pace } from "../../engine/pace";
import { givenRates } from "../../engine/strategies";
import type { Expected } from "../../engine/workload";
import type { Recently } from "./recent";

/** What is held together: one bundle, plans of different ladders, or nothing. */
export type Course = Rung[];

/** A pass of fewer days is bought on days of use, and not held throughout. */
export const isPass = ({ offer: { term } }: Rung) => term.length !== undefined && term.meanDays < 7;

/** Says what courses are worth at the recent pace, by the paced strategy's own pace. */
export class Appraiser {
  /** Where a term is the whole log, money is for another log like this one, and else by the month. */
  readonly per: "month" | "log";
  readonly usage: number;
  /** Of all usage. */
  readonly pace: Pace;
  readonly fromForecast: boolean;
  private readonly days: number;
  private readonly pacing: Pacing;
  private readonly ladderPaces = new Map<Ladder, LadderPace>();
  private readonly paces = new Map<Rung, Pace>();

  constructor(
    readonly recently: Recently,
    readonly market: Market,
    given: Expected,
  ) {
    const { byDay, weights, pace } = recently;
    const { days } = market.workload;
    this.per = days.isDated && market.offers.every(({ term }) => term.length) ? "month" : "log";
    this.days = this.per === "month" ? MONTH_DAYS : days.count;
    this.fromForecast = given.forecast !== undefined;
    const logRateOf = ({ items }: Ladder) =>
      (items.length > 0 ? sum(items.map((item) => byDay.totals[item] ?? 0)) : byDay.payAsYouGo) / days.count;
    const givenRateOf =
      givenRates(market, given) ??
      (this.per === "log" ? ({ ladder }: Rung) => ({ capped: logRateOf(ladder), unlimited: 0 }) : undefined);
    this.pacing = { weights, givenRateOf, dailyOf: ({ daily }) => recently.dailyOf(daily) };
    this.pace = givenRateOf
      ? givenPace(given.forecast ? sum(given.forecast) / market.workload.period.meanDays : logRateOf(market.bundles))
      : pace;
    this.usage = this.days * meanRate(this.pace);
  }

  ladderPaceOf(ladder: Ladder): LadderPace {
    return cached(this.ladderPaces, ladder, () => {
      const ladderPace = new LadderPace(ladder, this.pacing);
      ladderPace.moveToEndOf(this.recently.lastDay);
      return ladderPace;
    });
  }

  paceOf(rung: Rung): Pace {
    return cached(this.paces, rung, () => this.ladderPaceOf(rung.ladder).paceOf(rung));
  }

  /** What a course saves less what it costs, with usage at `factor` times the pace. */
  gainOf(course: Course, factor = 1): number {
    let gain = 0;
    for (const rung of course) gain += this.gainAt(rung, this.paceOf(rung), factor);
    return gain;
  }

  /** The same at the usage of one of the log's months. */
  gainInMonth(course: Course, from: number, end: number): number {
    return sum(course.map((rung) => this.gainAt(rung, this.ladderPaceOf(rung.ladder).paceOfMonth(rung, from, end), 1)));
  }

  feesOf(course: Course): number {
    return sum(course.map((rung) => rung.offer.price * this.purchasesOf(rung, this.paceOf(rung))));
  }

  isVouchedFor(rung: Rung): boolean {
    return this.ladderPaceOf(rung.ladder).vouchesFor(rung, Math.floor(rung.offer.term.meanDays));
  }

  private purchasesOf(rung: Rung, { activeShare }: Pace): number {
    return this.days * Math.min(1 / rung.offer.term.meanDays, isPass(rung) ? activeShare : 1);
  }

  private gainAt(rung: Rung, pace: Pace, factor: number): number {
    const { offer } = rung;
    // A pass begins on a day of use, which has more than the average day.
    const days = offer.term.meanDays + (isPass(rung) && pace.activeShare > 0 ? 1 / pace.activeShare - 1 : 0);
    return (expectedSaving(pace, offer, 0, factor * days) - offer.price) * this.purchasesOf(rung, pace);
  }
}
