import { readFile } from "node:fs/promises";
import { tidy } from "../../base/decimal";
import { DECISION_COLUMNS, GENERATOR_TAG } from "../../logs/open/own-exports";
import type { Analysis, Report } from "../../result/analysis";
import type { Seat } from "../../result/recommendation";
import { seatAdvice } from "../../text/advice/seats";
import { advisedTerms } from "../../text/commitments";
import { csvCell, escapeHtml, inertJson } from "../../text/escape";
import { formatsOf } from "../../text/formats";
import { whyBought } from "../../text/purchases";

export type ExportKind = "html" | "csv" | "json";

/** They follow the columns by which an export of any release is known. */
const OFFER_COLUMNS = ["offer", "from", "until", "upgrade", "overage", "runs_out_file", "runs_out_line"];

/** Only a log with commitments has these. */
const COMMITMENT_COLUMNS = ["term", "per_hour"];

/** Only a log with seats has these. */
const SEAT_COLUMNS = ["held", "usage", "last_used"];

type Cells = Partial<Record<string, string | number>>;

/** A row for each amount of each term, priced at all that it owes. */
function commitmentRows(analysis: Analysis): Cells[] {
  const { action, commitment } = analysis.recommendation;
  return advisedTerms(analysis).flatMap(({ term, termHours, amounts }) => {
    const standing = action === "commit" && commitment?.term === term ? "advised" : "not advised";
    const bought = amounts.filter(({ perHour }) => perHour > 0);
    return bought.map(({ name, item, perHour, given }) => ({
      kind: "commitment",
      offer: name,
      item,
      why: given ? "as given" : `sized for the term; ${standing}`,
      term,
      per_hour: perHour,
      price: tidy(perHour * termHours),
    }));
  });
}

function seatRow(seat: Seat): Cells {
  const { item, held, offer, usage, savings, on, isIdle, lastUsed } = seat;
  const why = seatAdvice(seat) + (isIdle ? "; no usage for a month or more" : "");
  return { kind: "seat", item, offer, savings, why, from: on, held, usage, last_used: lastUsed };
}

/** The advised seats come first, then the followed strategy's purchases, then the commitments. */
export function decisionsCsv(analysis: Analysis): string {
  const { strategy, strategies, display, commitments, recommendation } = analysis;
  const { seats = [] } = recommendation;
  const formats = formatsOf(display);
  const columns = [
    ...DECISION_COLUMNS,
    ...OFFER_COLUMNS,
    ...(commitments.length > 0 ? COMMITMENT_COLUMNS : []),
    ...(seats.length > 0 ? SEAT_COLUMNS : []),
  ];
  const purchases = strategies[strategy].purchases.map((purchase): Cells => {
    const { time, kind, item, price, covered, savings, file, line, offer, from, until, upgrade, overage, runsOut } =
      purchase;
    const why = whyBought(purchase, formats);
    const ends = { upgrade: upgrade ? "yes" : undefined, runs_out_file: runsOut?.file, runs_out_line: runsOut?.line };
    return {
      strategy,
      time,
      kind,
      item,
      price,
      covered,
      savings,
      why,
      file,
      line,
      offer,
      from,
      until,
      overage,
      ...ends,
    };
  });
  const rows = [...seats.map(seatRow), ...purchases, ...commitmentRows(analysis)];
  const lines = rows.map((cells) => columns.map((column) => csvCell(cells[column])).join(","));
  // The mark tells Excel that the file is UTF-8.
  return `\ufeff${[columns.join(","), ...lines].join("\r\n")}\r\n`;
}

export function analysisJson(analysis: Analysis): string {
  return `${inertJson(analysis, 2)}\n`;
}

/** A page lists this many purchases, since with every strategy's a team's would be too large to open. */
export const PAGE = { mostPurchases: 2000, wantsPicture: true };

/** The report panel's own code and styles with the result inside, under a policy that allows nothing else. */
export async function reportHtml(report: Report, assets: URL): Promise<string> {
  const [script, style] = await Promise.all(
    ["page.js", "page.css"].map((name) => readFile(new URL(name, assets), "utf8")),
  );
  const { createHash } = await import("node:crypto");
  const hash = (text: string) => `'sha256-${createHash("sha256").update(text).digest("base64")}'`;
  return `<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
${GENERATOR_TAG}
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; script-src ${hash(script)}; style-src ${hash(style)}">
<title>Cost Plan: ${escapeHtml(report.title)}</title>
<style>${style}</style>
</head>
<body>
<noscript>${escapeHtml(report.recommendation.text)} The charts and tables need JavaScript.</noscript>
<script type="application/json" id="report">${inertJson(report)}</script>
<script>${script}</script>
</body>
</html>
`;
}
