import { Recent } from "../base/recent";
import { type DailySums, dailySumsOf, type ItemSets, type Rows } from "./daily-sums";
import type { Days, Term } from "./days";
import type { Offer } from "./offer";
import type { Demands } from "./paper/round";
import { drainWindows, type LimitUse } from "./windows";

const COVERAGES_KEPT = 12;

/** One period's rows, with its items numbered from 0. */
export interface Round {
  firstRow: number;
  /** The log's item for each item number in `demands`. */
  items: Uint32Array;
  demands: Demands;
}

/** A period's forecast: of its own items in their order, then of the items that only the forecast names. */
export interface Expected {
  items: Uint32Array;
  forecast: Float64Array | undefined;
}

/** Every item in one item set, each in its own, or these in one. */
export type Scope = "all" | "each" | number[];

/** What decides how much of each row an offer could cover. */
export type CoverRules = Pick<Offer, "limits" | "excluded" | "unlimited">;
const COVERS_ALL: CoverRules = { limits: [], excluded: [], unlimited: [] };

/** What an offer with certain limits could cover, whether or not it is held. */
export interface Coverage {
  /** By row. Rows outside the scope have no meaning. */
  amounts: Float64Array;
  /** By item set. */
  daily: DailySums[];
  /** By limit. */
  uses: LimitUse[];
  /** What it covers outside its caps, which the amounts above leave out. */
  unlimited?: Coverage;
}

/** A log as the engine sees it. No price affects it, so it outlasts a change of offers. */
export class Workload {
  private readonly coverages = new Recent<Coverage>(COVERAGES_KEPT);

  constructor(
    readonly rows: Rows,
    /** Those in use, then those that only a forecast names. */
    readonly itemCount: number,
    readonly days: Days,
    readonly period: Term,
    readonly rounds: readonly Round[],
  ) {}

  coverage(scope: Scope, { limits, excluded, unlimited }: CoverRules = COVERS_ALL): Coverage {
    return this.coverages.get(JSON.stringify([scope, limits, excluded, unlimited]), () => {
      const { rows, days } = this;
      const itemSets = this.itemSetsOf(scope);
      const summed = (amounts: Float64Array, uses: LimitUse[] = []) => ({
        amounts,
        uses,
        daily: dailySumsOf(rows.item, amounts, itemSets, days),
      });
      const cost = this.costsWithout([...excluded, ...unlimited]);
      const drained = limits.length > 0 ? drainWindows({ ...rows, cost }, itemSets, limits, days) : undefined;
      const capped = summed(drained?.amounts ?? cost, drained?.uses);
      if (unlimited.length === 0) return capped;
      const others = this.costsWithout(unlimited);
      return { ...capped, unlimited: summed(rows.cost.map((each, row) => each - others[row])) };
    });
  }

  /** The rows' costs, with 0 for those of some items. */
  costsWithout(items: number[]): Float64Array {
    const { item, cost } = this.rows;
    const isLeftOut = new Uint8Array(this.itemCount);
    for (const each of items) isLeftOut[each] = 1;
    return items.length > 0 ? cost.map((amount, row) => (isLeftOut[item[row]] ? 0 : amount)) : cost;
  }

  itemSetsOf(scope: Scope): ItemSets {
    const setOf = new Int32Array(this.itemCount);
    if (scope === "all") return { count: 1, setOf };
    if (scope === "each") return { count: this.itemCount, setOf: setOf.map((_, item) => item) };
    setOf.fill(-1);
    for (const item of scope) setOf[item] = 0;
    return { count: 1, setOf };
  }
}
