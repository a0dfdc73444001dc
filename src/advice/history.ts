// Some items' usage day by day, with the odd days put right.
import { sum } from "../base/decimal";
import type { DailySums } from "../engine/daily-sums";

/** Usage on fewer days than this is no habit. */
export const HABIT_DAYS = 3;
/** A day counts for at most this many times the third largest. */
const SPIKE = 2;
/** A holiday is at least this long, and follows a habit of at least that many days. */
const HOLIDAY = { least: 5, after: 14 };
/** Gaps of one size that make up this share of the days are the pattern. */
const RECURRING = 0.2;
/** A gap is of another's size if it has this share of its length. */
const ALIKE = 0.4;

/** A step is so many times up or down, has lasted so many weeks, and is set against so many before it. */
const STEP = { times: 2, lasted: 3, before: 3, mostWeeks: 20 };

export interface History {
  /** The log's day on which it begins, and the usage of each day from then. */
  first: number;
  usage: number[];
  /** For a day of a holiday, the earlier day that stands in for it. */
  standIns?: Map<number, number>;
}

/** Days with no usage between two that have some. */
export interface Gap {
  from: number;
  length: number;
}

/** Plain arrays, since a log may have thousands of items and a typed array is slow to make. */
export const zeros = (length: number) => new Array<number>(length).fill(0);

export function historyOf({ days, amounts }: DailySums, first: number, end: number): History {
  const usage = zeros(end - first);
  for (let at = 0; at < days.length && days[at] < end; at++)
    if (days[at] >= first) usage[days[at] - first] = amounts[at];
  return { first, usage };
}

/** The log's day that the history's day `at` is like. */
export function logDayOf({ first, standIns }: History, at: number): number {
  return standIns?.get(first + at) ?? first + at;
}

/** `days` are those with usage. */
export function gapsOf(days: number[]): Gap[] {
  const gaps: Gap[] = [];
  for (let at = 1; at < days.length; at++)
    if (days[at] > days[at - 1] + 1) gaps.push({ from: days[at - 1] + 1, length: days[at] - days[at - 1] - 1 });
  return gaps;
}

/** The gaps that are far longer than the usual ones, and either the only one of their size or rare. */
export function holidaysOf(gaps: Gap[], first: number, end: number): Gap[] {
  return gaps.filter(({ from, length }) => {
    if (length < HOLIDAY.least || from - first < HOLIDAY.after) return false;
    let [alike, days] = [0, 0];
    for (const gap of gaps) {
      if (gap.length <= ALIKE * length) continue;
      alike++;
      days += gap.length;
    }
    return alike === 1 || days < RECURRING * (end - first);
  });
}

/** The length of the gap in which a quiet day usually lies. */
export function usualGap(gaps: Gap[]): number {
  const lengths = gaps.map(({ length }) => length).sort((a, b) => a - b);
  let rest = sum(lengths) / 2;
  return lengths.find((length) => (rest -= length) <= 0) ?? 0;
}

/** Repeats the weeks before each holiday in its place, so that weekdays stay where they are. */
export function fillHolidays(history: History, holidays: Gap[]): void {
  const { first, usage } = history;
  for (const holiday of holidays) {
    const from = holiday.from - first;
    const back = from < 28 ? 14 : 28;
    // It has ended once there has been more usage than the odd request: half of what a day before it had.
    if (2 * sum(usage.slice(from)) < sum(usage.slice(from - back, from)) / back) continue;
    for (let day = from; day < from + holiday.length; day++) {
      (history.standIns ??= new Map()).set(first + day, logDayOf(history, day - back));
      usage[day] = usage[day - back];
    }
  }
}

/** Lowers the days that tower over the others of the last `recent`, so that one spike is no new habit. */
export function capSpikes({ usage }: History, recent: number): void {
  const from = Math.max(0, usage.length - recent);
  let [first, second, third] = [0, 0, 0];
  for (let day = from; day < usage.length; day++) {
    const amount = usage[day];
    if (amount <= third) continue;
    third = Math.min(amount, second);
    second = Math.max(second, Math.min(amount, first));
    first = Math.max(first, amount);
  }
  if (third > 0) for (let day = from; day < usage.length; day++) usage[day] = Math.min(usage[day], SPIKE * third);
}

/** The usage before each day, and after the last. */
export function runningTotals(usage: number[]): number[] {
  const before = zeros(usage.length + 1);
  for (let day = 0; day < usage.length; day++) before[day + 1] = before[day] + usage[day];
  return before;
}

export function tailOf(history: History, from: number): History {
  return from === 0 ? history : { ...history, first: history.first + from, usage: history.usage.slice(from) };
}

/** The day from which every week has been far above, or far below, each of the weeks before. With no such step, 0. */
export function lastStepOf({ usage }: History): number {
  const count = Math.min(STEP.mostWeeks, Math.floor(usage.length / 7));
  const weeks = Array.from({ length: count }, (_, back) =>
    sum(usage.slice(usage.length - 7 * (back + 1), usage.length - 7 * back)),
  );
  const isAbove = (high: number[], low: number[], times: number) => Math.min(...high) > times * Math.max(...low);
  for (let since = STEP.lasted; since + 1 + STEP.before <= count; since++) {
    // The week between may hold some of each, and so need only be on the old side.
    const [after, between, before] = [
      weeks.slice(0, since),
      [weeks[since]],
      weeks.slice(since + 1, since + 1 + STEP.before),
    ];
    const isUp = isAbove(after, before, STEP.times) && isAbove(after, between, 1);
    const isDown = isAbove(before, after, STEP.times) && isAbove(between, after, 1) && after.some(Boolean);
    if (isUp || isDown) return usage.length - 7 * since;
  }
  return 0;
}
