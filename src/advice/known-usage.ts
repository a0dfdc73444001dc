import { cached } from "../base/cache";
import { Recent } from "../base/recent";
import { countWhile } from "../base/search";
import type { DailySums } from "../engine/daily-sums";
import type { Term } from "../engine/days";
import { BUNDLES, type Ladder, type Rung } from "../engine/market";
import type { Scope, Workload } from "../engine/workload";
import { type SlicedRows, sliceRows } from "./slices";

const SLICINGS_KEPT = 4;

/** Sums by week or month, each spread evenly over its days before `reach`. */
function spread({ days, amounts }: DailySums, step: Term, reach: number): DailySums {
  const sums: DailySums = { days: [], amounts: [], rows: [] };
  days.forEach((from, at) => {
    const end = Math.min(step.endOf(from), days[at + 1] ?? Infinity, reach);
    for (let day = from; day < end; day++) {
      sums.days.push(day);
      sums.amounts.push(amounts[at] / (end - from));
      sums.rows.push(1);
    }
  });
  return sums;
}

/** The scope that a ladder's items are summed in, and their place in it. */
function placeOf({ index, items, rungs }: Ladder): [Scope, number] {
  if (index === BUNDLES) return ["all", 0];
  return rungs[0].offer.each ? ["each", items[0]] : [items, 0];
}

/** The usage that advice goes by: a log without its stray rows, up to a day. No price affects it. */
export class KnownUsage {
  /** The first known day with any usage, or else the log's first. */
  readonly start: number;
  private readonly spreads = new WeakMap<DailySums, DailySums>();
  private readonly slicings = new Recent<SlicedRows>(SLICINGS_KEPT);
  private byItem: DailySums[] | undefined;

  constructor(
    readonly workload: Workload,
    /** The first day that is not known as a whole. */
    readonly end: number,
    /** Where the rows are sums: what each one sums, and the first day that none does. */
    private readonly sums?: { step: Term; reach: number },
  ) {
    const [first = end] = this.all.days;
    this.start = first < end ? first : 0;
  }

  /** Sums by week or month can't show on which days and hours the usage came. */
  get showsDays(): boolean {
    return this.sums === undefined;
  }

  get all(): DailySums {
    return this.of("all");
  }

  of(scope: Scope, itemSet = 0): DailySums {
    if (scope !== "each") return this.byDay(this.workload.coverage(scope).daily[itemSet]);
    this.byItem ??= this.workload.coverage(scope).daily;
    return this.byDay(this.byItem[itemSet]);
  }

  on(ladder: Ladder): DailySums {
    return this.of(...placeOf(ladder));
  }

  /** A ladder's usage as one of its offers divides it, before any limit. */
  under({ offer, ladder }: Rung): { capped: DailySums; unlimited?: DailySums } {
    if (offer.excluded.length + offer.unlimited.length === 0) return { capped: this.on(ladder) };
    const [scope, itemSet] = placeOf(ladder);
    const { daily, unlimited } = this.workload.coverage(scope, { ...offer, limits: [] });
    return { capped: this.byDay(daily[itemSet]), unlimited: unlimited && this.byDay(unlimited.daily[itemSet]) };
  }

  /** The rows that draw on an offer's limits. Offers whose limits differ only in amount share them. */
  slicesUnder({ offer, ladder }: Rung): { sliced: SlicedRows; itemSet: number } {
    const [scope, itemSet] = placeOf(ladder);
    const windows = offer.limits.map(({ per }) => per);
    const apart = [...offer.excluded, ...offer.unlimited];
    const { workload } = this;
    const sliced = this.slicings.get(JSON.stringify([scope, windows, apart]), () =>
      sliceRows(
        { ...workload.rows, cost: workload.costsWithout(apart) },
        workload.itemSetsOf(scope),
        windows,
        workload.days,
      ),
    );
    return { sliced, itemSet };
  }

  /** The last known day with usage, if there is one. */
  lastUseOf({ days }: DailySums): number | undefined {
    return days[countWhile(days, (day) => day < this.end) - 1];
  }

  /** The days since the last use. Usage that began only today has none. */
  quietDaysOf(daily: DailySums): number {
    const last = this.lastUseOf(daily);
    if (last === undefined) return daily.days.length > 0 ? 0 : this.end;
    return this.end - 1 - last;
  }

  private byDay(daily: DailySums): DailySums {
    const { sums } = this;
    return sums ? cached(this.spreads, daily, () => spread(daily, sums.step, sums.reach)) : daily;
  }
}
