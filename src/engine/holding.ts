// What it costs to buy an offer on the log's first day, and again at every expiry.
import { Sum, sum } from "../base/decimal";
import type { DailySums } from "./daily-sums";
import type { Days, Term } from "./days";
import type { Offer } from "./offer";

export interface TermSpan {
  from: number;
  end: number;
  /** How much of the whole term lies within the log. */
  share: number;
}

/** One term after another. */
export interface Renewals {
  spans: TermSpan[];
  /** How many of them begin on one of the log's days. */
  bought: number;
  /** The sum of their shares. */
  length: number;
}

/** `reach` is the number of days that the log speaks for, which is more than it spans if its last row sums several. */
export function renewalsOf(term: Term, days: Days, reach: number): Renewals {
  const spans: TermSpan[] = [];
  for (let from = 0; from < reach; from = spans[spans.length - 1].end) {
    const end = term.length ? term.endOf(from) : reach;
    spans.push({ from, end, share: (Math.min(end, reach) - from) / (end - term.startOf(from)) });
  }
  const bought = spans.filter(({ from }) => from < days.count).length;
  return { spans, bought, length: sum(spans.map(({ share }) => share)) };
}

export interface TermUsage {
  /** An index into the spans of the renewals. */
  span: number;
  amount: number;
  share: number;
}

/** For the terms that have any. */
export function usageByTerm({ days, amounts }: DailySums, { spans }: Renewals): TermUsage[] {
  const terms: TermUsage[] = [];
  for (let at = 0, span = 0; at < days.length;) {
    while (spans[span].end <= days[at]) span++;
    const total = new Sum();
    while (at < days.length && days[at] < spans[span].end) total.add(amounts[at++]);
    terms.push({ span, amount: total.value, share: spans[span].share });
  }
  return terms;
}

export interface Balance {
  fees: number;
  covered: number;
  /** What comes off the bill for what was covered. */
  saved: number;
}

export interface HeldBalances {
  /** Every term at its full price. */
  whole: Balance;
  /** A term that sticks out of the log counts by its share, in price and in `includes`. */
  fair: Balance;
}

/** `terms` are those of all the `itemSets` for which the offer is bought. It covers `unlimited` beside them. */
export function heldBalancesOf(
  { price, includes, discount }: Offer,
  renewals: Renewals,
  terms: TermUsage[],
  unlimited: number,
  itemSets = 1,
): HeldBalances {
  const [whole, fair] = [new Sum(), new Sum()];
  for (const { amount, share } of terms) {
    whole.add(Math.min(amount, includes));
    fair.add(Math.min(amount, share * includes));
  }
  const balance = (count: number, { value }: Sum) => ({
    fees: price * count * itemSets,
    covered: value + unlimited,
    saved: discount * (value + unlimited),
  });
  return { whole: balance(renewals.bought, whole), fair: balance(renewals.length, fair) };
}

/** The least `includes` at which so much is covered, by the fair count. Nothing if no allowance is enough. */
export function leastAllowance(terms: TermUsage[], needed: number): number | undefined {
  let shares = sum(terms.map(({ share }) => share));
  let rest = needed;
  for (const { amount, share } of terms.toSorted((a, b) => a.amount / a.share - b.amount / b.share)) {
    if (rest / shares <= amount / share) return rest / shares;
    rest -= amount;
    shares -= share;
  }
  return undefined;
}
