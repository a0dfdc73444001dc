import { createHash } from "node:crypto";
import { readFile } from "node:fs/promises";
import { tidy } from "../../base/decimal";
import { DECISION_COLUMNS, GENERATOR_TAG } from "../../logs/own-exports";
import type { Analysis, Report } from "../../result/analysis";
import { lookBackText, shownTerms } from "../../text/commitments";
import { csvCell, escapeHtml, inertJson } from "../../text/escape";
import { type Formats, formatsOf } from "../../text/formats";
import { whyBought } from "../../text/purchases";

export type ExportKind = "html" | "csv" | "json";

/** They follow the columns by which an export of any release is known. */
const OFFER_COLUMNS = ["offer", "from", "until", "upgrade", "overage", "runs_out_file", "runs_out_line"];

/** Only a log with commitments has these. */
const COMMITMENT_COLUMNS = ["term", "per_hour"];

/** A row for each amount of each term, priced at all that it owes. */
function commitmentRows(analysis: Analysis, formats: Formats, columns: string[]): string[] {
  const { action, commitment } = analysis.recommendation;
  return shownTerms(analysis).flatMap((entry) => {
    const { term, termHours, recommended } = entry;
    const standing = action === "commit" && commitment?.term === term ? "advised" : "not advised";
    const bought = recommended.amounts.filter(({ perHour }) => perHour > 0);
    return bought.map(({ name, item, perHour, given }) => {
      const why = given ? "as given" : `sized on ${lookBackText(entry, formats)}; ${standing}`;
      const cells: Partial<Record<string, string | number>> = {
        kind: "commitment",
        offer: name,
        item,
        why,
        term,
        per_hour: perHour,
        price: tidy(perHour * termHours),
      };
      return columns.map((column) => csvCell(cells[column])).join(",");
    });
  });
}

export function decisionsCsv(analysis: Analysis): string {
  const { strategy, strategies, display, commitments } = analysis;
  const formats = formatsOf(display);
  const added = commitments.length > 0 ? COMMITMENT_COLUMNS : [];
  const columns = [...DECISION_COLUMNS, ...OFFER_COLUMNS, ...added];
  const rows = strategies[strategy].purchases.map((purchase) => {
    const { time, kind, item, price, covered, savings, file, line, offer, from, until, upgrade, overage, runsOut } =
      purchase;
    const first = [strategy, time, kind, item, price, covered, savings, whyBought(purchase, formats), file, line];
    return [...first, offer, from, until, upgrade ? "yes" : undefined, overage, runsOut?.file, runsOut?.line]
      .concat(added.map(() => undefined))
      .map(csvCell)
      .join(",");
  });
  // The mark tells Excel that the file is UTF-8.
  return `\ufeff${[columns.join(","), ...rows, ...commitmentRows(analysis, formats, columns)].join("\r\n")}\r\n`;
}

export function analysisJson(analysis: Analysis): string {
  return `${inertJson(analysis, 2)}\n`;
}

/** The report panel's own code and styles with the result inside, under a policy that allows nothing else. */
export async function reportHtml(report: Report, assets: URL): Promise<string> {
  const [script, style] = await Promise.all(
    ["page.js", "page.css"].map((name) => readFile(new URL(name, assets), "utf8")),
  );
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
