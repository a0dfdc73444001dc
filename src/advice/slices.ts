// Limits are billed at many levels of usage. Rows that share a day and all their windows can be billed as one slice.
import type { Length } from "../base/length";
import { countWhile } from "../base/search";
import type { ItemSets, Rows } from "../engine/daily-sums";
import type { Days } from "../engine/days";
import type { Limit } from "../engine/offer";

/** What is left of a limit is a long run of subtractions, so it is trusted to this share of the limit. */
const SLACK = 1e-9;

/** One item set's slices, in the order of time. */
interface Slices {
  days: number[];
  amounts: number[];
  firstRows: number[];
  /** By limit: when the slice's window closes. */
  closes: number[][];
}

export interface SlicedRows {
  rows: Rows;
  /** By item set. */
  slices: Slices[];
  /** The next row of the same slice, or 0 after its last. */
  nextRows: Uint32Array;
}

export function sliceRows(rows: Rows, { count, setOf }: ItemSets, windows: Length[], days: Days): SlicedRows {
  const { time, item, cost } = rows;
  const slices = Array.from({ length: count }, (): Slices => ({
    days: [],
    amounts: [],
    firstRows: [],
    closes: windows.map(() => []),
  }));
  const nextRows = new Uint32Array(cost.length);
  const lastRows = new Uint32Array(count);
  const firstClose = new Float64Array(count).fill(-Infinity);

  const open = (itemSet: number, day: number, row: number) => {
    const own = slices[itemSet];
    own.days.push(day);
    own.amounts.push(cost[row]);
    own.firstRows.push(row);
    firstClose[itemSet] = Infinity;
    own.closes.forEach((closes, at) => {
      const running = closes.at(-1) ?? -Infinity;
      const close = time[row] < running ? running : days.closeOf(windows[at], time[row]);
      closes.push(close);
      firstClose[itemSet] = Math.min(firstClose[itemSet], close);
    });
  };

  for (let day = 0; day < days.count; day++) {
    for (let row = days.firstRowOf(day), end = days.firstRowOf(day + 1); row < end; row++) {
      const itemSet = setOf[item[row]];
      if (itemSet < 0 || cost[row] === 0) continue;
      const own = slices[itemSet];
      const last = own.days.length - 1;
      if (time[row] < firstClose[itemSet] && own.days[last] === day) {
        own.amounts[last] += cost[row];
        nextRows[lastRows[itemSet]] = row;
      } else {
        open(itemSet, day, row);
      }
      lastRows[itemSet] = row;
    }
  }
  return { rows, slices, nextRows };
}

/** Hears that a limit was used up at one instant, and stays so until another. */
export type OnStop = (from: number, until: number) => void;

/** Goes through days of the log with their usage scaled, and keeps what is left of each limit. */
export class LimitMeter {
  private readonly slices: Slices;
  private readonly left: Float64Array;
  private readonly closes: Float64Array;
  private day = NaN;
  private at = 0;

  constructor(
    private readonly sliced: SlicedRows,
    itemSet: number,
    private readonly limits: Limit[],
  ) {
    this.slices = sliced.slices[itemSet];
    this.left = new Float64Array(limits.length);
    this.closes = new Float64Array(limits.length);
  }

  /** Forgets the days so far. */
  restart(): void {
    this.day = NaN;
  }

  /** What the limits cover of a day's usage times `factor`. */
  cover(day: number, factor: number, onStop?: OnStop): number {
    if (day !== this.day + 1) this.jumpTo(day, factor);
    this.day = day;
    let covered = 0;
    while (this.slices.days[this.at] === day) covered += this.drain(this.at++, factor, onStop);
    return covered;
  }

  /** The windows that are running on that day have been drained since they opened. */
  private jumpTo(day: number, factor: number): void {
    const { days, closes } = this.slices;
    const at = countWhile(days, (each) => each < day);
    let from = at;
    while (from > 0 && closes.some((close) => close[from - 1] === close[at])) from--;
    this.closes.fill(NaN);
    for (; from < at; from++) this.drain(from, factor);
    this.at = at;
  }

  private drain(at: number, factor: number, onStop?: OnStop): number {
    const { limits, left, closes, slices } = this;
    let covered = factor * slices.amounts[at];
    for (let limit = 0; limit < limits.length; limit++) {
      if (closes[limit] !== slices.closes[limit][at]) left[limit] = limits[limit].amount;
      closes[limit] = slices.closes[limit][at];
      covered = Math.min(covered, left[limit]);
    }
    if (covered === 0) return 0;
    let until = 0;
    for (let limit = 0; limit < limits.length; limit++) {
      left[limit] -= covered;
      if (left[limit] > SLACK * limits[limit].amount) continue;
      left[limit] = 0;
      until = Math.max(until, closes[limit]);
    }
    if (until > 0) onStop?.(this.timeOfUsing(at, covered / factor), until);
    return covered;
  }

  /** The time of the row by which a slice has used so much. */
  private timeOfUsing(at: number, amount: number): number {
    const { rows, nextRows } = this.sliced;
    let row = this.slices.firstRows[at];
    for (let used = rows.cost[row]; used < amount * (1 - SLACK) && nextRows[row] > 0; used += rows.cost[row])
      row = nextRows[row];
    return rows.time[row];
  }
}
