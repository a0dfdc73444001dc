import type { Forecasts, History } from "./forecaster";

/**
 * Forecasts for `history`, taken from those for `known` when the two differ only by a factor for each item, as after a
 * change of unit prices. Every forecaster scales with its input, so this saves training the LSTM again.
 */
export function rescale(forecasts: Forecasts, known: History, history: History): Forecasts | undefined {
  if (known.season !== history.season || known.periods.length !== history.periods.length) return undefined;
  const factors = new Map<number, number>();
  const isProportional = known.periods.every((before, index) => {
    const { items, amounts } = history.periods[index];
    if (items.length !== before.items.length) return false;
    return items.every((item, k) => {
      if (item !== before.items[k]) return false;
      if (before.amounts[k] === 0) return amounts[k] === 0;
      const factor = amounts[k] / before.amounts[k];
      if (!factors.has(item)) factors.set(item, factor);
      return Math.abs(factor - (factors.get(item) ?? 0)) <= 1e-12 * factor;
    });
  });
  if (!isProportional) return undefined;
  const periods = forecasts.periods.map(
    (totals) =>
      totals && { ...totals, amounts: totals.amounts.map((amount, k) => amount * (factors.get(totals.items[k]) ?? 1)) },
  );
  return { ...forecasts, periods };
}
