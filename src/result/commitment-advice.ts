// The advice on cloud commitments, and what it rests on. These fields are public too.
import type { CommittedAmount, RecommendedSizing } from "./commitments";

/** A commitment that still runs. A figure that neither the bill nor the settings state is absent. */
export interface HeldCommitment {
  id?: string;
  name: string;
  /** What is paid every hour, after the discount. */
  perHour?: number;
  discount?: number;
  /** Over the bill's last month: the share that was used, and what the rest cost. */
  utilization?: number;
  wastePerMonth?: number;
  until?: string;
  /** It covers any eligible usage, and not just some machines. */
  isShared: boolean;
  isInBill: boolean;
}

/** Why an amount is below the best one for the look-back. */
export type Restraint =
  | { kind: "peak" | "growth" }
  | { kind: "decline"; perMonth: number; weeks: number }
  | { kind: "drop" | "jump"; days: number };

/** What to buy when the next held commitments end, beside what is bought now. */
export interface Renewal extends Pick<AdvisedTerm, "amounts" | "perHour" | "covers" | "savingsPerMonth"> {
  on: string;
  ending: Pick<HeldCommitment, "name" | "perHour">[];
  /** When the one after those ends, as far as that is known. */
  nextEnd?: string;
}

/** What to buy now if one term is chosen, on top of what is held. */
export interface AdvisedTerm extends Pick<RecommendedSizing, "canFall" | "paysOffAfterMonths" | "lately"> {
  term: string;
  termHours: number;
  amounts: CommittedAmount[];
  perHour: number;
  owed: number;
  /** The usage that it can cover in an hour, and the share of it that the look-back would have used. */
  covers: number;
  utilization?: number;
  /** Its mean discount on what would be paid without it, and the discount that the usage has now and would lose. */
  discount: number;
  replaces?: number;
  /** Of the look-back's usage: the share that held commitments cover, and what the rest costs a month. */
  heldShare: number;
  usage: number;
  /** With the decline, the drop or the seasons that the log shows, and with the look-back's usage. */
  savingsPerMonth: number;
  savingsIfSteady: number;
  /** The last days are lower by more than it can bear. */
  losesLately: boolean;
  worst?: { from: string; days: number; savingsPerMonth: number };
  /** Amounts an hour: the best one for the look-back, and all that can be counted on, of which `perHour` may be a step. */
  bestLately: number;
  lasting: number;
  restraint?: Restraint;
  /** Where amounts are given: what would be advised without them. */
  instead?: { perHour: number; savingsPerMonth: number };
  renewal?: Renewal;
}

/** Money by the hour at on-demand prices. Each value holds from its time until the next. */
export interface CommitmentPicture {
  at: number[];
  /** Only for the log's own times: the mean, and the quietest hour where the log has hours. */
  usage: number[];
  lowest?: number[];
  held: number[];
}

/** The advice for one year, at discounts that the user may turn out to have. */
export interface DiscountRange {
  rows: Pick<AdvisedTerm, "discount" | "perHour" | "savingsPerMonth">[];
  /** The least whole percent at which a commitment pays. Nothing if none of the range does. */
  least?: number;
}

export interface CommitmentOutlook {
  /** The hours of all eligible usage without stray rows, and of the look-back. */
  hours: number;
  lookBackHours: number;
  /** The start of the bill's last row, the start of today, and the day on which to look again. */
  asOf: string;
  today: string;
  lookAgainOn: string;
  /** Commitments that ended after the bill does, and so may have been renewed since. */
  endedSince: Pick<HeldCommitment, "name" | "perHour" | "until">[];
  /** In the order of `commitments`. */
  terms: AdvisedTerm[];
  /** Only for a bill's compute, while no commitment is set. */
  byDiscount?: DiscountRange;
  picture: CommitmentPicture;
}
