// Which term's commitments to advise, if any.
import { difference } from "../../base/decimal";
import type { CommitmentTerm } from "../../result/commitments";
import {
  BORNE_OUT,
  type CommitmentAdvice,
  ENOUGH_DAYS,
  LEAST_DAYS,
  type RecommendationFacts,
} from "../../result/recommendation";
import { monthly } from "../commit/sizing";

/** A longer term always saves more while usage lasts, so it is advised over a shorter one only on a long log. */
function chosenTerm(terms: readonly CommitmentTerm[]): CommitmentTerm {
  const given = terms.filter(({ best }) => best);
  const candidates = (given.length > 0 ? given : terms).toSorted((a, b) => a.termHours - b.termHours);
  const paying = candidates.filter(({ recommended }) => recommended.savings > 0);
  const open = paying.filter(({ termHours, hours }, at) => at === 0 || termHours <= BORNE_OUT * hours);
  return open.sort((a, b) => b.recommended.savings - a.recommended.savings).at(0) ?? candidates[0];
}

function obstacleTo({ hours, recommended }: CommitmentTerm, isCoverable: boolean): CommitmentAdvice["obstacle"] {
  const { lately, canFall } = recommended;
  if (!isCoverable) return "unknownItems";
  if (hours < 24 * LEAST_DAYS) return "shortLog";
  return lately && canFall !== undefined && lately.fall > canFall ? "falling" : undefined;
}

/** `offered` is the advice on offers, of which what describes the log and the offers' own costs stays. */
export function recommendCommitment(
  terms: readonly CommitmentTerm[],
  isCoverable: boolean,
  offered: RecommendationFacts,
): RecommendationFacts {
  const { held, courses, costs, days, asOf, through, daysOld, isLive } = offered;
  const facts = {
    per: offered.per,
    offers: [],
    held,
    usage: offered.usage,
    fromForecast: false,
    courses: courses.map((course) => ({ ...course, isAdvised: false })),
    costs,
    flips: {},
    unknown: [],
    tooLong: [],
    days,
    tooShort: false,
    asOf,
    through,
    daysOld,
    isLive,
  };
  if (terms.length === 0) return { action: "wait", ...facts, commitment: { obstacle: "noHours" } };

  const chosen = chosenTerm(terms);
  const { perHour, owed, payAsYouGo, hours, savingsPerMonth } = chosen.recommended;
  const obstacle = obstacleTo(chosen, isCoverable);
  const tooShort = chosen.hours < 24 * ENOUGH_DAYS;
  if (obstacle) {
    const action = obstacle === "unknownItems" ? "ask" : "wait";
    return { action, ...facts, tooShort, commitment: { term: chosen.term, obstacle } };
  }
  const usage = monthly(payAsYouGo, hours);
  const judged = { ...facts, tooShort, usage };
  if (savingsPerMonth <= 0) return { action: "payAsYouGo", ...judged, cost: usage, commitment: { term: chosen.term } };
  return {
    action: "commit",
    ...judged,
    cost: difference(usage, savingsPerMonth),
    savings: savingsPerMonth,
    against: [],
    commitment: { term: chosen.term, perHour, owed },
  };
}
