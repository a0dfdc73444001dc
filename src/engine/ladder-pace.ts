import { sumBetween } from "./daily-sums";
import type { Ladder, Rung } from "./market";
import { type Coverable, worthOf, worthOfEven } from "./offer";
import { expectedSaving, givenPace, meanRate, monthsIn, type Pace, Pacer } from "./pace";

/** A term of up to this many days may be bought on any history. */
const SHORT_TERM = 31;
/** Usage that has been this many times an offer's price needs no forecast. */
export const OVERDUE = 3;

/** What the ladders of one log share. */
export interface Pacing {
  /** By day. */
  weights: number[][];
  /** What a rung could cover by the day, where the settings forecast it. */
  givenRateOf?: (rung: Rung) => Coverable;
}

/** The pace of what each offer of one ladder could cover. */
export class LadderPace {
  /** Today's usage so far, by rung. */
  private readonly amounts: Float64Array;
  /** What each rung could cover, by row. */
  private readonly coverable: Float64Array[];
  private day = -1;
  private rows = 0;
  private readonly pacers: Pacer[][];

  constructor(
    readonly ladder: Ladder,
    private readonly pacing: Pacing,
  ) {
    this.amounts = new Float64Array(ladder.rungs.length);
    this.coverable = ladder.rungs.map(({ amounts }) => amounts);
    this.pacers = ladder.rungs.map(() => []);
  }

  moveTo(day: number): void {
    this.day = day;
    this.rows = 0;
    this.amounts.fill(0);
  }

  count(row: number): void {
    const { amounts, coverable } = this;
    for (let at = 0; at < coverable.length; at++) amounts[at] += coverable[at][row];
    this.rows++;
  }

  /** `months` stretches the look-backs. */
  paceOf(rung: Rung, months = 1): Pace {
    const { weights, givenRateOf } = this.pacing;
    const { offer } = rung;
    if (givenRateOf) {
      const { capped, unlimited } = givenRateOf(rung);
      const { meanDays } = offer.term;
      const inTerm = worthOfEven({ ...offer, includes: Infinity, discount: 1 }, { capped, unlimited: 0 }, meanDays);
      return { ...givenPace(inTerm / meanDays), unlimitedRate: unlimited };
    }
    const at = this.ladder.rungs.indexOf(rung);
    const today = { day: this.day, amount: this.amounts[at], rows: this.rows };
    const pacer = (this.pacers[at][months] ??= new Pacer(rung.daily, months));
    const pace = pacer.paceOn(today, weights[today.day]);
    if (!rung.unlimited) return pace;
    const unlimited = new Pacer(rung.unlimited.daily, months).paceOn(
      { day: this.day, amount: 0, rows: 0 },
      pace.weights,
    );
    return { ...pace, history: Math.max(pace.history, unlimited.history), unlimitedRate: meanRate(unlimited) };
  }

  /** What the offer would have saved from a day until now. */
  worthSince(rung: Rung, from: number): number {
    const today = this.amounts[this.ladder.rungs.indexOf(rung)];
    const unlimited = rung.unlimited ? sumBetween(rung.unlimited.daily, from, this.day) : 0;
    return worthOf(rung.offer, sumBetween(rung.daily, from, this.day) + today, unlimited);
  }

  /**
   * Whether the past bears out a purchase of so many days. A long one needs a history of half its length, and must
   * beat the shorter offers at look-backs of its own scale, on no more days than that history has.
   */
  vouchesFor(rung: Rung, days: number): boolean {
    if (days <= SHORT_TERM) return true;
    const { history } = this.paceOf(rung);
    if (2 * history < days && this.worthSince(rung, 0) < OVERDUE * rung.offer.price) return false;
    const dailyGain = (each: Rung, length: number) => {
      const saving = expectedSaving(
        this.paceOf(each, monthsIn(days)),
        each.offer,
        0,
        Math.min(length, Math.max(SHORT_TERM, history)),
      );
      return (saving - each.offer.price) / length;
    };
    const shorter = this.ladder.rungs.filter(({ offer }) => offer.term.meanDays < rung.offer.term.meanDays);
    return dailyGain(rung, days) > Math.max(0, ...shorter.map((each) => dailyGain(each, each.offer.term.meanDays)));
  }
}
