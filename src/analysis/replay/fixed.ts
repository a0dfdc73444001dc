// Courses that hold the same offers throughout.
import { cached } from "../../base/cache";
import { difference, reaches, sum, tidy } from "../../base/decimal";
import { type Balance, type HeldBalances, heldBalancesOf, usageByTerm } from "../../engine/holding";
import { type Ladder, type Market, type Rung, unlimitedTotal } from "../../engine/market";
import type { Offer } from "../../engine/offer";
import type { Scope } from "../../engine/workload";
import type { LogByDay } from "./log-by-day";

export type Basis = keyof HeldBalances;

export interface HeldRung extends HeldBalances {
  rung: Rung;
}

export const gainOf = ({ saved, fees }: Balance) => saved - fees;
export const pays = ({ saved, fees }: Balance) => !reaches(fees, saved);

const heldRungs = new WeakMap<Rung, HeldRung>();

/** Several tables ask for each rung, and a log may have thousands. */
export function heldRung(byDay: LogByDay, rung: Rung): HeldRung {
  return cached(heldRungs, rung, () => {
    const renewals = byDay.renewalsOf(rung.offer.term);
    const { whole, fair } = heldBalancesOf(
      rung.offer,
      renewals,
      usageByTerm(rung.daily, renewals),
      unlimitedTotal(rung),
    );
    return { rung, whole, fair };
  });
}

export function bestOf(held: HeldRung[], basis: Basis): HeldRung {
  return held.reduce((best, each) => (gainOf(each[basis]) > gainOf(best[basis]) ? each : best));
}

export function bestOn(byDay: LogByDay, { rungs }: Ladder, basis: Basis): HeldRung {
  return bestOf(
    rungs.map((rung) => heldRung(byDay, rung)),
    basis,
  );
}

/** Without those whose items only a forecast names. */
export function plansInUse({ totals }: LogByDay, { plans }: Market): Ladder[] {
  return plans.filter(({ items }) => items[0] < totals.length);
}

/** The plans worth holding throughout, best first. Where none is, the one that loses least, so that its loss shows. */
export function fixedPlans(byDay: LogByDay, market: Market, basis: Basis): HeldRung[] {
  const offered = plansInUse(byDay, market).map((ladder) => bestOn(byDay, ladder, basis));
  offered.sort((a, b) => gainOf(b[basis]) - gainOf(a[basis]) || a.rung.ladder.items[0] - b.rung.ladder.items[0]);
  const worthIt = offered.filter((held) => pays(held[basis]));
  return worthIt.length > 0 ? worthIt : offered.slice(0, 1);
}

export function totalOf(balances: Balance[]): Balance {
  const total = (key: keyof Balance) => sum(balances.map((balance) => balance[key]));
  return { fees: total("fees"), covered: total("covered"), saved: total("saved") };
}

export function costOf({ payAsYouGo }: LogByDay, { fees, saved }: Balance): number {
  return tidy(fees + difference(payAsYouGo, saved));
}

/** The cost of holding each plan that pays for itself over the whole log. */
export function bestPlansCost(byDay: LogByDay, market: Market): number {
  const balances = fixedPlans(byDay, market, "whole").map(({ whole }) => whole);
  return costOf(byDay, totalOf(balances.filter(pays)));
}

export function scopeOf({ items, each }: Offer): Scope {
  return each ? "each" : (items ?? "all");
}

/** The item sets of its scope for which it is bought. */
export function itemSetsOf({ totals }: LogByDay, { items, each }: Offer): number[] {
  return each && items ? items.filter((item) => item < totals.length) : [0];
}
