// The table of offers: what each would have cost, held throughout.
import { difference, reaches, sum, tidy } from "../../base/decimal";
import { lengthText } from "../../base/length";
import { type Holding, holdingOf, leastAllowance, usageByTerm } from "../../engine/holding";
import type { Offer } from "../../engine/offer";
import type { BestForItem, CourseCosts, HeldOffer, OfferComparison, OfferRow } from "../../result/offers";
import { lacksAllowance } from "../../settings/offers";
import { capitalized, COURSE_NAMES, plansName } from "../../text/names";
import { busiestOf, termCharts } from "../charts/usage-by-term";
import {
  bestOf,
  costOf,
  fixedPlans,
  gainOf,
  heldRung,
  lanesOf,
  pays,
  plansInUse,
  scopeOf,
  totalOf,
} from "../replay/fixed";
import type { Ground } from "../replay/ground";
import { namedOf } from "../replay/prices";
import type { Replay } from "../replay/replay";
import { resultOf } from "./strategies";

export class Comparer {
  private readonly months: number;
  private readonly ground: Ground;

  constructor(private readonly replay: Replay) {
    const { ground, listed, market } = replay;
    const month = ground.monthOf([...listed.map(({ offer }) => offer), ...market.offers].map(({ term }) => term));
    this.ground = ground;
    this.months = market.workload.days.isDated ? ground.chainOf(month).length : 1;
  }

  /** In the order of `costPlan.offers`. */
  listed(): HeldOffer[] {
    return this.replay.listed.map(({ offer, setting }) => ({
      ...this.heldOffer(offer),
      allowanceUnknown: lacksAllowance(setting) || undefined,
    }));
  }

  comparison(listed: HeldOffer[]): OfferComparison {
    const { replay, ground } = this;
    const nothing = { fees: 0, covered: 0, saved: 0 };
    const offers = [...listed, ...replay.shorthand.filter(({ items }) => !items).map((offer) => this.heldOffer(offer))];
    const mix = this.mix();
    const isNew =
      mix && !offers.some(({ average }) => average.cost === mix.average.cost && average.fees === mix.average.fees);
    const rows: OfferRow[] = [
      { kind: "payAsYouGo", name: COURSE_NAMES.payAsYouGo, ...this.costsOf({ whole: nothing, fair: nothing }, 0) },
      ...offers.map((offer): OfferRow => ({ kind: "offer", ...offer })),
      ...(isNew ? [mix] : []),
    ];
    const isUnknown = (row: OfferRow) => Number(row.kind === "offer" && row.allowanceUnknown === true);
    return {
      months: ground.workload.days.isDated ? this.months : undefined,
      rows: rows.sort((a, b) => isUnknown(a) - isUnknown(b) || a.average.cost - b.average.cost),
      byItem: replay.listed.some(({ offer }) => offer.each) ? this.byItem() : [],
      busiest: busiestOf(ground),
      terms: termCharts(replay),
    };
  }

  private monthly(amount: number): number {
    return tidy(amount / this.months, this.ground.payAsYouGo / this.months + Math.abs(amount));
  }

  /** `usage` is that of the items that the course covers. */
  private costsOf({ whole, fair }: Holding, usage: number): CourseCosts {
    const { payAsYouGo, workload } = this.ground;
    const overage = difference(usage, fair.covered);
    const cost = costOf(this.ground, fair);
    const average = {
      cost: this.monthly(cost),
      savings: this.monthly(difference(payAsYouGo, cost)),
      fees: this.monthly(fair.fees),
      covered: this.monthly(fair.covered),
      overage: this.monthly(overage),
      other: this.monthly(difference(payAsYouGo, fair.saved + overage)),
    };
    return {
      ...resultOf(this.replay, costOf(this.ground, whole)),
      fees: tidy(whole.fees),
      covered: tidy(whole.covered),
      overage: difference(usage, whole.covered),
      perMonth: workload.days.isDated ? average.cost : undefined,
      average,
    };
  }

  private usageOf(items: number[] | undefined): number {
    const { totals, payAsYouGo } = this.ground;
    return items ? sum(items.map((item) => totals[item] ?? 0)) : payAsYouGo;
  }

  private heldOffer(offer: Offer): HeldOffer {
    const { ground } = this;
    const { name, price, term, includes, discount, limits, items } = offer;
    const chain = ground.chainOf(term);
    const lanes = lanesOf(ground, offer);
    const { daily, uses } = ground.workload.coverage(scopeOf(offer), limits);
    const terms = lanes.flatMap((lane) => usageByTerm(daily[lane], chain));
    const holding = holdingOf(offer, chain, terms, lanes.length);
    const { fair } = holding;
    const shares = chain.length * lanes.length;
    const total = (key: "windows" | "hit", at: number) => sum(lanes.map((lane) => uses[at][key][lane]));
    const least = leastAllowance(terms, fair.fees / discount);
    return {
      name,
      price,
      term: term.length && lengthText(term.length),
      each: offer.each,
      purchases: chain.bought * lanes.length,
      ...this.costsOf(holding, this.usageOf(items)),
      allowance:
        includes < Infinity && shares > 0
          ? {
              amount: includes,
              used: tidy(fair.covered / (includes * shares)),
              ranOut: terms.filter(({ amount }) => reaches(amount, includes)).length,
            }
          : undefined,
      limits: limits.map(({ amount, per }, at) => ({
        amount,
        per: lengthText(per),
        windows: total("windows", at),
        hit: total("hit", at),
      })),
      breakEvenPrice: shares > 0 ? tidy(fair.saved / shares) : 0,
      leastAllowance: least && tidy(least),
    };
  }

  /** The best plan on each ladder where one pays. */
  private mix(): OfferRow | undefined {
    const { replay, ground } = this;
    const held = fixedPlans(ground, replay.market, "fair");
    if (held.length === 0 || (replay.listed.length > 0 && !pays(held[0].fair))) return undefined;
    const holding = { whole: totalOf(held.map(({ whole }) => whole)), fair: totalOf(held.map(({ fair }) => fair)) };
    const name = capitalized(plansName(held.map(({ rung }) => namedOf(replay.prepared, rung))));
    return { kind: "mix", name, ...this.costsOf(holding, this.usageOf(held.flatMap(({ rung }) => rung.ladder.items))) };
  }

  private byItem(): BestForItem[] {
    const { replay, ground } = this;
    const ladders = plansInUse(ground, replay.market).filter(({ rungs }) => rungs[0].offer.each);
    const rows = ladders.map(({ items: [item], rungs }): BestForItem => {
      const held = rungs.map((rung) => heldRung(ground, rung));
      const best = bestOf(held, "fair");
      const usage = ground.totals[item];
      const gain = pays(best.fair) ? gainOf(best.fair) : 0;
      return {
        item: replay.prepared.usage.items[item],
        payAsYouGo: this.monthly(usage),
        offer: gain > 0 ? best.rung.offer.name : undefined,
        cost: this.monthly(usage - gain),
        savings: this.monthly(gain),
        tiers: held.map(({ rung, fair }) => ({ offer: rung.offer.name, cost: this.monthly(usage - gainOf(fair)) })),
      };
    });
    return rows.sort((a, b) => b.payAsYouGo - a.payAsYouGo);
  }
}
