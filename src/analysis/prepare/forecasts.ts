import { Numbering } from "../../base/numbering";
import type { Expected } from "../../engine/workload";
import { type Forecaster, type Forecasts, type History, type ItemTotals, totalsOf } from "../../forecast/forecaster";
import { lstm } from "../../forecast/lstm";
import { rescale } from "../../forecast/rescale";
import { average, previous, seasonal } from "../../forecast/simple";
import type { Settings } from "../../settings/resolve";
import { elapsedIn, type Period, type Periods } from "./periods";

const FORECASTERS = { previous, average, seasonal, lstm } satisfies Record<string, Forecaster>;
const CHEAP = ["previous", "average", "seasonal"] as const;
const SEASONS = { none: 1, day: 7, week: 52, month: 12, quarter: 4, year: 1 };
/** A last period of which the log covers less than this says too little about its total. */
const LEAST_COVERED = 0.25;

/** One forecaster's view of a log. No price affects it. */
export interface PeriodForecasts {
  forecaster: string;
  periods: Expected[];
  next: ItemTotals;
  note?: string;
}

export interface LogForecasts {
  /** The usage's items, then those that only costPlan.forecast names. */
  items: string[];
  /** Several under `auto`. */
  candidates: PeriodForecasts[];
}

/** The last period feeds only the advice for the next, so where it is partial it stands in at the size of a whole one. */
function historyOf({ list, length }: Periods): History {
  const periods = list.map(({ items, demands }): ItemTotals => ({ items, amounts: demands.totals }));
  const last = list[list.length - 1];
  if (last.partial && last.span) {
    const share = elapsedIn(last) / (last.span.end - last.span.start);
    const scaled = { items: last.items, amounts: last.demands.totals.map((total) => total / share) };
    periods[list.length - 1] =
      share < LEAST_COVERED && list.length > 1 && !list[list.length - 2].partial ? periods[list.length - 2] : scaled;
  }
  return { periods, season: SEASONS[length] };
}

function periodForecastsOf(
  forecaster: string,
  { periods, note }: Forecasts,
  list: Period[],
  itemCount: number,
): PeriodForecasts {
  const numbers = new Int32Array(itemCount).fill(-1);
  const expected = list.map((period, index): Expected => {
    const totals = periods[index];
    if (!totals) return { items: period.items, forecast: undefined };
    const items = [...period.items];
    items.forEach((item, k) => (numbers[item] = k));
    for (const item of totals.items.filter((each) => numbers[each] < 0)) {
      numbers[item] = items.length;
      items.push(item);
    }
    const forecast = new Float64Array(items.length);
    totals.items.forEach((item, k) => (forecast[numbers[item]] = totals.amounts[k]));
    for (const item of items) numbers[item] = -1;
    return { items: Uint32Array.from(items), forecast };
  });
  return { forecaster, periods: expected, next: periods[list.length] ?? totalsOf(new Map()), note };
}

/** What the LSTM has already learned about a log. */
export type Trained = { history: History; forecasts: Forecasts }[];

export async function forecastsOf(
  usedItems: string[],
  periods: Periods,
  settings: Settings,
  trained: Trained = [],
  onProgress?: (fraction: number) => void,
): Promise<LogForecasts> {
  const given = Object.entries(settings.forecast);
  if (given.length > 0) {
    const ids = new Numbering(usedItems);
    const totals = totalsOf(new Map(given.map(([item, amount]) => [ids.numberOf(item.normalize()), amount])));
    const forecasts = { periods: new Array<ItemTotals>(periods.list.length + 1).fill(totals) };
    return { items: ids.names, candidates: [periodForecastsOf("settings", forecasts, periods.list, ids.names.length)] };
  }

  const history = historyOf(periods);
  const candidates: PeriodForecasts[] = [];
  for (const name of settings.forecaster === "auto" ? CHEAP : [settings.forecaster]) {
    const known =
      name === "lstm" ? trained.map((each) => rescale(each.forecasts, each.history, history)).find(Boolean) : undefined;
    const forecasts = known ?? (await FORECASTERS[name](history, onProgress));
    if (name === "lstm" && !known) trained.push({ history, forecasts });
    candidates.push(periodForecastsOf(name, forecasts, periods.list, usedItems.length));
  }
  return { items: usedItems, candidates };
}
