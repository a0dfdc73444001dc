// Google marks usage under a commitment by its consumption model, or takes part of a row's cost back as a credit.
import { sum, tidy } from "../../base/decimal";
import { UNSTATED } from "../cells/amounts";
import { costColumns, type CostSource, sumOf } from "../costs";
import { ABSENT, type Header } from "../header";
import type { Columns, LeaveOutRule } from "../layout";
import type { Row } from "../tables/table";
import { ComputeFindings, COVERED, factOfCells, onlyCompute } from "./compute";
import { bySku } from "./google-compute";

const NAMES = {
  service: ["service.description"],
  sku: ["sku.description"],
  region: ["location.region", "Region"],
  model: ["consumption_model.description"],
};
const CREDIT_COLUMNS = [
  "Savings programs",
  "Committed use discounts",
  "Spend-based committed use discounts",
  "Resource-based committed use discounts",
];
/** Credits are rounded apart from costs, so a row that they cover wholly may seem to keep this share. */
const CREDIT_ROUNDING = 1e-4;

/** The amounts in a list of credits, which is written as JSON or as Python prints it. */
export function creditAmounts(credits: string): number[] {
  const found = credits.matchAll(/\bamount["']?\s*[:=]\s*["']?(-?[\d.]+(?:e[+-]?\d+)?)/gi);
  return Array.from(found, ([, amount]) => Number(amount));
}

/** What commitments take off a row, from its list of credits. */
function committedIn(credits: string): number {
  const entries = credits.split("}").filter((entry) => /committed[_ ]us(e|age)/i.test(entry));
  return sum(entries.flatMap(creditAmounts));
}

function commitmentCredits(header: Header, findings: ComputeFindings): CostSource | undefined {
  const doubt = "The export does not say which discounts are a commitment's, so covered usage may count as on-demand.";
  if (header.has(...CREDIT_COLUMNS)) return sumOf(costColumns(header, ...CREDIT_COLUMNS));
  const column = header.find("credits");
  if (column === ABSENT) {
    findings.warn(doubt);
    return undefined;
  }
  const read = (row: Row) => {
    const text = row.text(column);
    // A query may have added the credits up, and so lost their types.
    if (/^-[\d.,]*[1-9]/.test(text)) findings.warn(doubt);
    return committedIn(text);
  };
  return { columns: [column], label: "commitments' credits", read };
}

/** Each cost for the share of its row that no commitment covers. Credits are in the prices of `charged`. */
function uncovered(costs: CostSource[], charged: CostSource, credits: CostSource): CostSource[] {
  return costs.map((source) => ({
    columns: [...source.columns, ...charged.columns, ...credits.columns],
    label: `${source.label} less ${credits.label}`,
    read(row, amounts) {
      const credit = credits.read(row, amounts);
      const whole = charged.read(row, amounts);
      const cost = source.read(row, amounts);
      if (!(credit < 0 && whole > 0) || whole === UNSTATED || !Number.isFinite(cost)) return cost;
      const share = 1 + credit / whole;
      return share > CREDIT_ROUNDING ? tidy(cost * share, cost) : 0;
    },
  }));
}

/** Rules see only text. A cost that is written in another way than its credit stays in, and comes to 0. */
function whollyCovered(header: Header): LeaveOutRule[] {
  const [credits, cost] = [header.find("credits"), header.find("cost")];
  if (credits === ABSENT || cost === ABSENT) return [];
  const reason = (row: Row) => {
    const credit = -committedIn(row.text(credits));
    return credit > 0 && Math.abs(credit - Number(row.text(cost))) <= credit * CREDIT_ROUNDING
      ? COVERED.reason
      : undefined;
  };
  return [{ columns: [credits, cost], reason }];
}

export function googleCompute(header: Header, columns: Columns, [charged = columns.costs[0]]: CostSource[]): Columns {
  if (!header.has(...NAMES.sku)) return columns;
  const findings = new ComputeFindings();
  const eligibility = factOfCells(header, NAMES, ({ service, sku, region, model }) => {
    const found = bySku(service, sku, region);
    return found.item && /\bCUDs?\b|commit/i.test(model) ? COVERED : found;
  });
  const credits = commitmentCredits(header, findings);
  const { rules = [], costs, ...rest } = onlyCompute(columns, eligibility, header.all(...NAMES.sku), findings);
  return {
    ...rest,
    costs: credits ? uncovered(costs, charged, credits) : costs,
    rules: [...rules, ...whollyCovered(header)],
  };
}
