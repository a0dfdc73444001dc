// What the usage costs as you go. No price affects it.
import { FOUR_WEEKS, futuresOf } from "../../advice/futures";
import type { KnownUsage } from "../../advice/known-usage";
import { meanOf } from "../../advice/table";
import { tidy } from "../../base/decimal";
import { MONTH_DAYS } from "../../base/length";
import { sumBetween } from "../../engine/daily-sums";
import type { Spending } from "../../result/recommendation";
import type { LogByDay } from "../replay/log-by-day";
import type { LogToday } from "../replay/today";

/** Fewer days than this have no trend. */
const TREND_DAYS = 42;
const STEADY = 1.15;

/** The log's calendar months. */
export function monthsOf(byDay: LogByDay): { from: number; end: number; partial: boolean }[] {
  const month = byDay.workload.days.termOf({ unit: "month", count: 1, calendar: true });
  const { spans } = byDay.renewalsOf(month);
  return spans.map(({ from, end, share }) => ({ from: month.startOf(from), end, partial: share < 1 }));
}

/** The items that have had usage within a month of the last known day. */
export function activeItemsOf(known: KnownUsage, itemCount: number): number[] {
  const { rows, days } = known.workload;
  const isActive = new Uint8Array(itemCount);
  const end = days.firstRowOf(known.end + 1);
  for (let row = days.firstRowOf(known.end - Math.ceil(MONTH_DAYS)); row < end; row++)
    if (rows.cost[row] > 0) isActive[rows.item[row]] = 1;
  return [...isActive.keys()].filter((item) => isActive[item]);
}

function trendOf(known: KnownUsage, recentPerMonth: number): Spending["trend"] {
  const days = known.end - known.start;
  if (days < TREND_DAYS) return undefined;
  const usual = (MONTH_DAYS * sumBetween(known.all, known.start, known.end)) / days;
  return recentPerMonth > STEADY * usual ? "rising" : STEADY * recentPerMonth < usual ? "falling" : "steady";
}

/** `months` is the log's length. Its totals hold the stray rows, and what is said of the recent weeks does not. */
export function spendingOf(log: LogToday, known: KnownUsage, months: number | undefined): Spending {
  const { byDay } = log;
  const activeItems = activeItemsOf(known, byDay.totals.length).length;
  if (months === undefined) return { activeItems, months: [] };
  const { all } = log.whole;
  const recentPerMonth = tidy(MONTH_DAYS * meanOf(futuresOf(known, known.all, FOUR_WEEKS).rates));
  return {
    perMonth: tidy(byDay.payAsYouGo / months),
    recentPerMonth,
    trend: trendOf(known, recentPerMonth),
    activeItems,
    months: monthsOf(byDay).map(({ from, end, partial }) => ({
      start: byDay.dateOf(from),
      end: byDay.dateOf(end),
      partial,
      cost: tidy(sumBetween(all, from, end)),
    })),
  };
}
