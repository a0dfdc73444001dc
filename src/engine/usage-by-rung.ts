import { cached } from "../base/cache";
import { difference, sum } from "../base/decimal";
import { BUNDLES, type Ladder, type Market, type Rung } from "./market";
import type { Coverable } from "./offer";

/** Usage by item, as each rung could cover it. */
export class UsageByRung {
  readonly total: number;
  readonly byLadder = new Map<Ladder, number>();
  private readonly known = new Map<Rung, Coverable>();
  private byItem: Map<number, number> | undefined;

  constructor(
    { plans, planOf }: Market,
    private readonly items: Uint32Array,
    private readonly amounts: Float64Array,
  ) {
    this.total = sum(amounts);
    items.forEach((item, k) => {
      const ladder = planOf[item] < 0 ? undefined : plans[planOf[item]];
      if (ladder) this.byLadder.set(ladder, (this.byLadder.get(ladder) ?? 0) + amounts[k]);
    });
  }

  on(ladder: Ladder): number {
    return ladder.index === BUNDLES ? this.total : (this.byLadder.get(ladder) ?? 0);
  }

  coverableBy(rung: Rung): Coverable {
    const { offer, ladder } = rung;
    if (offer.excluded.length + offer.unlimited.length === 0) return { capped: this.on(ladder), unlimited: 0 };
    return cached(this.known, rung, () => {
      const byItem = (this.byItem ??= new Map(Array.from(this.items, (item, k) => [item, this.amounts[k]])));
      const own = new Set(ladder.items);
      const usageOf = (some: number[]) =>
        sum(some.filter((item) => ladder.index === BUNDLES || own.has(item)).map((item) => byItem.get(item) ?? 0));
      const unlimited = usageOf(offer.unlimited);
      return { capped: difference(this.on(ladder), usageOf(offer.excluded) + unlimited), unlimited };
    });
  }
}
