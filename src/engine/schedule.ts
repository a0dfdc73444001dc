import { type Market, type Rung, unlimitedOn } from "./market";
import { excludes } from "./offer";

/** Why a strategy bought. */
export interface Cause {
  /** The counter, which reached `threshold`. */
  usage: number;
  threshold: number;
  /** What the forecast expected the counter to come to. */
  forecast?: number;
  /** Under the paced strategy: the offer that was expected to pay. `usage` is then what it was expected to save. */
  aim?: string;
}

export interface Purchase {
  rung: Rung;
  day: number;
  /** The day on which its term is over. */
  end: number;
  /** The first row under it, and the first that is not. An upgrade or a bundle may end it before its term does. */
  row: number;
  endRow: number;
  /** What was paid: for an upgrade, the difference. */
  price: number;
  isUpgrade: boolean;
  covered: number;
  /** What the rows under it cost beyond what it covered. */
  overage: number;
  /** The row that used up `includes`, and how much of that row was covered. */
  runsOut?: { row: number; covered: number };
  cause?: Cause;
}

/** What a strategy or the optimum bought, in the order of the rows, and the bill for it. */
export interface Schedule {
  purchases: Purchase[];
  cost: number;
  /** Fees and usage. */
  costByPeriod: number[];
  /** Usage alone. */
  paidByItem: Float64Array;
}

export function coveredOn({ rung, runsOut }: Purchase, row: number): number {
  if (unlimitedOn(rung, row) > 0) return unlimitedOn(rung, row);
  if (!runsOut || row < runsOut.row) return rung.amounts[row];
  return row === runsOut.row ? runsOut.covered : 0;
}

export function purchaseOver({ workload, planOf }: Market, { purchases }: Schedule, row: number): Purchase | undefined {
  const plan = planOf[workload.rows.item[row]];
  return purchases.find(
    (purchase) =>
      purchase.row <= row &&
      row < purchase.endRow &&
      !excludes(purchase.rung.offer, workload.rows.item[row]) &&
      (!purchase.rung.offer.items || purchase.rung.ladder.index === plan),
  );
}
