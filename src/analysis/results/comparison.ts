// The table of offers: what each would have cost, held throughout.
import { difference, reaches, sum, tidy } from "../../base/decimal";
import { lengthText } from "../../base/length";
import { type HeldBalances, heldBalancesOf, leastAllowance, usageByTerm } from "../../engine/holding";
import { excludes, type Offer } from "../../engine/offer";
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
  itemSetsOf,
  pays,
  plansInUse,
  scopeOf,
  totalOf,
} from "../replay/fixed";
import type { LogByDay } from "../replay/log-by-day";
import { namedOf } from "../replay/prices";
import type { Replay } from "../replay/replay";
import { resultOf } from "./strategies";

export class Comparer {
  private readonly months: number;
  private readonly byDay: LogByDay;

  constructor(private readonly replay: Replay) {
    const { byDay, listed, market } = replay;
    const month = byDay.monthOf([...listed.map(({ offer }) => offer), ...market.offers].map(({ term }) => term));
    this.byDay = byDay;
    this.months = market.workload.days.isDated ? byDay.renewalsOf(month).length : 1;
  }

  /** In the order of `costPlan.offers`. */
  listed(): HeldOffer[] {
    return this.replay.listed.map(({ offer, setting }) => ({
      ...this.heldOffer(offer),
      allowanceUnknown: lacksAllowance(setting) || undefined,
    }));
  }

  comparison(listed: HeldOffer[]): OfferComparison {
    const { replay, byDay } = this;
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
      months: byDay.workload.days.isDated ? this.months : undefined,
      rows: rows.sort((a, b) => isUnknown(a) - isUnknown(b) || a.average.cost - b.average.cost),
      byItem: replay.listed.some(({ offer }) => offer.each) ? this.byItem() : [],
      busiest: busiestOf(byDay),
      terms: termCharts(replay),
    };
  }

  private monthly(amount: number): number {
    return tidy(amount / this.months, this.byDay.payAsYouGo / this.months + Math.abs(amount));
  }

  /** `usage` is that of the items that the course covers. */
  private costsOf({ whole, fair }: HeldBalances, usage: number): CourseCosts {
    const { payAsYouGo, workload } = this.byDay;
    const overage = difference(usage, fair.covered);
    const cost = costOf(this.byDay, fair);
    const average = {
      cost: this.monthly(cost),
      savings: this.monthly(difference(payAsYouGo, cost)),
      fees: this.monthly(fair.fees),
      covered: this.monthly(fair.covered),
      overage: this.monthly(overage),
      other: this.monthly(difference(payAsYouGo, fair.saved + overage)),
    };
    return {
      ...resultOf(this.replay, costOf(this.byDay, whole)),
      fees: tidy(whole.fees),
      covered: tidy(whole.covered),
      overage: difference(usage, whole.covered),
      perMonth: workload.days.isDated ? average.cost : undefined,
      average,
    };
  }

  private usageOf(items: number[] | undefined): number {
    const { totals, payAsYouGo } = this.byDay;
    return items ? sum(items.map((item) => totals[item] ?? 0)) : payAsYouGo;
  }

  private heldOffer(offer: Offer): HeldOffer {
    const { byDay } = this;
    const { name, price, term, includes, discount, limits, items, excluded } = offer;
    const renewals = byDay.renewalsOf(term);
    const itemSets = itemSetsOf(byDay, offer);
    const coverage = byDay.workload.coverage(scopeOf(offer), offer);
    const { daily, uses } = coverage;
    const unlimited = sum(itemSets.map((itemSet) => sum(coverage.unlimited?.daily[itemSet].amounts ?? [])));
    const terms = itemSets.flatMap((itemSet) => usageByTerm(daily[itemSet], renewals));
    const holding = heldBalancesOf(offer, renewals, terms, unlimited, itemSets.length);
    const { fair } = holding;
    const shares = renewals.length * itemSets.length;
    const total = (key: "windows" | "hit", at: number) => sum(itemSets.map((itemSet) => uses[at][key][itemSet]));
    const least = leastAllowance(terms, Math.max(0, fair.fees / discount - unlimited));
    return {
      name,
      price,
      term: term.length && lengthText(term.length),
      each: offer.each,
      purchases: renewals.bought * itemSets.length,
      ...this.costsOf(holding, difference(this.usageOf(items), this.usageOf(excluded))),
      allowance:
        includes < Infinity && shares > 0
          ? {
              amount: includes,
              used: tidy((fair.covered - unlimited) / (includes * shares)),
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
    const { replay, byDay } = this;
    const held = fixedPlans(byDay, replay.market, "fair");
    if (held.length === 0 || (replay.listed.length > 0 && !pays(held[0].fair))) return undefined;
    const holding = { whole: totalOf(held.map(({ whole }) => whole)), fair: totalOf(held.map(({ fair }) => fair)) };
    const name = capitalized(plansName(held.map(({ rung }) => namedOf(replay.prepared, rung))));
    return {
      kind: "mix",
      name,
      ...this.costsOf(
        holding,
        this.usageOf(held.flatMap(({ rung }) => rung.ladder.items.filter((item) => !excludes(rung.offer, item)))),
      ),
    };
  }

  private byItem(): BestForItem[] {
    const { replay, byDay } = this;
    const ladders = plansInUse(byDay, replay.market).filter(({ rungs }) => rungs[0].offer.each);
    const rows = ladders.map(({ items: [item], rungs }): BestForItem => {
      const held = rungs.map((rung) => heldRung(byDay, rung));
      const best = bestOf(held, "fair");
      const usage = byDay.totals[item];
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
