import { ParallelSums, Sum, sum } from "../../base/decimal";

/** What is on offer in one period. Infinity stands for "not on offer". */
export interface RoundPrices {
  /** C_k by item. It also covers items that only the forecast names, which come after the ones in use. */
  plans: Float64Array;
  /** B */
  bundle: number;
}

/** A log of few items needs only a byte for each row. */
export type ItemNumbers = Uint8Array | Uint32Array;

/** One period's usage rows in replay order, with items numbered from 0. */
export interface Demands {
  item: ItemNumbers;
  cost: Float64Array;
  /** z_k by item. */
  totals: Float64Array;
}

/** y_k by item, or nothing in a period with no forecast. */
export type Forecast = Float64Array | undefined;

export const BUNDLE = -1;

export interface Buy {
  row: number;
  /** An item's number, or BUNDLE. */
  item: number;
}

export interface Outcome {
  cost: number;
  buys: Buy[];
  /** What was paid as you go, by item. */
  paid: Float64Array;
}

export function demandsOf(item: ItemNumbers, cost: Float64Array, itemCount: number): Demands {
  const totals = new ParallelSums(itemCount);
  for (let row = 0; row < item.length; row++) totals.add(item[row], cost[row]);
  return { item, cost, totals: totals.values };
}

/** u_k: the cost of a row's item in the period, up to and including that row. */
export function usedBy({ item, cost }: Demands, row: number): number {
  const used = new Sum();
  for (let at = 0; at <= row; at++) if (item[at] === item[row]) used.add(cost[at]);
  return used.value;
}

function priceOf(item: number, prices: RoundPrices): number {
  return item === BUNDLE ? prices.bundle : prices.plans[item];
}

export function outcomeOf(buys: Buy[], paid: Float64Array, prices: RoundPrices): Outcome {
  return { cost: sum(paid) + sum(buys.map((buy) => priceOf(buy.item, prices))), buys, paid };
}
