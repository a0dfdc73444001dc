// The recommendation in words. Every view shows these same sentences.
import type { Named } from "../result/offers";
import type { Recommendation, RecommendationFacts, Spending } from "../result/recommendation";
import type { Formats } from "./formats";
import { capitalized, listText, plansName, termText } from "./names";
import { spendingSentences } from "./spending";

/** Past this many days, what the log shows may no longer hold, and the advice says so in its first words. */
const STALE_AFTER_DAYS = 31;

const courseName = (course: Named[]) => (course.length > 0 ? plansName(course) : "paying as you go");

/** A course by its name where that is short. */
function briefName(course: Named[], formats: Formats): string {
  const isNamed = course.length === 1 && course[0].item === undefined;
  return isNamed ? plansName(course) : course.length === 1 ? "a plan" : formats.counted(course.length, "plan");
}

function rateText(amount: number, { per }: RecommendationFacts, formats: Formats): string {
  return per === "month" ? `${formats.about(amount)} a month` : formats.about(amount);
}

function whenText({ when, on, action, held, offers }: RecommendationFacts, formats: Formats): string {
  if (!when || !on) return "";
  const date = formats.date(on);
  const renews = held.length > 1 ? "they renew" : "it renews";
  return {
    now: " now",
    onUse: ` on the days when you use ${offers.length > 1 ? "them" : "it"}`,
    termStart: ` on ${date}, when the next term begins`,
    runsOut: ` when the allowance runs out, around ${date}`,
    renewal: ` ${action === "cancel" ? "before" : "when"} ${renews} on ${date}`,
  }[when];
}

function actionText(facts: RecommendationFacts, formats: Formats): { long: string; short: string } {
  const { action, offers, held, when } = facts;
  const [to, from, timing] = [courseName(offers), courseName(held), whenText(facts, formats)];
  const brief = briefName(offers, formats);
  switch (action) {
    case "take":
      return { long: `${when === "onUse" ? "buy" : "take"} ${to}${timing}`, short: `Take ${brief}` };
    case "keep":
      return { long: `keep ${to}${timing}`, short: `Keep ${brief}` };
    case "cancel":
      return { long: `cancel ${from}${timing}`, short: `Cancel ${briefName(held, formats)}` };
    case "upgrade":
    case "downgrade":
    case "switch": {
      const verb = when === "now" || when === "runsOut" ? "upgrade" : "move";
      if (held.length > 1 && offers.length > 1) return { long: `change to ${to}${timing}`, short: "Change plans" };
      return {
        long: `${action === "upgrade" ? verb : "move"} from ${from} to ${to}${timing}`,
        short: `Move to ${brief}`,
      };
    }
    default:
      return { long: "keep paying as you go", short: "Pay as you go" };
  }
}

const isStaying = ({ action }: RecommendationFacts) => action === "keep" || action === "payAsYouGo";

/** Whether the savings are against the next best course, and so are no money that the user gains by acting. */
function isAgainstRival(facts: RecommendationFacts): boolean {
  return isStaying(facts) || (facts.held.length === 0 && facts.against?.length !== 0);
}

/** `basis` says at what usage, unless the sentence opens with that. */
function moneyText(facts: RecommendationFacts, basis: string, formats: Formats): string {
  const { savings, against, cost = 0, held, tooClose } = facts;
  const total = `about ${rateText(cost, facts, formats)}${basis}`;
  if (savings === undefined || !against) return total;
  if (isAgainstRival(facts) && tooClose) return `${total}, and ${courseName(tooClose)} is too close to call`;
  const than = isStaying(facts) || held.length === 0 ? ` than ${courseName(against)}${basis && ","}` : "";
  return `about ${rateText(savings, facts, formats)} less${than}${basis}`;
}

/** Empty unless the log is stale. */
export function staleOpening({ asOf, daysOld = 0 }: RecommendationFacts, formats: Formats): string {
  return asOf && daysOld > STALE_AFTER_DAYS ? `if your usage is still as in ${formats.month(asOf)}, ` : "";
}

export function oldLogText({ daysOld, asOf = "", isLive }: RecommendationFacts, formats: Formats): string | false {
  if (daysOld === undefined) return false;
  return isLive
    ? `These logs hold no usage after ${formats.date(asOf)}.`
    : `The log is old: it ends on ${formats.date(asOf)}. Export a fresh one before you act.`;
}

function adviceSentences(facts: RecommendationFacts, formats: Formats): { text: string; short: string } {
  const { per, fromForecast, savings = 0 } = facts;
  const { long, short } = actionText(facts, formats);
  let [opening, basis] = ["", " at your recent usage"];
  if (fromForecast) basis = " at your forecast";
  else if (per === "log") [opening, basis] = ["for usage like this log's, ", ""];
  else if (staleOpening(facts, formats)) [opening, basis] = [staleOpening(facts, formats), ""];
  const saving = isAgainstRival(facts) ? "" : `, save ${formats.about(savings)}${per === "month" ? "/month" : ""}`;
  return { text: `${capitalized(`${opening}${long}: ${moneyText(facts, basis, formats)}`)}.`, short: short + saving };
}

function questionSentences(facts: RecommendationFacts, formats: Formats): { text: string; short: string } {
  const { unknown, held, usage, unpricedShare } = facts;
  if (unpricedShare !== undefined) {
    const text = `${formats.percent(unpricedShare)} of the tokens have no price. Set their prices to get an answer.`;
    return { text, short: "Set the token prices" };
  }
  const mayPay = unknown.filter(({ leastAllowance }) => leastAllowance !== undefined);
  const asked = mayPay.find(({ offer }) => offer === held[0]?.offer) ?? mayPay.at(0);
  const least = asked?.leastAllowance
    ? `${asked.offer} pays if it covers at least ${formats.about(asked.leastAllowance)} ${termText(asked.term)}, and you use`
    : "You use";
  return {
    text: `${least} about ${rateText(usage, facts, formats)}. Enter an allowance or limits to get an answer.`,
    short: "Enter the limits",
  };
}

function allowanceText({ allowance, asOf }: RecommendationFacts, formats: Formats): string | undefined {
  if (!allowance) return undefined;
  const { offer, includes, used, atLeast, ranOutOn, runsOutOn, renewsOn } = allowance;
  const whole = `this term's ${formats.money(includes)} of ${offer}`;
  if (ranOutOn)
    return `${capitalized(whole)} ran out ${atLeast ? "by" : "on"} ${formats.date(ranOutOn)}. Until ${formats.date(renewsOn)}, more is overage.`;
  const share = `${atLeast ? "At least " : ""}${formats.percent(used / includes)}`;
  const outlook = runsOutOn
    ? `runs out around ${formats.date(runsOutOn)}`
    : `lasts until it renews on ${formats.date(renewsOn)}`;
  return `${share} of ${whole} was gone by ${formats.date(asOf ?? renewsOn)}. At your pace it ${outlook}.`;
}

function rangeText({ range }: RecommendationFacts, formats: Formats): string | undefined {
  if (!range) return undefined;
  const [quiet, busy] = [range.quiet, range.busy].map(
    ({ start, usage }) => `${formats.month(start)}, ${formats.about(usage)}`,
  );
  const outcome = ({ savings }: { savings: number }) => (savings === 0 ? "nothing" : formats.about(Math.abs(savings)));
  const verbs = [range.quiet, range.busy].map(({ savings }) => (savings < 0 ? "loses" : "saves"));
  const second = verbs[0] === verbs[1] ? "" : `${verbs[1]} `;
  return `That ${verbs[0]} ${outcome(range.quiet)} in a month like your quietest (${quiet}), and ${second}${outcome(range.busy)} in one like your busiest (${busy}).`;
}

function flipText(facts: RecommendationFacts, formats: Formats): string | undefined {
  const { usage, flips, fromForecast, per, cost } = facts;
  if (cost === undefined) return undefined;
  const turns = (["below", "above"] as const).flatMap((side) => {
    const flip = flips[side];
    return flip ? [`${side} ${formats.about(flip.usage)}, ${courseName(flip.to)} wins`] : [];
  });
  const source = fromForecast
    ? "Your forecast is"
    : per === "log"
      ? "The log's usage is"
      : "Your recent usage is about";
  return `${source} ${rateText(usage, facts, formats)}.${turns.length > 0 ? ` ${capitalized(turns.join("; "))}.` : ""}`;
}

function backtestText({ backtest, held }: RecommendationFacts, formats: Formats): string | undefined {
  if (!backtest) return undefined;
  const { savings } = backtest;
  const outcome =
    savings === 0
      ? "cost the same as"
      : `${savings > 0 ? "saved" : "lost"} ${formats.money(Math.abs(savings))} against`;
  const baseline =
    held.length === 0 ? "paying as you go" : `holding ${held.length > 1 ? "your plans" : courseName(held)} throughout`;
  return `Deciding this way all through the log would have ${outcome} ${baseline}.`;
}

function caveatsOf(facts: RecommendationFacts, formats: Formats): (string | false)[] {
  const { action, tooClose, tooShort, tooLong, unknown, days = 0, offers } = facts;
  const isAdvice = action !== "choose" && action !== "wait";
  return [
    tooClose !== undefined &&
      !isAgainstRival(facts) &&
      `Too close to call: ${courseName(tooClose)} costs about the same as ${offers.length > 1 ? "this" : courseName(offers)}.`,
    tooShort && isAdvice && `The log covers only ${formats.counted(days, "day")}, which is too short to rely on.`,
    oldLogText(facts, formats),
    tooLong.length > 0 &&
      `${capitalized(listText(tooLong))} would be cheaper if this usage lasts, but the log does not yet bear out so long a term.`,
    action !== "ask" &&
      unknown.length > 0 &&
      `${listText(unknown.map(({ offer }) => offer))} may be cheaper, but can't be judged without an allowance or limits.`,
  ];
}

export function worded(
  facts: RecommendationFacts,
  spending: Spending,
  total: number,
  formats: Formats,
): Recommendation {
  const { action, days = 0 } = facts;
  const caveats = caveatsOf(facts, formats).filter((caveat) => caveat !== false);
  if (action === "choose") return { ...spendingSentences(spending, total, facts.days, formats), caveats, ...facts };
  const details = [rangeText, flipText, allowanceText, backtestText].flatMap((text) => text(facts, formats) ?? []);
  if (action === "wait") {
    const text = `Change nothing yet: ${formats.counted(days, "day")} of usage is too little to go on. Analyze a log of four weeks or more.`;
    return { text, short: "Too short to tell", details, caveats, ...facts };
  }
  const sentences = action === "ask" ? questionSentences(facts, formats) : adviceSentences(facts, formats);
  return { ...sentences, details, caveats, ...facts };
}
