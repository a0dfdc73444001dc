// What given amounts cost. docs/commitments.md has the model.

/** Usage by the hour in pay-as-you-go money, and the share of that which a commitment pays for it: 1 − discount. */
export interface RatedUsage {
  rate: number;
  usage: Float64Array;
}

/** An item with an amount of its own. What that leaves goes on to a tier of the shared amount. */
export interface OwnUsage extends RatedUsage {
  tier: number;
}

/**
 * One shared amount and the amounts beneath it. No pool affects another. An item that only its own commitment covers
 * is a pool by itself, with that amount as the shared one.
 */
export interface Pool {
  own: OwnUsage[];
  /** One for each of the shared commitment's discounts, highest first, with the items that have no amount of their own. */
  tiers: RatedUsage[];
}

/** What is paid each hour: an amount for each of a pool's own items, and then the shared one. */
export type Amounts = readonly number[];

/** Hours by their number, without `to`. */
export interface Stretch {
  from: number;
  to: number;
}

export const noAmounts = ({ own }: Pool): number[] => new Array<number>(own.length + 1).fill(0);

export function total(values: ArrayLike<number>): number {
  let sum = 0;
  for (let at = 0; at < values.length; at++) sum += values[at];
  return sum;
}

/** The tiers over a stretch, with what the items' own amounts leave added to them. */
export function leftToShare({ own, tiers }: Pool, amounts: Amounts, { from, to }: Stretch): RatedUsage[] {
  const left = tiers.map(({ rate, usage }) => ({ rate, usage: usage.slice(from, to) }));
  own.forEach(({ rate, usage, tier }, rated) => {
    const cover = amounts[rated] / rate;
    const rest = left[tier].usage;
    for (let hour = from; hour < to; hour++) if (usage[hour] > cover) rest[hour - from] += usage[hour] - cover;
  });
  return left;
}

/** For each hour of a stretch. */
export interface Settlement {
  onDemand: Float64Array;
  /** What is left of the shared amount. */
  unused: Float64Array;
  /** The usage that one more unit of the shared amount would cover. */
  worth: Float64Array;
}

export function settle(pool: Pool, amounts: Amounts, stretch: Stretch): Settlement {
  const hours = stretch.to - stretch.from;
  const onDemand = new Float64Array(hours);
  const worth = new Float64Array(hours);
  const unused = new Float64Array(hours).fill(amounts[pool.own.length]);
  for (const { rate, usage } of leftToShare(pool, amounts, stretch)) {
    for (let hour = 0; hour < hours; hour++) {
      const lacking = usage[hour] * rate - unused[hour];
      unused[hour] = lacking > 0 ? 0 : -lacking;
      if (lacking <= 0) continue;
      onDemand[hour] += lacking / rate;
      if (worth[hour] === 0) worth[hour] = 1 / rate;
    }
  }
  return { onDemand, unused, worth };
}

export function usageOf({ own, tiers }: Pool, { from, to }: Stretch): number {
  return total([...own, ...tiers].map(({ usage }) => total(usage.subarray(from, to))));
}

export function costOf(pool: Pool, amounts: Amounts, stretch: Stretch): number {
  return total(amounts) * (stretch.to - stretch.from) + total(settle(pool, amounts, stretch).onDemand);
}

/** What is left of an item's own amount in each hour. */
export function unusedOn({ rate, usage }: RatedUsage, amount: number, { from, to }: Stretch): Float64Array {
  return usage.slice(from, to).map((cost) => Math.max(0, amount - cost * rate));
}

/** The cost, and how it changes with each amount. The cost is convex, so it never lies below that plane. */
export function tangentAt(pool: Pool, amounts: Amounts, stretch: Stretch): { cost: number; slopes: number[] } {
  const { from, to } = stretch;
  const hours = to - from;
  const { onDemand, worth } = settle(pool, amounts, stretch);
  const slopes = pool.own.map(({ rate, usage, tier }, rated) => {
    const cover = amounts[rated] / rate;
    const sharedRate = pool.tiers[tier].rate;
    let freed = 0;
    // Usage that the shared amount covers is worth only what that amount could cover in its place.
    for (let hour = from; hour < to; hour++)
      if (usage[hour] > cover) freed += Math.min(1, worth[hour - from] * sharedRate);
    return hours - freed / rate;
  });
  return { cost: total(amounts) * hours + total(onDemand), slopes: [...slopes, hours - total(worth)] };
}
