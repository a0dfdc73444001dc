// What the user really holds, and when a change can be made.
import { reaches, Sum, tidy } from "../../base/decimal";
import type { Ladder, Market, Rung } from "../../engine/market";
import { isUpgrade } from "../../engine/offer";
import { expectedSaving, meanRate } from "../../engine/pace";
import type { AllowanceState, RecommendationFacts } from "../../result/recommendation";
import type { Listed } from "../replay/prices";
import { type Appraiser, type Course, isPass } from "./appraiser";

/** A held offer's running term. */
export interface Tenure {
  rung: Rung;
  from: number;
  end: number;
}

/** On each ladder, the offer with the latest `heldSince`. A bundle ends the plans, unless one was taken after it. */
export function tenuresOf({ bundles, plans, workload: { days } }: Market, listed: Listed[], today: number): Tenure[] {
  const since = new Map(
    listed.flatMap(({ offer, setting: { heldSince } }) =>
      heldSince ? [[offer, days.isDated ? days.dayOfDate(heldSince) : 0]] : [],
    ),
  );
  if (since.size === 0) return [];
  const sinceOf = ({ offer }: Rung) => since.get(offer) ?? -Infinity;
  const latestOn = ({ rungs }: Ladder) =>
    rungs
      .filter(({ offer }) => since.has(offer))
      .sort((a, b) => sinceOf(b) - sinceOf(a))
      .slice(0, 1);
  const [bundle, planned] = [latestOn(bundles), plans.flatMap(latestOn)];
  const isBundleLast = bundle.length > 0 && planned.every((rung) => sinceOf(rung) <= sinceOf(bundle[0]));

  return (isBundleLast ? bundle : planned).map((rung) => {
    const { term } = rung.offer;
    let from = sinceOf(rung);
    while (term.length && term.endOf(from) <= today) from = term.endOf(from);
    return { rung, from, end: term.endOf(from) };
  });
}

interface Allowance {
  used: number;
  /** The day on which it ran out, or will at the pace. */
  out?: number;
}

/** Nothing where the log ends before the term begins. */
function allowanceOf(appraiser: Appraiser, { rung, from, end }: Tenure): Allowance | undefined {
  const { lastDay } = appraiser.recently;
  const { includes } = rung.offer;
  if (from > lastDay || appraiser.per === "log") return undefined;
  const used = new Sum();
  const { days, amounts } = appraiser.recently.dailyOf(rung.daily);
  for (let at = 0; at < days.length; at++) {
    if (days[at] >= from) used.add(amounts[at]);
    if (reaches(used.value, includes)) return { used: includes, out: days[at] };
  }
  const out = lastDay + Math.ceil((includes - used.value) / meanRate(appraiser.paceOf(rung)));
  return { used: tidy(used.value), out: out < end ? out : undefined };
}

export function allowanceState(appraiser: Appraiser, tenures: Tenure[]): AllowanceState | undefined {
  const [tenure] = tenures;
  const allowance = tenures.length === 1 && tenure.rung.offer.includes < Infinity && allowanceOf(appraiser, tenure);
  if (!allowance) return undefined;
  const { recently } = appraiser;
  const { name, includes } = tenure.rung.offer;
  const out = allowance.out === undefined ? undefined : recently.byDay.dateOf(allowance.out);
  return {
    offer: name,
    includes,
    used: allowance.used,
    atLeast: tenure.from < 0,
    renewsOn: recently.byDay.dateOf(tenure.end),
    ...(allowance.used === includes ? { ranOutOn: out } : { runsOutOn: out }),
  };
}

/** The day on which an upgrade would pay for itself within the running term, if there is one. */
function upgradeDay(appraiser: Appraiser, tenure: Tenure, to: Rung): number | undefined {
  const { rung: held, end } = tenure;
  const { today, lastDay } = appraiser.recently;
  const allowance = isUpgrade(held.offer, to.offer) && held.ladder === to.ladder && allowanceOf(appraiser, tenure);
  if (!allowance) return undefined;
  const used = Math.min(held.offer.includes, allowance.used + meanRate(appraiser.paceOf(held)) * (today - lastDay));
  const savingOf = (rung: Rung) => {
    const pace = appraiser.paceOf(rung);
    return expectedSaving(pace, rung.offer, 0, pace.caution * (end - today - 1), rung.offer.includes - used);
  };
  if (savingOf(to) - savingOf(held) <= to.offer.price - held.offer.price) return undefined;
  const gainsOnlyAllowance = held.offer.limits.length === 0 && held.offer.discount === to.offer.discount;
  return gainsOnlyAllowance ? Math.max(today, allowance.out ?? today) : today;
}

/** When to move from what is held to a course. */
export function timingOf(
  appraiser: Appraiser,
  tenures: Tenure[],
  course: Course,
): Pick<RecommendationFacts, "on" | "when"> {
  const { recently } = appraiser;
  const { today } = recently;
  if (appraiser.per === "log") return {};
  const at = (day: number, when: RecommendationFacts["when"]) => ({
    on: recently.byDay.dateOf(day),
    when: day === today ? "now" : when,
  });

  const staying = new Set(course);
  const ending = tenures.filter(({ rung }) => !staying.has(rung));
  const early = ending.length === 1 && course.length === 1 ? upgradeDay(appraiser, ending[0], course[0]) : undefined;
  if (early !== undefined) return at(early, "runsOut");
  const renewing = ending.length > 0 || course.length > tenures.length ? ending : tenures;
  if (renewing.length > 0)
    return at(
      renewing.reduce((first, { end }) => Math.min(first, end), Infinity),
      "renewal",
    );
  if (course.length > 0 && course.every(isPass)) return { on: recently.byDay.dateOf(today), when: "onUse" };

  // What is left of a calendar term may not pay for it.
  const waits = course.filter((rung) => {
    const { term, price } = rung.offer;
    const pace = appraiser.paceOf(rung);
    return term.isFixed && expectedSaving(pace, rung.offer, 0, pace.caution * (term.endOf(today) - today)) <= price;
  });
  return at(
    waits.reduce((last, { offer }) => Math.max(last, offer.term.endOf(today)), today),
    "termStart",
  );
}
