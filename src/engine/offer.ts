import { type Length, lengthText, meanDays, simplest } from "../base/length";
import { countWhile } from "../base/search";
import type { Term } from "./days";

export interface Limit {
  amount: number;
  per: Length;
}

/** Something that can be bought, with items as the log numbers them. */
export interface Offer {
  name: string;
  price: number;
  term: Term;
  /** What a plan covers. Nothing for a bundle, which covers all. */
  items?: number[];
  each: boolean;
  /** Infinity where there is no cap. */
  includes: number;
  limits: Limit[];
  discount: number;
  /** In order, the items that it never covers, and those that it covers without drawing on its allowance or limits. */
  excluded: number[];
  unlimited: number[];
}

/** Usage that an offer could cover: within its caps, and outside them. */
export interface Coverable {
  capped: number;
  unlimited: number;
}

/** What one purchase takes off the bill when so much is coverable during it. */
export function worthOf({ discount, includes }: Offer, capped: number, unlimited = 0): number {
  return discount * (Math.min(includes, capped) + unlimited);
}

/** The same for usage whose timing is unknown, and is taken to be spread evenly over the offer's windows. */
export function worthOfEven(offer: Offer, { capped, unlimited }: Coverable, factor = 1): number {
  const caps = offer.limits.map(({ amount, per }) => amount * Math.max(1, offer.term.meanDays / meanDays(per)));
  return worthOf(offer, Math.min(factor * capped, ...caps), factor * unlimited);
}

export function isUnlimited({ includes, limits, discount, excluded }: Offer): boolean {
  return includes === Infinity && limits.length + excluded.length === 0 && discount === 1;
}

export function excludes({ excluded }: Offer, item: number): boolean {
  return excluded.length > 0 && excluded[countWhile(excluded, (each) => each < item)] === item;
}

function isAmong(items: number[], others: number[]): boolean {
  if (items.length === 0) return true;
  const known = new Set(others);
  return items.every((item) => known.has(item));
}

export function isUpgrade(from: Offer, to: Offer): boolean {
  const windowOf = ({ per }: Limit) => lengthText(simplest(per));
  const isNoTighter = (limit: Limit) =>
    from.limits.some((known) => windowOf(known) === windowOf(limit) && known.amount <= limit.amount);
  return (
    to.price > from.price &&
    to.term === from.term &&
    to.includes >= from.includes &&
    to.discount >= from.discount &&
    to.limits.every(isNoTighter) &&
    isAmong(to.excluded, from.excluded) &&
    isAmong(from.unlimited, to.unlimited)
  );
}
