// What each course costs in each future. The choice and every figure of the answer read this one table.
import { cached } from "../base/cache";
import { sum } from "../base/decimal";
import type { DailySums } from "../engine/daily-sums";
import { BUNDLES, type Ladder, type Market, type Rung } from "../engine/market";
import type { Stops } from "../result/recommendation";
import { Biller } from "./billing";
import type { Futures } from "./futures";
import type { KnownUsage } from "./known-usage";
import { stopsIn } from "./stops";

/** An offer, and whether it is held throughout or bought only where it pays. */
export interface Holding {
  rung: Rung;
  onUse: boolean;
}

/** What is held together: one bundle, plans of different ladders, or nothing. */
export type Course = Holding[];

export interface TableSource {
  known: KnownUsage;
  market: Market;
  /** The offers without which the vendor sells no usage. */
  isRequired: (rung: Rung) => boolean;
  /** How many days a future has, and how many the table's money is for. */
  length: number;
  moneyDays: number;
  /** The futures of some items' usage. With no `items` it is all usage. */
  futuresOf: (daily: DailySums, items?: number[]) => Futures;
}

interface Billed {
  gains: Float64Array;
  fees: number;
}

export const meanOf = (values: ArrayLike<number>) => sum(values) / values.length;

function addUp(lists: Float64Array[], count: number): Float64Array {
  const totals = new Float64Array(count);
  for (const list of lists) for (let k = 0; k < count; k++) totals[k] += list[k];
  return totals;
}

export class CostTable {
  /** What each future costs as you go. */
  readonly usage: Float64Array;
  private readonly bundleFutures: Futures;
  private readonly planFutures: Futures[];
  private readonly billers = new Map<Rung, Biller>();
  private readonly billed = { held: new Map<Rung, Billed>(), onUse: new Map<Rung, Billed>() };
  private readonly stops = new Map<Rung, Stops>();

  /** Each ladder of plans has futures of its own. A bundle covers their sum, and the items that no plan covers. */
  constructor(readonly source: TableSource) {
    const { known, market, futuresOf, moneyDays } = source;
    const all = futuresOf(known.all);
    this.planFutures = market.plans.map((ladder) => futuresOf(known.on(ladder), ladder.items));
    this.bundleFutures = all;
    if (market.plans.length > 0) {
      const others = [...market.planOf.keys()].filter((item) => market.planOf[item] < 0);
      const parts = [...this.planFutures, ...(others.length > 0 ? [futuresOf(known.of(others), others)] : [])];
      this.bundleFutures = {
        ...all,
        rates: addUp(
          parts.map(({ rates }) => rates),
          all.rates.length,
        ),
      };
    }
    this.usage = this.bundleFutures.rates.map((rate) => rate * moneyDays);
  }

  /** A ladder's expected usage. */
  usageOn(ladder: Ladder): number {
    return meanOf(this.futuresOn(ladder).rates) * this.source.moneyDays;
  }

  billerOf(rung: Rung): Biller {
    const { known, length } = this.source;
    return cached(this.billers, rung, () => new Biller(known, rung, this.futuresOn(rung.ladder), length));
  }

  /** What a course saves against paying as you go, in each future. `factor` multiplies the usage. */
  gainsOf(course: Course, factor = 1): Float64Array {
    const gains = course.map((holding) => (factor === 1 ? this.billedOf(holding) : this.bill(holding, factor)).gains);
    return gains.length === 1 ? gains[0] : addUp(gains, this.usage.length);
  }

  gainOf(course: Course, factor = 1): number {
    return meanOf(this.gainsOf(course, factor));
  }

  /** What one course saves against another, in each future. */
  savingsOf(course: Course, against: Course): Float64Array {
    const other = this.gainsOf(against);
    return this.gainsOf(course).map((gain, k) => gain - other[k]);
  }

  feesOf(course: Course): number {
    return sum(course.map((holding) => this.billedOf(holding).fees));
  }

  /** The expected stops, for as many days as the money is for. */
  stopsOf(rung: Rung): Stops {
    const { length, moneyDays, known } = this.source;
    return cached(this.stops, rung, () => {
      const each = Array.from(this.usage, (_, k) => stopsIn(this.billerOf(rung), k, length, known.workload.days));
      const expected = (key: keyof Stops) => moneyDays * meanOf(each.map((stops) => stops[key]));
      return { count: expected("count"), hours: expected("hours") };
    });
  }

  private futuresOn({ index }: Ladder): Futures {
    return index === BUNDLES ? this.bundleFutures : this.planFutures[index];
  }

  private billedOf(holding: Holding): Billed {
    return cached(this.billed[holding.onUse ? "onUse" : "held"], holding.rung, () => this.bill(holding, 1));
  }

  private bill({ rung, onUse }: Holding, factor: number): Billed {
    const { moneyDays, isRequired } = this.source;
    const biller = this.billerOf(rung);
    if (!onUse || !biller.canBuyOnUse) {
      const fees = (moneyDays * rung.offer.price) / rung.offer.term.meanDays;
      return { gains: this.usage.map((_, k) => moneyDays * biller.held(k, factor)), fees };
    }
    const outcomes = Array.from(this.usage, (_, k) => biller.onUse(k, factor, isRequired(rung)));
    return {
      gains: Float64Array.from(outcomes, ({ gain }) => moneyDays * gain),
      fees: moneyDays * meanOf(outcomes.map(({ fees }) => fees)),
    };
  }
}
