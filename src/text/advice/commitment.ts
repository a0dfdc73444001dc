// The advice on commitments in words.
import { WEEK_HOURS } from "../../base/time-zone";
import type { Analysis } from "../../result/analysis";
import type { CommitmentTerm, RecommendedSizing } from "../../result/commitments";
import { BORNE_OUT, type Recommendation, type RecommendationFacts } from "../../result/recommendation";
import { lookBackText, spanText } from "../commitments";
import type { Formats } from "../formats";
import { capitalized, listText } from "../names";
import { oldLogText, staleOpening } from "./old-log";

/** Bills lag by up to this many days. */
const LAG_DAYS = 2;

export interface CommitmentContext extends Pick<Analysis, "commitments" | "commitmentBasis" | "input" | "payAsYouGo"> {
  daysSinceUsage: number;
}

type Sentences = Pick<Recommendation, "text" | "short">;

function obstacleSentences(facts: RecommendationFacts, term: CommitmentTerm | undefined, formats: Formats): Sentences {
  const lately = term?.recommended.lately;
  if (!term)
    return {
      text: "No commitment can be sized: that needs usage by the hour or the day.",
      short: "Needs hourly usage",
    };
  if (facts.commitment?.obstacle === "unknownItems") {
    const text = "Say which usage a commitment can cover: a size for all of this bill would be too high.";
    return { text, short: "Say what can be covered" };
  }
  if (facts.commitment?.obstacle === "falling" && lately) {
    const { days, fall } = lately;
    return {
      text: `Commit nothing yet: usage fell ${formats.percent(fall)} in the last ${days} days, and at that level ${formats.rate(term.recommended.perHour)} an hour would lose money.`,
      short: "Usage fell, wait",
    };
  }
  return {
    text: `Commit nothing yet: ${spanText(term.hours, formats)} of usage is too little to go on. Analyze four weeks or more.`,
    short: "Too short to tell",
  };
}

function adviceSentences(facts: RecommendationFacts, chosen: CommitmentTerm, formats: Formats): Sentences {
  const { perHour, owed, savingsPerMonth, best } = chosen.recommended;
  const opening = staleOpening(facts, formats);
  const sentence = (text: string) => `${capitalized(opening + text)}.`;
  const amount = `${formats.rate(perHour)} an hour for ${chosen.term}`;
  const gain = formats.about(Math.abs(savingsPerMonth));
  if (facts.action === "commit") {
    const what = `${amount} (${formats.about(owed)} in all)`;
    if (best) {
      const short = `${formats.rate(perHour)}/hour saves ${gain}/month`;
      return { text: sentence(`your ${what} costs about ${gain} a month less than paying as you go`), short };
    }
    const short = `Commit ${formats.rate(perHour)}/hour, save ${gain}/month`;
    return { text: sentence(`commit ${what}: about ${gain} a month less than paying as you go`), short };
  }
  if (savingsPerMonth < 0) {
    const short = `${formats.rate(perHour)}/hour loses ${gain}/month`;
    return { text: sentence(`do not commit ${amount}: about ${gain} a month more than paying as you go`), short };
  }
  const why = best
    ? `${amount} saves nothing`
    : `no commitment pays in ${lookBackText(chosen, formats)}, since too many hours have no usage that it covers`;
  return { text: sentence(`keep paying as you go: ${why}`), short: "Pay as you go" };
}

/** Parts are added up as the table shows them, so that the sentence and the table agree. */
const asShown = (perHour: number) => Number(perHour < 1 ? perHour.toPrecision(3) : perHour.toFixed(2));

function orderText({ amounts, covered, hours }: RecommendedSizing, formats: Formats): string {
  const bought = amounts.filter(({ perHour }) => perHour > 0);
  const parts = [...new Set(bought.map(({ name }) => name))].map((name) => {
    const own = bought.filter((amount) => amount.name === name);
    const items = own.length > 1 ? formats.counted(own.length, "item") : own[0].item;
    const perHour = own.reduce((total, amount) => total + asShown(amount.perHour), 0);
    return `${formats.rate(perHour)} of ${name}${items === undefined ? "" : ` for ${items}`}`;
  });
  return `That is ${listText(parts)}. Amounts are after the discount, as purchase forms ask, and cover about ${formats.rate(covered / hours)} an hour at on-demand prices.`;
}

function marginText(term: CommitmentTerm, formats: Formats): string | undefined {
  const { canFall } = term.recommended;
  if (canFall === undefined) return undefined;
  // Rounding up would promise a margin that is not there.
  const margin = canFall < 0.01 ? "less than 1%" : formats.percent(Math.floor(100 * canFall + 0.01) / 100);
  return `Usage can fall by ${margin} from that of ${lookBackText(term, formats)} before it loses money.`;
}

function bestText({ recommended: { best, savings, perHour } }: CommitmentTerm, formats: Formats) {
  if (!best) return undefined;
  if (best.perHour === 0) return "No amount would save anything.";
  if (formats.rate(best.perHour) === formats.rate(perHour) && best.savings < 1.001 * savings)
    return "That is the best amount.";
  return `The best amount is ${formats.rate(best.perHour)} an hour, which saves about ${formats.about(best.savingsPerMonth)} a month.`;
}

function rivalText(chosen: CommitmentTerm, terms: CommitmentTerm[], formats: Formats): string | undefined {
  const others = terms.filter((term) => term !== chosen && term.recommended.savings > 0);
  const rival = others.sort((a, b) => b.recommended.savings - a.recommended.savings).at(0);
  if (!rival) return undefined;
  const { savingsPerMonth, owed, paysOffAfterMonths = 0 } = rival.recommended;
  const saves = `A term of ${rival.term} would save about ${formats.about(savingsPerMonth)} a month`;
  if (rival.termHours < chosen.termHours) return `${saves}, and owe only ${formats.about(owed)}.`;
  return `${saves}, but owes ${formats.about(owed)}, and loses unless the usage lasts ${formats.counted(Math.ceil(paysOffAfterMonths), "month")}.`;
}

function backtestText({ backtest, payAsYouGo }: CommitmentTerm, formats: Formats): string | undefined {
  const { savings, purchaseCount } = backtest;
  if (purchaseCount === 0) return undefined;
  const size = `${formats.about(Math.abs(savings))} (${formats.percent(Math.abs(savings) / payAsYouGo)})`;
  return `Topping up to the best amount each month would have ${savings < 0 ? "lost" : "saved"} ${size} over the log.`;
}

function billedText({ recommended }: CommitmentTerm, { input, payAsYouGo }: CommitmentContext, formats: Formats) {
  const { billedDiffers, billed = payAsYouGo } = input;
  if (!billedDiffers || billed >= payAsYouGo) return undefined;
  const off = 1 - billed / payAsYouGo;
  const left = recommended.savingsPerMonth * (1 - (off * recommended.covered) / recommended.savings);
  return `You already pay ${formats.percent(off)} below list prices. If the commitment replaces that discount, it ${left < 0 ? "loses" : "saves only"} about ${formats.about(Math.abs(left))} a month.`;
}

function risksOf(term: CommitmentTerm, context: CommitmentContext, formats: Formats): (string | false | undefined)[] {
  const { lately, hours } = term.recommended;
  return [
    lately &&
      `The last ${lately.days} days are ${formats.percent(lately.fall)} lower than the days before. If that lasts, the best amount is ${formats.rate(lately.perHour)} an hour.`,
    term.termHours > BORNE_OUT * term.hours &&
      `The log covers ${spanText(term.hours, formats)}, far less than the term of ${term.term}. Commit only what you expect to keep running.`,
    hours < WEEK_HOURS && `It is sized on ${spanText(hours, formats)} alone, which may miss a quiet weekend.`,
    term.backtest.savings < 0 && backtestText(term, formats),
    billedText(term, context, formats),
  ];
}

function detailsOf(facts: RecommendationFacts, term: CommitmentTerm, terms: CommitmentTerm[], formats: Formats) {
  const { lately } = term.recommended;
  switch (facts.commitment?.obstacle) {
    case undefined:
      if (facts.action !== "commit") return [bestText(term, formats)];
      return [
        orderText(term.recommended, formats),
        bestText(term, formats),
        marginText(term, formats),
        rivalText(term, terms, formats),
        term.best || term.backtest.savings < 0 ? undefined : backtestText(term, formats),
      ];
    case "falling":
      return [
        lately &&
          `If the fall lasts, the best amount is ${formats.rate(lately.perHour)} an hour. If the bill's last days are incomplete, export it again later.`,
      ];
    case "shortLog":
      return [
        `At ${formats.rate(term.perHour)} an hour, this usage would have cost ${formats.money(term.cost)}, against ${formats.money(term.payAsYouGo)} as you go.`,
      ];
    default:
      return [];
  }
}

/** Rows that are left out have no dates here, so usage that has stopped or been covered looks like a bill that ends. */
function endText(facts: RecommendationFacts, context: CommitmentContext, formats: Formats): string | false {
  if (context.commitmentBasis.scope !== "compute" || facts.action !== "commit") return oldLogText(facts, formats);
  return (
    context.daysSinceUsage > LAG_DAYS &&
    `On-demand compute ends on ${formats.date(facts.asOf ?? 0)}. If the bill goes on after that, there is nothing new to cover. If not, export a fresh one before you act.`
  );
}

export function wordedCommitment(
  facts: RecommendationFacts,
  context: CommitmentContext,
  formats: Formats,
): Recommendation {
  const term = context.commitments.find((each) => each.term === facts.commitment?.term);
  const sentences =
    term && !facts.commitment?.obstacle
      ? adviceSentences(facts, term, formats)
      : obstacleSentences(facts, term, formats);
  const details = term ? detailsOf(facts, term, context.commitments, formats) : [];
  const risks = term && facts.action === "commit" ? risksOf(term, context, formats) : [];
  const said = (lines: (string | false | undefined)[]) => lines.filter((line) => typeof line === "string");
  return {
    ...sentences,
    details: said(details),
    caveats: said([...risks, endText(facts, context, formats)]),
    ...facts,
  };
}
