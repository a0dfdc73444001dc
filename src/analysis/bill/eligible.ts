// All usage that commitments could cover, covered or not, at what it would cost without any.
import { Numbering } from "../../base/numbering";
import type { LogToday } from "../replay/today";
import { itemCoversOf } from "./covers";
import { priceSharesOf } from "./discounts";
import { type Grid, hoursOf, type TimedRows } from "./hours";
import { spanOf } from "./span";

export interface Items {
  items: readonly string[];
  /** Their costs over the whole log. */
  totals: readonly number[];
  /** Above 1 where a commitment replaces a discount that an item's costs have in them. */
  rateShares?: readonly number[];
}

export interface Eligible extends Required<Items> {
  hours: Grid;
  /** The start of the bill's last row, and of its last on-demand row that cost something. */
  last: number;
  lastOnDemand: number;
}

function rowsOf({ byDay, strays }: LogToday, names: Numbering): TimedRows {
  const { bill, prepared } = byDay;
  const { rows, items } = prepared.usage;
  items.forEach((name) => names.numberOf(name));
  const covers = itemCoversOf(bill);
  const shares = items.map((name) => priceSharesOf(bill, name).onDemand);
  if (covers.length + strays.list.length === 0 && shares.every((share) => share === 1)) return rows;

  const length = covers.reduce((count, { byTime }) => count + byTime.size, rows.time.length);
  const [time, item, amount] = [new Float64Array(length), new Uint32Array(length), new Float64Array(length)];
  time.set(rows.time);
  item.set(rows.item);
  amount.set(rows.amount.map((cost, row) => cost * shares[item[row]]));
  for (const { from, end } of strays.list) amount.fill(0, from, end);
  let row = rows.time.length;
  for (const { item: name, byTime, share } of covers) {
    const k = names.numberOf(name);
    for (const [start, list] of byTime) [time[row], item[row], amount[row++]] = [start, k, list * share];
  }
  return { time, item, amount };
}

export function eligibleOf(log: LogToday, timeZone: string): Eligible {
  const { prepared, bill, workload } = log.byDay;
  const names = new Numbering();
  const rows = rowsOf(log, names);
  const items = names.names;
  const totals = items.map(() => 0);
  rows.amount.forEach((amount, row) => (totals[rows.item[row]] += amount));
  const span = spanOf(log);
  const lastPaid = workload.rows.cost.subarray(0, log.lastRow + 1).findLastIndex((cost) => cost > 0);
  return {
    items,
    totals,
    rateShares: items.map((item) => priceSharesOf(bill, item).rate),
    hours: hoursOf(prepared, timeZone, rows, span),
    last: span.last,
    lastOnDemand: workload.rows.time[lastPaid] ?? -Infinity,
  };
}
