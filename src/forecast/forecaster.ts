/** Cost by item in one period. Only items with an amount are listed, so work grows with usage and not with items. */
export interface ItemTotals {
  items: Uint32Array;
  amounts: Float64Array;
}

export interface History {
  periods: readonly ItemTotals[];
  /** Periods in one cycle of usage: 7 for days, 12 for months. */
  season: number;
}

export interface Forecasts {
  /** Entry i forecasts period i from the periods before it alone. The last entry is for the period after the log. */
  periods: (ItemTotals | undefined)[];
  note?: string;
}

export type Forecaster = (history: History, onProgress?: (fraction: number) => void) => Forecasts | Promise<Forecasts>;

export function totalsOf(byItem: ReadonlyMap<number, number>): ItemTotals {
  return { items: Uint32Array.from(byItem.keys()), amounts: Float64Array.from(byItem.values()) };
}

export function meanOf(periods: readonly ItemTotals[]): ItemTotals {
  const sums = new Map<number, number>();
  for (const { items, amounts } of periods)
    items.forEach((item, k) => sums.set(item, (sums.get(item) ?? 0) + amounts[k]));
  const { items, amounts } = totalsOf(sums);
  return { items, amounts: amounts.map((amount) => amount / periods.length) };
}

/** Runs `forecast` for every period that has one before it. */
export function eachPeriod({ periods }: History, forecast: (index: number) => ItemTotals): Forecasts {
  return { periods: [undefined, ...periods.map((_, before) => forecast(before + 1))] };
}
