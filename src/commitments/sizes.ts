// The cheapest amounts for a pool.
import { cheapestWithin } from "./cutting-planes";
import { cheapestAmount } from "./layers";
import { type Amounts, costOf, leftToShare, noAmounts, type Pool, type Stretch, tangentAt, total } from "./pool";

/** So many items of a pool get an amount of their own in one search, the costliest first. */
export const MOST_SIZED = 50;
/** An amount within this share of its range from a bound is tried at the bound. */
const NEAR = 0.01;

export interface Terms {
  /** Amounts that are held already, and can only be added to. */
  held?: Amounts;
  /** Amounts that the user has fixed. */
  given?: readonly (number | undefined)[];
}

export interface Sizes {
  amounts: Amounts;
  /** The cost is proved to be within 0.01% of the least. */
  exact: boolean;
  /** How many items might have gained by an amount of their own, but were left to the shared one. */
  unsized: number;
}

/** Both levels at once, for a pool in which every item's own amount is open. */
function searched(pool: Pool, whole: Stretch, lowest: Amounts, highest: Amounts): Omit<Sizes, "unsized"> {
  const last = pool.own.length;
  const withShared = (amounts: Amounts) => {
    const shared = cheapestAmount(leftToShare(pool, amounts, whole));
    return amounts.with(last, Math.min(highest[last], Math.max(lowest[last], shared)));
  };
  const found = cheapestWithin({
    lowest,
    highest,
    start: withShared(highest),
    tangentAt: (amounts) => tangentAt(pool, amounts, whole),
  });

  // The search stops just short of a bound, where nobody should be told to buy a crumb.
  let amounts = withShared(found.amounts);
  for (let rated = 0; rated < last; rated++) {
    const reach = NEAR * (highest[rated] - lowest[rated]);
    const bound = [lowest[rated], highest[rated]].find((each) => Math.abs(each - amounts[rated]) < reach);
    if (bound === undefined || bound === amounts[rated]) continue;
    const snapped = withShared(amounts.with(rated, bound));
    if (costOf(pool, snapped, whole) <= costOf(pool, amounts, whole) * (1 + 1e-9)) amounts = snapped;
  }
  return { amounts, exact: found.exact };
}

/** It reads no hour outside `stretch`. */
export function sizesOf(pool: Pool, stretch: Stretch, { held = noAmounts(pool), given = [] }: Terms = {}): Sizes {
  const last = pool.own.length;
  const lowest = held.map((amount, at) => given[at] ?? amount);
  const own = pool.own.map((rated) => ({ ...rated, usage: rated.usage.subarray(stretch.from, stretch.to) }));
  // Each level only takes usage from the other, so no amount is above what it would be alone.
  const highest = lowest.map((least, at) => {
    if (given[at] !== undefined) return least;
    if (at === last) return Math.max(least, cheapestAmount(leftToShare(pool, lowest, stretch)));
    const isOutdone = given[last] === undefined && own[at].rate >= pool.tiers[own[at].tier].rate;
    return isOutdone ? least : Math.max(least, cheapestAmount([own[at]]));
  });
  const open = [...own.keys()].filter((rated) => highest[rated] > lowest[rated]);
  if (open.length === 0) return { amounts: highest, exact: true, unsized: 0 };

  const totals = own.map(({ usage }) => total(usage));
  const sized = open.sort((a, b) => totals[b] - totals[a]).slice(0, MOST_SIZED);
  const settled = [...own.keys()].filter((rated) => !sized.includes(rated));
  const rest = { own: settled.map((rated) => pool.own[rated]), tiers: pool.tiers };
  const pick = (amounts: Amounts, ratedUsages: number[]) => [...ratedUsages, last].map((at) => amounts[at]);
  const smaller = { own: sized.map((rated) => own[rated]), tiers: leftToShare(rest, pick(lowest, settled), stretch) };
  const whole = { from: 0, to: stretch.to - stretch.from };
  const found = searched(smaller, whole, pick(lowest, sized), pick(highest, sized));

  const amounts = [...lowest];
  [...sized, last].forEach((at, place) => (amounts[at] = found.amounts[place]));
  return { amounts, exact: found.exact, unsized: open.length - sized.length };
}
