import type { ItemSets, Rows } from "./daily-sums";
import type { Days } from "./days";
import type { Limit } from "./offer";

/** What is left of a limit is a long run of subtractions, so it is trusted to this share of the limit. */
const SLACK = 1e-12;

/** By item set. */
export interface LimitUse {
  windows: Uint32Array;
  /** The windows in which the limit left something uncovered. */
  hit: Uint32Array;
}

/** Each row's coverable amount: the least of its cost and what is left in each of its item set's windows. */
export function drainWindows(
  { time, item, cost }: Rows,
  { count, setOf }: ItemSets,
  limits: Limit[],
  days: Days,
): { amounts: Float64Array; uses: LimitUse[] } {
  const amounts = new Float64Array(cost.length);
  const states = limits.map((limit) => ({
    limit,
    closes: new Float64Array(count).fill(-Infinity),
    left: new Float64Array(count),
    isHit: new Uint8Array(count),
    use: { windows: new Uint32Array(count), hit: new Uint32Array(count) },
  }));

  for (let row = 0; row < cost.length; row++) {
    const itemSet = setOf[item[row]];
    if (itemSet < 0 || cost[row] === 0) continue;
    let amount = cost[row];
    for (const { limit, closes, left, isHit, use } of states) {
      if (time[row] >= closes[itemSet]) {
        closes[itemSet] = days.closeOf(limit.per, time[row]);
        left[itemSet] = limit.amount;
        isHit[itemSet] = 0;
        use.windows[itemSet]++;
      }
      if (left[itemSet] + SLACK * limit.amount < amount) amount = left[itemSet];
    }
    for (const { limit, left, isHit, use } of states) {
      left[itemSet] -= amount;
      if (left[itemSet] > SLACK * limit.amount) continue;
      left[itemSet] = 0;
      if (amount === cost[row] || isHit[itemSet]) continue;
      isHit[itemSet] = 1;
      use.hit[itemSet]++;
    }
    amounts[row] = amount;
  }
  return { amounts, uses: states.map(({ use }) => use) };
}
