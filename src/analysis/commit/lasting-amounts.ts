// The amounts that a term's pools can count on, by the rule of lasting-level.ts.
import { sum } from "../../base/decimal";
import { type LastingLevel, lastingLevel } from "../../commitments/lasting-level";
import { type Amounts, type Pool, type RatedUsage, type Stretch, total } from "../../commitments/pool";
import { sizesOf } from "../../commitments/sizes";
import type { NamedPool, Portfolio } from "./pools";
import type { PoolAmounts } from "./sizing";

export interface PoolLevel extends LastingLevel {
  discount: number;
}

/** The last layer is the shared amount's, so an item counts at that one's rate if it has a discount there. */
function discounted({ own, tiers }: Pool): RatedUsage[] {
  const shared = own.map(({ usage, rate, tier }) => ({ usage, rate: tiers[tier].rate < 1 ? tiers[tier].rate : rate }));
  return [...shared, ...tiers].filter(({ rate }) => rate < 1);
}

/** Of all the pool's usage together, since a shared amount follows usage from one item to another. */
export function levelOf(pool: Pool, { hours, termHours }: Portfolio, { from, to }: Stretch): PoolLevel {
  const parts = discounted(pool);
  const usage = new Float64Array(hours.count);
  for (const part of parts) part.usage.forEach((value, hour) => (usage[hour] += value));
  const weights = parts.map((part) => total(part.usage.subarray(from, to)));
  const rate = sum(parts.map((part, at) => part.rate * weights[at])) / sum(weights) || parts.at(0)?.rate;
  if (rate === undefined) return { level: 0, lately: 0, discount: 0 };
  const discount = Number((1 - rate).toFixed(9));
  return { ...lastingLevel(usage, discount, to - from, termHours), discount };
}

/** For each item, the share of today's usage that can be counted on. */
export function lastingShares({ pools, poolOf }: Portfolio, levels: PoolLevel[]): number[] {
  const shares = new Map(levels.map(({ level, lately }, at) => [pools[at], lately > 0 ? level / lately : 0]));
  return poolOf.map((pool) => (pool ? (shares.get(pool) ?? 1) : 1));
}

interface Task {
  /** What is left to cover: of the usage that can be counted on, and of the usage as it was. */
  lasting: Portfolio;
  actual: Portfolio;
  recent: Stretch;
  /** Amounts that are only added to. */
  above?: PoolAmounts;
  heedsGiven?: boolean;
}

function amountsOf(pool: NamedPool, place: number, { actual, recent, above, heedsGiven }: Task): Amounts {
  const given = pool.slots.map(({ setting }) => (heedsGiven ? setting.perHour : undefined));
  const held = above?.[place];
  const { amounts } = sizesOf(pool, recent, { held, given });
  // An item's own amount can't follow the usage elsewhere, so that item has to last by itself.
  const capped = actual.pools[place].own.map(({ usage, rate }, at) => {
    if (given[at] !== undefined || amounts[at] === 0) return amounts[at];
    const most = rate * lastingLevel(usage, 1 - rate, recent.to - recent.from, actual.termHours).level;
    return Math.max(held?.[at] ?? 0, Math.min(amounts[at], most));
  });
  if (capped.every((amount, at) => amount === amounts[at])) return amounts;
  return sizesOf(pool, recent, { held, given: [...capped, given.at(-1)] }).amounts;
}

export function lastingAmounts(task: Task): PoolAmounts {
  return task.lasting.pools.map((pool, place) => amountsOf(pool, place, task));
}
