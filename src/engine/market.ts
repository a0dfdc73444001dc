import { cached } from "../base/cache";
import { sum } from "../base/decimal";
import type { DailySums } from "./daily-sums";
import type { Offer } from "./offer";
import type { Coverage, Workload } from "./workload";

/** An offer's place on one ladder. An `each` offer has one for every item. */
export interface Rung {
  offer: Offer;
  ladder: Ladder;
  /** What it could cover, by row and by day. */
  amounts: Float64Array;
  daily: DailySums;
  /** The same for the items that do not draw on its caps, if it has any. */
  unlimited: { amounts: Float64Array; daily: DailySums } | undefined;
}

/** Offers that exclude each other. */
export interface Ladder {
  /** Its place in `Market.plans`, or BUNDLES. */
  index: number;
  /** Empty for the bundles, which cover all. */
  items: number[];
  /** In the order in which the offers are listed. */
  rungs: Rung[];
}

export const BUNDLES = -1;

/** An item that two ladders of plans would cover. It belongs to that of `kept`. */
export interface Overlap {
  item: number;
  kept: Offer;
  dropped: Offer;
}

/** What is on offer for one log. */
export interface Market {
  workload: Workload;
  offers: Offer[];
  bundles: Ladder;
  plans: Ladder[];
  /** An index into `plans` by item, or -1 where no plan covers it. */
  planOf: Int32Array;
  /** One for each pair of offers. */
  overlaps: Overlap[];
}

function addRung(ladder: Ladder, offer: Offer, coverage: Coverage, itemSet = 0): void {
  const { amounts, daily } = coverage;
  const unlimited = coverage.unlimited && {
    amounts: coverage.unlimited.amounts,
    daily: coverage.unlimited.daily[itemSet],
  };
  ladder.rungs.push({ offer, ladder, amounts, daily: daily[itemSet], unlimited });
}

export function marketOf(workload: Workload, offers: Offer[]): Market {
  const bundles: Ladder = { index: BUNDLES, items: [], rungs: [] };
  const plans: Ladder[] = [];
  const planOf = new Int32Array(workload.itemCount).fill(-1);
  const overlaps: Overlap[] = [];
  const shared = new Map<string, Ladder>();

  const open = (items: number[]) => {
    const ladder: Ladder = { index: plans.length, items, rungs: [] };
    for (const item of items) planOf[item] = ladder.index;
    if (items.length > 0) plans.push(ladder);
    return ladder;
  };
  const noteOverlap = (item: number, dropped: Offer) => {
    const kept = plans[planOf[item]].rungs[0].offer;
    if (!overlaps.some((known) => known.kept.name === kept.name && known.dropped.name === dropped.name))
      overlaps.push({ item, kept, dropped });
  };

  for (const offer of offers) {
    const { items } = offer;
    if (!items) {
      addRung(bundles, offer, workload.coverage("all", offer));
    } else if (offer.each) {
      const coverage = workload.coverage("each", offer);
      for (const item of items) {
        const ladder = planOf[item] < 0 ? open([item]) : plans[planOf[item]];
        if (ladder.rungs.every((rung) => rung.offer.each)) addRung(ladder, offer, coverage, item);
        else noteOverlap(item, offer);
      }
    } else {
      const ladder = cached(shared, items.join(), () => open(items.filter((item) => planOf[item] < 0)));
      const own = new Set(ladder.items);
      for (const item of items) if (!own.has(item)) noteOverlap(item, offer);
      if (own.size > 0) addRung(ladder, offer, workload.coverage(ladder.items, offer));
    }
  }
  return { workload, offers, bundles, plans, planOf, overlaps };
}

/** The item for which a rung's offer is bought, if it is bought for each. */
export function itemOf({ offer, ladder }: Rung): number | undefined {
  return offer.each ? ladder.items[0] : undefined;
}

/** How much of a row a rung covers outside its caps. */
export function unlimitedOn({ unlimited }: Rung, row: number): number {
  return unlimited ? unlimited.amounts[row] : 0;
}

/** All that a rung would cover outside its caps, over the whole log. */
export function unlimitedTotal({ unlimited }: Rung): number {
  return unlimited ? sum(unlimited.daily.amounts) : 0;
}
