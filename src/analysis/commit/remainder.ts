// The usage that held commitments leave to a new one.
import { sum } from "../../base/decimal";
import type { CommitmentSetting } from "../../settings/commitments";
import type { Eligible } from "../bill/eligible";
import type { Held } from "../bill/held";
import type { Hours } from "../bill/hours";
import { type Portfolio, portfolioOf } from "./pools";

/** One term's commitments, and the usage that they are for. */
export interface Ground {
  settings: CommitmentSetting[];
  eligible: Eligible;
  /** The log holds only what commitments can cover, so a held one covers more than the new one's items. */
  isAllEligible: boolean;
  /** Stands in where neither the bill nor the user states a held commitment's. */
  discount: number;
}

export function coverOf({ covers, perHour = 0, discount }: Held, usual: number): number {
  return covers ?? perHour / (1 - (discount ?? usual));
}

/** Scales each item's usage by its share, and takes off what is held for that item alone. */
function hoursLeft({ hours, items }: Eligible, held: Held[], shares: readonly number[]): Hours {
  const tied = held.filter(({ isShared }) => !isShared);
  const own = items.map((item) => sum(tied.map(({ byItem }) => byItem.get(item) ?? 0)));
  const fill: Hours["fill"] = (seriesOf) => {
    // Items that share a series share a pool, and so a share. Only those with something held need one of their own.
    const apart = seriesOf.map((series, k) => (own[k] > 0 ? new Float64Array(hours.count) : series));
    hours.fill(apart);
    for (const [series, share] of new Map(apart.map((series, k) => [series, shares[k]])))
      if (share !== 1) series?.forEach((value, hour) => (series[hour] = value * share));
    seriesOf.forEach((series, k) => {
      if (series && own[k] > 0) apart[k]?.forEach((value, hour) => (series[hour] += Math.max(0, value - own[k])));
    });
  };
  return { ...hours, fill };
}

/** What is held for any usage takes the same share of every item in an hour. `shares` scale the items' usage first. */
export function remainderOf(ground: Ground, held: Held[], shares = ground.eligible.items.map(() => 1)): Portfolio {
  const { settings, eligible, isAllEligible, discount } = ground;
  const portfolio = portfolioOf(settings, eligible, hoursLeft(eligible, held, shares));
  const shared = sum(held.map((each) => (each.isShared ? coverOf(each, discount) : 0)));
  if (shared === 0) return portfolio;
  const series = portfolio.pools.flatMap(({ own, tiers }) => [...own, ...tiers].map(({ usage }) => usage));
  if (isAllEligible) series.push(portfolio.uncovered);
  for (let hour = 0; hour < eligible.hours.count; hour++) {
    const all = series.reduce((total, usage) => total + usage[hour], 0);
    const left = all > shared * (1 + 1e-9) ? 1 - shared / all : 0;
    for (const usage of series) usage[hour] *= left;
  }
  return portfolio;
}
