import type { Analysis } from "../result/analysis";
import type { OfferRow } from "../result/offers";
import { COMMITMENT_ASSUMPTIONS, commitmentTables, detailLines, type TextTable } from "./commitments";
import { escapeMarkdown } from "./escape";
import { accountingLine, comparisons } from "./figures";
import { type Formats, formatsOf } from "./formats";
import {
  itemColumns,
  itemsTitle,
  offerColumns,
  offerDetail,
  offerRows,
  offersTitle,
  rowName,
  tableFootnotes,
  type TextColumn,
} from "./offers";
import { hasOffers, hasReplay, warningsOf } from "./qualifiers";

const ITEMS_SHOWN = 20;

function table<T>(columns: TextColumn<T>[], rows: T[], isText: (column: number) => boolean): string {
  const line = (cells: string[]) => `| ${cells.join(" | ")} |`;
  return [
    line(columns.map(({ title }) => escapeMarkdown(title))),
    line(columns.map((_, column) => (isText(column) ? "---" : "---:"))),
    ...rows.map((row) => line(columns.map(({ cell }) => escapeMarkdown(cell(row))))),
  ].join("\n");
}

const bullets = (lines: string[]) => lines.map((line) => `- ${escapeMarkdown(line)}`).join("\n");

function tableSection({ title, head, textColumns, rows }: TextTable): string[] {
  type Row = (typeof rows)[number];
  const columns = head.map((name, column): TextColumn<Row> => ({ title: name, cell: ({ cells }) => cells[column] }));
  return [
    `### ${escapeMarkdown(title)}`,
    table(columns, rows, (column) => column < textColumns),
    bullets(detailLines(rows)),
  ];
}

function commitmentSections(analysis: Analysis, formats: Formats): string[] {
  const tables = commitmentTables(analysis, formats);
  return tables.length > 0 ? [...tables.flatMap(tableSection), COMMITMENT_ASSUMPTIONS.join(" ")] : [];
}

function offerSections(analysis: Analysis, formats: Formats): string[] {
  const { byItem } = analysis.comparison;
  const columns: TextColumn<OfferRow>[] = [
    { title: "Offer", cell: rowName },
    ...offerColumns(analysis, formats),
    { title: "Details", cell: (row) => offerDetail(row, analysis, formats) },
  ];
  return [
    `### ${offersTitle(analysis)}`,
    table(columns, offerRows(analysis), (column) => column === 0 || column === columns.length - 1),
    bullets(tableFootnotes(analysis, formats)),
    ...(byItem.length > 0
      ? [
          `### ${itemsTitle(analysis)}`,
          table(itemColumns(analysis, formats), byItem.slice(0, ITEMS_SHOWN), (column) => column < 2),
        ]
      : []),
    byItem.length > ITEMS_SHOWN ? `These are the costliest ${ITEMS_SHOWN} of ${formats.count(byItem.length)}.` : "",
  ];
}

function replaySections(analysis: Analysis, formats: Formats): string[] {
  const courses = [...comparisons(analysis, formats), { name: "Optimum", ...analysis.optimum, optGap: 0 }];
  const columns: TextColumn<(typeof courses)[number]>[] = [
    { title: "Course", cell: ({ name }) => name },
    { title: "Cost", cell: ({ cost }) => formats.money(cost) },
    { title: "Savings", cell: ({ savings }) => formats.money(savings) },
    { title: "OPT gap", cell: ({ optGap }) => formats.money(optGap) },
  ];
  return [
    "### A replay of the whole log",
    table(columns, courses, (column) => column === 0),
    bullets(analysis.assumptions),
  ];
}

export function markdownSummary(analysis: Analysis): string {
  const formats = formatsOf(analysis.display);
  const { text, details, caveats } = analysis.recommendation;
  const sections = [
    `## Cost Plan: ${escapeMarkdown(analysis.title)}`,
    `**${escapeMarkdown(text)}**`,
    bullets([
      ...details,
      ...caveats,
      ...warningsOf(analysis).map((note) => note.text),
      accountingLine(analysis, formats),
    ]),
    ...commitmentSections(analysis, formats),
    ...(hasOffers(analysis) ? offerSections(analysis, formats) : []),
    ...(hasReplay(analysis) ? replaySections(analysis, formats) : []),
  ];
  return `${sections.filter(Boolean).join("\n\n")}\n`;
}
