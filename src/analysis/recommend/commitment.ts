// Which term's commitments to advise, if any.
import { difference } from "../../base/decimal";
import type { AdvisedTerm, CommitmentOutlook } from "../../result/commitment-advice";
import {
  BORNE_OUT,
  type CommitmentAdvice,
  ENOUGH_DAYS,
  LEAST_DAYS,
  OLD_AFTER_DAYS,
  type RecommendationFacts,
} from "../../result/recommendation";
import type { LogToday } from "../replay/today";

/** A longer term always saves more while usage lasts, so it is advised over a shorter one only on a long log. */
function chosenTerm({ terms, hours }: CommitmentOutlook): AdvisedTerm | undefined {
  const given = terms.filter(({ instead }) => instead);
  const candidates = (given.length > 0 ? given : terms).toSorted((a, b) => a.termHours - b.termHours);
  const gainOf = ({ savingsPerMonth, renewal }: AdvisedTerm) => savingsPerMonth + (renewal?.savingsPerMonth ?? 0);
  const open = candidates.filter(({ termHours }, at) => at === 0 || termHours <= BORNE_OUT * hours);
  return open.sort((a, b) => gainOf(b) - gainOf(a)).at(0);
}

function obstacleTo(term: AdvisedTerm | undefined, hours: number, isCoverable: boolean): CommitmentAdvice["obstacle"] {
  if (!isCoverable) return "unknownItems";
  if (hours < 24 * LEAST_DAYS) return "shortLog";
  if (!term) return "noDiscount";
  return term.losesLately ? "falling" : undefined;
}

/** A bill goes on where its on-demand compute has ended. */
function datesOf({ asOf }: CommitmentOutlook, { byDay, today }: LogToday, offered: RecommendationFacts) {
  const lastDay = Math.min(today - 1, byDay.workload.days.dayAt(Date.parse(asOf)));
  const through = byDay.dateOf(lastDay);
  if (through <= (offered.through ?? "")) return {};
  return { asOf, through, daysOld: today - lastDay > OLD_AFTER_DAYS ? today - lastDay : undefined };
}

/** `offered` is the advice on offers, of which what describes the log and the offers' own costs stays. */
export function recommendCommitment(
  log: LogToday,
  { commitmentOutlook: outlook, isCoverable }: { commitmentOutlook?: CommitmentOutlook; isCoverable: boolean },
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
    days: outlook ? Math.max(days ?? 0, Math.round(outlook.hours / 24)) : days,
    tooShort: outlook !== undefined && outlook.hours < 24 * ENOUGH_DAYS,
    asOf,
    through,
    daysOld,
    isLive,
    ...(outlook && datesOf(outlook, log, offered)),
  };
  if (!outlook) return { action: "wait", ...facts, commitment: { obstacle: "noHours" } };

  const chosen = chosenTerm(outlook);
  const obstacle = obstacleTo(chosen, outlook.hours, isCoverable);
  if (obstacle || !chosen) {
    const action = obstacle === "unknownItems" || obstacle === "noDiscount" ? "ask" : "wait";
    return { action, ...facts, commitment: { term: chosen?.term, obstacle } };
  }
  const { term, perHour, owed, usage, savingsPerMonth: savings, heldShare, instead } = chosen;
  const judged = { ...facts, usage };
  if (savings <= 0) {
    const action = heldShare > 0 && !instead ? "keep" : "payAsYouGo";
    return { action, ...judged, cost: usage, commitment: action === "keep" ? { term, perHour: 0, owed: 0 } : { term } };
  }
  const commitment = { term, perHour, owed };
  return { action: "commit", ...judged, cost: difference(usage, savings), savings, against: [], commitment };
}
