import { Recent } from "../base/recent";
import { type DailySums, dailySumsOf, type ItemSets, type Rows } from "./daily-sums";
import type { Days, Term } from "./days";
import type { Limit } from "./offer";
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

/** What an offer with certain limits could cover, whether or not it is held. */
export interface Coverage {
  /** By row. Rows outside the scope have no meaning. */
  amounts: Float64Array;
  /** By item set. */
  daily: DailySums[];
  /** By limit. */
  uses: LimitUse[];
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

  coverage(scope: Scope, limits: Limit[] = []): Coverage {
    return this.coverages.get(JSON.stringify([scope, limits]), () => {
      const { rows, days } = this;
      const itemSets = this.itemSetsOf(scope);
      const { amounts, uses } =
        limits.length > 0 ? drainWindows(rows, itemSets, limits, days) : { amounts: rows.cost, uses: [] };
      return { amounts, uses, daily: dailySumsOf(rows.item, amounts, itemSets, days) };
    });
  }

  private itemSetsOf(scope: Scope): ItemSets {
    const setOf = new Int32Array(this.itemCount);
    if (scope === "all") return { count: 1, setOf };
    if (scope === "each") return { count: this.itemCount, setOf: setOf.map((_, item) => item) };
    setOf.fill(-1);
    for (const item of scope) setOf[item] = 0;
    return { count: 1, setOf };
  }
}
