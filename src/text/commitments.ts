// The tables of commitments, as the report, the terminal and Markdown all show them.
import type { Analysis } from "../result/analysis";
import type { CommitmentBacktest, CommitmentTerm } from "../result/commitments";
import type { Formats } from "./formats";

export interface TextTable {
  title: string;
  head: string[];
  /** How many of the first columns are text. The rest are figures. */
  textColumns: number;
  rows: { cells: string[]; detail?: string; isAdvised?: boolean }[];
}

/** The rows' details as sentences, for a table that has no room for them. */
export function detailLines(rows: TextTable["rows"]): string[] {
  return rows.flatMap(({ cells, detail }) => (detail ? `${cells[0]}: ${detail}.` : []));
}

/** "5 hours", "30 days" */
export function spanText(hours: number, formats: Formats): string {
  return hours < 48 ? formats.counted(hours, "hour") : formats.counted(Math.round(hours / 24), "day");
}

export function lookBackText({ hours, recommended }: CommitmentTerm, formats: Formats): string {
  return `the ${recommended.hours < hours ? "last" : "log's"} ${spanText(recommended.hours, formats)}`;
}

/** The terms whose figures may be shown. On usage that no commitment could cover they would rest on a guess. */
export function shownTerms({ commitments, recommendation }: Analysis): CommitmentTerm[] {
  return recommendation.commitment?.obstacle === "unknownItems" ? [] : commitments;
}

/** Whether the log is long enough for figures by the month. */
export const looksAhead = ({ recommendation }: Analysis) => recommendation.commitment?.obstacle !== "shortLog";

const shareText = (share: number | undefined, formats: Formats) => (share === undefined ? "–" : formats.percent(share));

export function termsTable({ commitments, recommendation }: Analysis, formats: Formats): TextTable {
  return {
    title: `Commitments, sized on ${lookBackText(commitments[0], formats)}`,
    head: ["Term", "An hour", "Owed in all", "Saves a month", "Used", "Covers"],
    textColumns: 1,
    rows: commitments.map(({ term, recommended, best }) => ({
      cells: [
        best ? `${term}, as given` : term,
        formats.rate(recommended.perHour),
        formats.about(recommended.owed),
        formats.about(recommended.savingsPerMonth),
        shareText(recommended.utilization, formats),
        formats.percent(recommended.coverage),
      ],
      isAdvised: recommendation.action === "commit" && recommendation.commitment?.term === term && !best,
    })),
  };
}

/** Nothing where the term has a single amount, which the table of terms gives. */
export function amountsTable({ term, recommended }: CommitmentTerm, formats: Formats): TextTable | undefined {
  const amounts = recommended.amounts.filter(({ perHour }) => perHour > 0);
  if (amounts.length < 2) return undefined;
  return {
    title: `The amounts for ${term}`,
    head: ["Commitment", "For", "An hour", "Used"],
    textColumns: 2,
    rows: amounts.map(({ name, item, perHour, utilization }) => ({
      cells: [name, item ?? "all that it covers", formats.rate(perHour), shareText(utilization, formats)],
    })),
  };
}

export function backtestTable(term: CommitmentTerm, { commitmentBasis }: Analysis, formats: Formats): TextTable {
  const { payAsYouGo, backtest } = term;
  const row = (name: string, { cost, savings }: { cost: number; savings: number }, detail?: string) => ({
    cells: [name, formats.money(cost), formats.money(savings), formats.percent(payAsYouGo && savings / payAsYouGo)],
    detail,
  });
  const outcome = ({ purchaseCount, stillOwed }: CommitmentBacktest) =>
    purchaseCount === 0
      ? "never bought"
      : `bought ${purchaseCount === 1 ? "once" : `${formats.count(purchaseCount)} times`}, and still owes ${formats.about(stillOwed)} at the log's end`;
  const best = term.best ?? term;
  const before = formats.counted(commitmentBasis.lookBackDays, "day");
  return {
    title: `A back-test on the whole log, with terms of ${term.term}`,
    head: ["Course", "Cost", "Savings", "Share"],
    textColumns: 1,
    rows: [
      row("Pay as you go", { cost: payAsYouGo, savings: 0 }),
      ...(term.best ? [row("Your amount", term, `${formats.rate(term.perHour)} an hour throughout`)] : []),
      row("The best fixed amount", best, `${formats.rate(best.perHour)} an hour throughout, chosen in hindsight`),
      row("Top up each month", backtest, `to the best amount for the ${before} before; ${outcome(backtest)}`),
      row(
        "Commit at break-even (RDTSR)",
        backtest.rdtsr,
        `once a layer's on-demand cost in the last term reaches its fees; ${outcome(backtest.rdtsr)}`,
      ),
    ],
  };
}

export function commitmentTables(analysis: Analysis, formats: Formats): TextTable[] {
  const terms = shownTerms(analysis);
  if (terms.length === 0) return [];
  const ahead = [termsTable(analysis, formats), ...terms.flatMap((term) => amountsTable(term, formats) ?? [])];
  return [...(looksAhead(analysis) ? ahead : []), ...terms.map((term) => backtestTable(term, analysis, formats))];
}

export const COMMITMENT_ASSUMPTIONS = [
  "Back-tests decide from earlier hours alone, and count fees for the log's hours only.",
  "Commitments that you already hold are taken to go on, and discounts and prices to stay as they are.",
];
