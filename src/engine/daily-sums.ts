import { ParallelSums, sum } from "../base/decimal";
import { countWhile } from "../base/search";
import type { Days } from "./days";

export interface Rows {
  time: Float64Array;
  item: Uint32Array;
  cost: Float64Array;
}

/** Which items share an allowance and its windows: those in one item set. */
export interface ItemSets {
  count: number;
  /** By item, and -1 for one that is not covered. */
  setOf: Int32Array;
}

/** One item set's sums, for the days on which it has any. */
export interface DailySums {
  days: number[];
  amounts: number[];
  rows: number[];
}

export function dailySumsOf(
  item: Uint32Array,
  amounts: Float64Array,
  { count, setOf }: ItemSets,
  days: Days,
): DailySums[] {
  const sums = Array.from({ length: count }, (): DailySums => ({ days: [], amounts: [], rows: [] }));
  const today = new ParallelSums(count);
  const rows = new Uint32Array(count);
  for (let day = 0; day < days.count; day++) {
    const used: number[] = [];
    for (let row = days.firstRowOf(day), end = days.firstRowOf(day + 1); row < end; row++) {
      const itemSet = setOf[item[row]];
      if (itemSet < 0 || amounts[row] === 0) continue;
      if (rows[itemSet]++ === 0) used.push(itemSet);
      today.add(itemSet, amounts[row]);
    }
    for (const itemSet of used) {
      sums[itemSet].days.push(day);
      sums[itemSet].amounts.push(today.take(itemSet));
      sums[itemSet].rows.push(rows[itemSet]);
      rows[itemSet] = 0;
    }
  }
  return sums;
}

export function sumOn({ days, amounts }: DailySums, day: number): number {
  const at = countWhile(days, (each) => each < day);
  return days[at] === day ? amounts[at] : 0;
}

export function sumBetween({ days, amounts }: DailySums, from: number, end: number): number {
  const indexOf = (day: number) => countWhile(days, (each) => each < day);
  return sum(amounts.slice(indexOf(from), indexOf(end)));
}
