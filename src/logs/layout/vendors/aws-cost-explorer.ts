import { looksLikeAmount } from "../../cells/amounts";
import { splitCurrency } from "../../cells/currency";
import { parseWritten } from "../../cells/date-text";
import type { Sample } from "../../cells/sample";
import { isTotal } from "../../cells/total-labels";
import { keyOf } from "../../types/header";
import type { SampleRow } from "../../types/table";
import { TOTAL_COLUMN, type VendorFormat } from "../layout";
import { totalColumnOf } from "../total-column";

const GROUPINGS = ["service", "usagetype", "linkedaccount", "linkedaccountname", "region", "instancetype"];

const isMoney = (name: string) => /[)）]$/.test(name) && splitCurrency(name).currency !== undefined;
const moneyColumns = (names: readonly string[]) => [...names.keys()].filter((column) => isMoney(names[column]));

/** The dates stand under the name of what the costs are grouped by. */
function dateColumn(names: readonly string[], sample: Sample): number {
  const named = names.findIndex((name) => GROUPINGS.includes(keyOf(name)));
  if (named >= 0) return named;
  const dated = names.findIndex((name, column) => !isMoney(name) && sample.isDates(column));
  const text = names.findIndex((name, column) => !isMoney(name) && !sample.isEmpty(column));
  return [dated, text].find((column) => column >= 0) ?? names.findIndex((name) => !isMoney(name));
}

/** As the console saves it in any language: a row of totals, then one for each date, with nothing but numbers. */
function isAsSaved(names: readonly string[], sample: Sample): boolean {
  if (!names.some(isMoney)) return false;
  const texts = [...names.keys()].filter((column) => !sample.mayBeAmounts(column));
  if (texts.length !== 1) return false;
  const firstDated = sample.rows.findIndex(
    ({ cells }) => /\D/.test(cells[texts[0]] ?? "") && parseWritten(cells[texts[0]]),
  );
  const hasAmounts = ({ cells }: SampleRow) => cells.some(looksLikeAmount);
  return firstDated > 0 && sample.rows.slice(0, firstDated).some(hasAmounts);
}

/** The columns that add up others. A download with no grouping has only such a one, which is then the cost. */
function totalColumns(names: readonly string[], sample: Sample): number[] {
  const money = moneyColumns(names);
  const last = money[money.length - 1];
  const isSum = isAsSaved(names, sample) && sample.isSumOf(last, money.slice(0, -1));
  const summed = isSum ? last : totalColumnOf(sample, money);
  return [...names.keys()].filter((column) => column === summed || isTotal(splitCurrency(names[column]).name));
}

function leftOutAs(name: string, names: readonly string[]): string | undefined {
  if (keyOf(splitCurrency(name).name) === "tax") return "not usage: Tax";
  if (/^(total )?forecast(ed)?( total| costs?)?\s*(\(|$)|prediction interval/i.test(name)) return "forecast";
  // A download can have usage beside the costs, each column with its unit where the others have the currency.
  const [, stem, unit] = /^(.*?)\s*(\([^()]*\))$/.exec(name) ?? [];
  const hasCosts = (item: string) => names.some((other) => isMoney(other) && splitCurrency(other).name === item);
  const isUsage = (other: string) =>
    other.endsWith(unit) && (/^total usage/i.test(other) || hasCosts(other.slice(0, -unit.length).trim()));
  return stem && !isMoney(name) && names.some(isUsage) ? "usage, not cost" : undefined;
}

export const awsCostExplorer: VendorFormat = {
  id: "aws-cost-explorer",
  title: "AWS Cost Explorer",
  recognizes({ names }, sample) {
    const items = names.filter(isMoney);
    const others = names.filter((name) => name && !isMoney(name));
    // A table with its own column for the cost is a plain one, whatever else it has.
    if (items.some((name) => /^(cost|charge|spend)$/.test(keyOf(splitCurrency(name).name)))) return false;
    // Accounts are named twice: by their numbers, and in a second row by their names.
    if (items.length === 0 && sample.rows[0]?.cells.some(isMoney)) return false;
    if (isAsSaved(names, sample)) return true;
    const isGrouped = names.some((name) => GROUPINGS.includes(keyOf(name)));
    if (others.length === 0 || (!isGrouped && (items.length < 2 || others.length > 1))) return false;
    const time = dateColumn(names, sample);
    const totals = totalColumns(names, sample);
    // A spreadsheet may have lost any of the currency marks, but dates under "Service" give it away.
    if (isGrouped && sample.isDates(time)) return names.filter(Boolean).length - totals.length > 1;
    if (items.length < 2 || !(sample.isDates(time) || sample.mayBeAmounts(time))) return false;
    const hasTotal = totals.some((column) => isMoney(names[column]));
    if (others.length === 1) return isGrouped || hasTotal;
    return isGrouped && hasTotal && !others.some((name) => /date|time|month|day|period/i.test(name));
  },
  columns({ names }, { sample }) {
    const time = dateColumn(names, sample);
    const isItem = (column: number) =>
      isMoney(names[column]) || (names[column] && column !== time && sample.mayBeAmounts(column));
    const columns = [...names.keys()].filter(isItem);
    const totals = totalColumns(names, sample);
    const hasParts = columns.some((column) => !totals.includes(column) && !leftOutAs(names[column], names));
    return {
      time,
      items: [],
      costs: [],
      wide: columns.map((column) => {
        const name = names[column];
        const leftOut = hasParts && totals.includes(column) ? TOTAL_COLUMN : leftOutAs(name, names);
        return { column, item: isMoney(name) ? splitCurrency(name).name : name, leftOut };
      }),
    };
  },
};
