// Hands a bill's rows to its vendor's rules for commitments.
import type { AmountReader } from "../cells/amounts";
import type { TimeReader } from "../cells/times";
import type { CostSource } from "../costs";
import { ABSENT } from "../header";
import type { Row } from "../tables/table";
import { BillFacts } from "./facts";

export const COVERED_REASON = "already under a commitment";

/** The row that is being read. Its figures are NaN where a cell is missing, empty or unreadable. */
export interface BillRow {
  row: Row;
  time: number;
  facts: BillFacts;
  amount: (source: CostSource | undefined) => number;
  date: (column: number) => number;
}

/** A vendor's rules. They are only given for a bill that is narrowed to compute. */
export interface CommitmentRules {
  columns: number[];
  isQuotedAtList?: boolean;
  /** For a row of eligible usage that counts, with its amount. */
  onDemand(at: BillRow, item: string, amount: number): void;
  /** For eligible usage that a commitment covered. */
  covered(at: BillRow, item: string): void;
  /** For a row that is no usage, such as a fee. */
  other(at: BillRow): void;
}

/** What becomes of a row that is left out of a bill's compute. */
export type LeftOutKind = { covers: string } | "usage" | "other";

export class BillReader {
  readonly facts: BillFacts;
  private readonly figures: Pick<BillRow, "amount" | "date">;
  private row: Row | undefined;

  constructor(
    private readonly rules: CommitmentRules,
    amounts: AmountReader,
    times: TimeReader,
  ) {
    this.facts = new BillFacts(rules.isQuotedAtList ?? false);
    const stated = (value: number | undefined) => (value !== undefined && Number.isFinite(value) ? value : NaN);
    this.figures = {
      amount: (source) => stated(this.row && source?.read(this.row, amounts)),
      date: (column) => (this.row && column !== ABSENT && this.row.text(column) ? times.read(this.row, column) : NaN),
    };
  }

  use(row: Row, time: number, item: string, amount: number): void {
    this.rules.onDemand(this.at(row, time), item, amount);
  }

  leaveOut(row: Row, time: number, kind: LeftOutKind): void {
    if (Number.isNaN(time)) return;
    const at = this.at(row, time);
    if (kind === "usage") this.facts.otherUsage.add(time);
    else if (kind === "other") this.rules.other(at);
    else this.rules.covered(at, kind.covers);
  }

  private at(row: Row, time: number): BillRow {
    const { facts, figures } = this;
    this.row = row;
    facts.lastRow = Math.max(facts.lastRow, time);
    return { row, time, facts, amount: figures.amount, date: figures.date };
  }
}
