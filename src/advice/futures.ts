// The possible next terms of some items' usage, made from their own past.
import { sum } from "../base/decimal";
import { countWhile } from "../base/search";
import { type DailySums, sumBetween } from "../engine/daily-sums";
import {
  capSpikes,
  fillHolidays,
  type Gap,
  gapsOf,
  HABIT_DAYS,
  type History,
  historyOf,
  holidaysOf,
  lastStepOf,
  logDayOf,
  runningTotals,
  tailOf,
  usualGap,
  zeros,
} from "./history";
import type { KnownUsage } from "./known-usage";
import { levelOf, LOOK_BACKS } from "./level";
import { newLevelOf } from "./new-level";

export const FUTURE_COUNT = 35;
/** The days that stand for a month. They are whole weeks, so that no weekday counts twice. */
export const FOUR_WEEKS = 28;
const YEAR = 364;
const LONGEST_LOOK_BACK = Math.max(...LOOK_BACKS);
/** Usage has stopped after so many quiet days, if that is also half as long again as any gap before. */
const STOPPED_AFTER = 31;
/** A longer gap is a break, after which the usage starts anew. */
const LONGEST_HOLIDAY = 42;
/** Gaps this long part the usage into bursts. */
const BURST_GAP = 14;
/** How a term differs from the ones that the log has seen, and how much more where it has seen less than two. */
const TERM_SPREAD = { least: 0.05, unseen: 0.15 };

/** The quantiles of a bell curve whose deviation is about 1, from the lowest up. */
const QUANTILES = Array.from({ length: FUTURE_COUNT }, (_, k) => Math.log((k + 0.5) / (FUTURE_COUNT - k - 0.5)) / 1.7);

/** Room for sorting the futures, which is done for every item. */
const ORDER = new Float64Array(FUTURE_COUNT);
const NO_USAGE = zeros(FUTURE_COUNT);

/** Stretches of the log's days. Each future is one of them, scaled to that future's rate. */
export interface Shapes {
  /** For each day, the day of the log that it is like, and its usage. */
  days: number[];
  usage: number[];
  starts: number[];
  length: number;
}

export interface Futures {
  /** Usage by the day, in each future. */
  rates: number[];
  /** Nothing where the usage is taken to be even. They are made on request, since most offers need none. */
  shapes: () => Shapes | undefined;
}

/** Stretches of `length` days that begin on `starts` within a history's last `span` days, and go round at its end. */
interface Stretches {
  history: History;
  span: number;
  length: number;
  starts: number[];
}

function shapesOf({ history, span, length, starts }: Stretches): Shapes {
  const first = history.usage.length - span;
  const places = zeros(span + length).map((_, day) => first + (day % span));
  return {
    days: places.map((at) => logDayOf(history, at)),
    usage: places.map((at) => history.usage[at]),
    starts,
    length,
  };
}

function ratesOf({ history: { usage }, span, length, starts }: Stretches): number[] {
  const before = runningTotals(usage);
  const first = usage.length - span;
  const round = before[usage.length] - before[first];
  const totalTo = (day: number) => Math.floor(day / span) * round + before[first + (day % span)];
  return starts.map((start) => (totalTo(start + length) - totalTo(start)) / length);
}

/**
 * Factors that spread the futures out on a square-root scale. The busiest stretch gets the greatest, so that each is
 * scaled as little as can be, and items that were busy together stay so.
 */
function spreadOut(rates: number[], spread: number): number[] {
  const most = Math.max(...rates) || 1;
  // Rounding keeps the order of equal stretches from hanging on the noise in their sums.
  for (let k = 0; k < FUTURE_COUNT; k++) ORDER[k] = Math.round((1e9 * rates[k]) / most) * FUTURE_COUNT + k;
  const factors = zeros(FUTURE_COUNT);
  ORDER.sort().forEach((key, rank) => (factors[key % FUTURE_COUNT] = Math.max(0, 1 + spread * QUANTILES[rank]) ** 2));
  return factors;
}

function withMean(values: number[], mean: number): number[] {
  const total = sum(values);
  return values.map((value) => (total > 0 ? (value * mean * values.length) / total : mean));
}

const wholeWeeks = (days: number) => (days < 7 ? days : days - (days % 7));

interface Made {
  rates: number[];
  stretches: Stretches;
}

/** The last weeks' stretches, around the level that the look-backs give. */
function atRecentLevel(history: History): Made {
  capSpikes(history, LONGEST_LOOK_BACK);
  const { rate, spread } = levelOf(history.usage);
  const span = wholeWeeks(Math.min(history.usage.length, FOUR_WEEKS + FUTURE_COUNT));
  const places = Math.max(7, span - FOUR_WEEKS);
  const starts = QUANTILES.map((_, k) => (((span - FOUR_WEEKS - (k % places)) % span) + span) % span);
  const stretches = { history, span, length: FOUR_WEEKS, starts };
  return { rates: withMean(spreadOut(ratesOf(stretches), spread), rate), stretches };
}

/** Stretches of the last terms as they were, with their trips and seasons. Half go on at a level that is new. */
function asTheyWere(history: History, length: number, longestGap: number): Made {
  const count = history.usage.length;
  const most = Math.min(count, Math.max(YEAR, 3 * length));
  const counted = length > FOUR_WEEKS && count >= length ? most - (most % length) : most;
  capSpikes(history, counted);
  const mean = sum(history.usage.slice(count - counted)) / counted;
  const span = wholeWeeks(counted);
  const starts = QUANTILES.map((_, k) => Math.floor((k * span) / FUTURE_COUNT));
  const stretches = { history, span, length, starts };
  const level = newLevelOf(history.usage, mean, longestGap);
  const rates = withMean(ratesOf(stretches), mean).map((rate, k) => (k % 2 === 0 ? (level ?? rate) : rate));
  const spread = TERM_SPREAD.least + TERM_SPREAD.unseen * Math.max(0, 1 - count / (2 * length));
  const factors = spreadOut(rates, spread);
  return {
    rates: withMean(
      rates.map((rate, k) => rate * factors[k]),
      sum(rates) / rates.length,
    ),
    stretches,
  };
}

/** Whether the usage comes in spells of under a month with long gaps between them, as trips do. */
function comesInBursts(gaps: Gap[], endOfUse: number): boolean {
  const long = gaps.filter(({ length }) => length >= BURST_GAP);
  const ends = [...long.slice(1).map(({ from }) => from), endOfUse];
  const spells = long.map(({ from, length }, at) => ends[at] - from - length);
  return long.length > 0 && spells.slice(-3).every((spell) => spell < FOUR_WEEKS);
}

/** Next month, for usage that is a habit. */
function nextMonthOf(history: History, gaps: Gap[], holidays: Gap[]): Made {
  // What came before a long break, or before a step that has lasted, says little of what comes now.
  const lastBreak = gaps.findLast((gap) => gap.length > LONGEST_HOLIDAY);
  const afterBreak = lastBreak ? lastBreak.from + lastBreak.length - history.first : 0;
  const { length } = history.usage;
  if (history.usage.slice(afterBreak).filter(Boolean).length < HABIT_DAYS)
    return asTheyWere(tailOf(history, Math.min(afterBreak, length - FOUR_WEEKS)), FOUR_WEEKS, 0);
  fillHolidays(history, holidays);
  return atRecentLevel(tailOf(history, Math.max(afterBreak, lastStepOf(history))));
}

/** Nothing where there is no usage, or it has stopped. */
function make(known: KnownUsage, daily: DailySums, length: number): Made | undefined {
  const { start, end } = known;
  const usedDays = countWhile(daily.days, (day) => day < end);
  if (usedDays === 0) return undefined;
  const [first] = daily.days;
  const quietDays = known.quietDaysOf(daily);
  let longestGap = 0;
  for (let at = 1; at < usedDays; at++) longestGap = Math.max(longestGap, daily.days[at] - daily.days[at - 1] - 1);
  if (quietDays >= STOPPED_AFTER && quietDays > 1.5 * longestGap) return undefined;

  const gaps = gapsOf(daily.days.slice(0, usedDays));
  const holidays = holidaysOf(gaps, first, end);
  const usual = gaps.filter((gap) => !holidays.includes(gap));
  // A log begins on a day of use, so it lacks the gap that came before. One that ends in a gap has made up for that.
  const lead = Math.max(0, usualGap(usual) - quietDays, 7 - (end - first));
  const isHabit = usedDays >= HABIT_DAYS;
  const history = historyOf(daily, Math.min(first - lead, isHabit ? first : start), end);
  if (length > FOUR_WEEKS || !isHabit || comesInBursts(usual, end - quietDays))
    return asTheyWere(history, length, longestGap);
  // Otherwise so long a gap is the off season.
  if (quietDays >= STOPPED_AFTER) return undefined;
  return nextMonthOf(history, gaps, holidays);
}

/** The possible next stretches of so many days. */
export function futuresOf(known: KnownUsage, daily: DailySums, length: number): Futures {
  return {
    rates: make(known, daily, length)?.rates ?? NO_USAGE,
    shapes() {
      const made = known.showsDays ? make(known, daily, length) : undefined;
      return made && shapesOf(made.stretches);
    },
  };
}

/** Stretches of the log just as they were, in the place of futures. Each counts as `countsAs` days. */
export function pastOf(
  known: KnownUsage,
  daily: DailySums,
  starts: number[],
  length: number,
  countsAs = length,
): Futures {
  const first = Math.min(...starts);
  const shapes = () => {
    const history = historyOf(daily, first, Math.max(...starts) + length);
    return shapesOf({ history, span: history.usage.length, length, starts: starts.map((start) => start - first) });
  };
  return {
    rates: starts.map((start) => sumBetween(daily, start, start + length) / countsAs),
    shapes: () => (known.showsDays ? shapes() : undefined),
  };
}
