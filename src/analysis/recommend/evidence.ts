// How the advised course would have done on the log's own days.
import { tableOfPast } from "../../advice/advise";
import { FOUR_WEEKS } from "../../advice/futures";
import type { Course } from "../../advice/table";
import { hundredths, sum } from "../../base/decimal";
import { MONTH_DAYS } from "../../base/length";
import { sumBetween } from "../../engine/daily-sums";
import { isUpgrade } from "../../engine/offer";
import { type Backtest, LEAST_DAYS, type PastStops, type RecommendationFacts } from "../../result/recommendation";
import type { Judgement } from "./judgement";
import { monthsOf } from "./spending";

const MOST_MONTHS = 6;
const MOST_LONG_TERMS = 3;
const STOPS_LOOK_BACK = 56;

/** On the last months or long terms, or on the whole of a log that is shorter than one. */
export function backtestOf({ table, course, known, money }: Judgement, against: Course): Backtest {
  const isMonthly = table.source.length === FOUR_WEEKS;
  const days = known.end - known.start;
  const stretchDays = Math.min(days, isMonthly ? Math.round(MONTH_DAYS) : table.source.length);
  const stretches = Math.min(isMonthly ? MOST_MONTHS : MOST_LONG_TERMS, Math.floor(days / stretchDays));
  const starts = Array.from({ length: stretches }, (_, back) => known.end - (back + 1) * stretchDays);
  const past = tableOfPast(table, starts, stretchDays);
  const inAll = (monthly: number[]) => (sum(monthly) * stretchDays) / MONTH_DAYS;
  const savings = past.savingsOf(course, against).map(money);
  return {
    cost: money(inAll(past.usage) - inAll(past.gainsOf(course))),
    savings: money(inAll(savings)),
    stretches,
    stretchDays,
    wins: savings.filter((saving) => saving > 0).length,
    wonLast: savings[0] > 0,
  };
}

/** In the quietest and the busiest whole calendar month. */
export function rangeOf(
  { table, course, known, log, money }: Judgement,
  against: Course,
): RecommendationFacts["range"] {
  const months = monthsOf(log.byDay)
    .filter(({ from, end }) => from >= known.start && end <= known.end)
    .map((month) => ({ ...month, usage: sumBetween(known.all, month.from, month.end) }))
    .sort((a, b) => a.usage - b.usage);
  if (months.length < 2) return undefined;
  const [quiet, busy] = [months[0], months[months.length - 1]].map(({ from, end, usage }) => ({
    start: log.byDay.dateOf(from),
    usage: money(usage),
    savings: money(tableOfPast(table, [from], end - from, MONTH_DAYS).savingsOf(course, against)[0]),
  }));
  return { quiet, busy };
}

/**
 * The stops under the offer that is held. The log hides what would have been used while they lasted, so the next tier
 * is priced by the waiting that it ends, and no usage is invented.
 */
export function pastStopsOf({ table, terms, known, situation, money }: Judgement): PastStops | undefined {
  const [term] = terms;
  if (terms.length !== 1 || !situation.stopsAtLimit(term.rung)) return undefined;
  const { rung, since } = term;
  const from = Math.max(known.start, known.end - STOPS_LOOK_BACK, Math.min(since, known.end - LEAST_DAYS));
  const days = known.end - from;
  const past = tableOfPast(table, [from], days);
  const own = past.stopsOf(rung);
  const inAll = (monthly: number) => (monthly * days) / MONTH_DAYS;
  const count = Math.round(inAll(own.count));
  if (count === 0) return undefined;

  const tiers = rung.ladder.rungs
    .filter(({ offer }) => isUpgrade(rung.offer, offer))
    .sort((a, b) => a.offer.price - b.offer.price);
  const better = tiers.flatMap((tier) => {
    const hours = own.hours - (situation.stopsAtLimit(tier) ? past.stopsOf(tier).hours : 0);
    const extra = past.savingsOf([{ rung, onUse: false }], [{ rung: tier, onUse: false }])[0];
    return hours > 1e-6
      ? [
          {
            offer: tier.offer.name,
            extra: money(extra),
            hours: hundredths(inAll(hours)),
            perHour: money(extra / hours),
          },
        ]
      : [];
  });
  return { offer: rung.offer.name, days, count, hours: hundredths(inAll(own.hours)), next: better.at(0) };
}
