// Cloud commitments, sized for each term. These fields are public too.
import type { LogSettings } from "../settings/schema";
import type { BillDiscounts } from "../settings/template-commitments";

export interface CommittedAmount {
  /** The commitment's, and the item for which it is bought if it is bought for each. */
  name: string;
  item?: string;
  /** What is paid every hour, after the discount. */
  perHour: number;
  given: boolean;
  /** The share of it that was used. Nothing for an amount of 0. */
  utilization?: number;
}

/** Fixed amounts, held over some hours of the log. Fees count for those hours only. */
export interface Sizing {
  /** Without the items that get no amount of their own. */
  amounts: CommittedAmount[];
  perHour: number;
  hours: number;
  payAsYouGo: number;
  /** `fees` + `payAsYouGo` − `covered` */
  cost: number;
  fees: number;
  covered: number;
  savings: number;
  /** The share of the fees that was used, and the share of all usage that was covered. */
  utilization?: number;
  coverage: number;
  /** Where amounts are given: what would be best without them. */
  best?: { perHour: number; cost: number; savings: number; savingsPerMonth: number };
}

/** The sizing on the look-back, and what it means over a whole term. */
export interface RecommendedSizing extends Sizing {
  from: string;
  until: string;
  savingsPerMonth: number;
  owed: number;
  /** The share by which usage can fall in every hour before it loses. Nothing if it does not save. */
  canFall?: number;
  /** For how many months the usage must last to earn back all that is owed. Nothing if it does not save. */
  paysOffAfterMonths?: number;
  /** Where the last days are lower than the look-back: by what share, and the best amount for those days alone. */
  lately?: { days: number; fall: number; perHour: number };
}

export interface CommitmentBacktest {
  cost: number;
  savings: number;
  /** On how many occasions it bought, and the fees that remain to be paid after the log's end. */
  purchaseCount: number;
  stillOwed: number;
}

/** The commitments of one term, which are bought together. Its own figures are the whole log's. */
export interface CommitmentTerm extends Sizing {
  term: string;
  termHours: number;
  /** The costs of the best amounts are proved to be within 0.01% of the least. */
  exact: boolean;
  recommended: RecommendedSizing;
  /** Topping up each month, and RDTSR's rule. Both find their own amounts, even where some are given. */
  backtest: CommitmentBacktest & { rdtsr: CommitmentBacktest };
}

/**
 * What the usage is: one cloud's on-demand compute, that of several clouds, all of a cloud bill, all of a cloud bill
 * that can't tell its compute from the rest, or another log.
 */
export type UsageScope = "compute" | "severalClouds" | "wholeBill" | "unclearBill" | "other";

/** What the sizes rest on. */
export interface CommitmentBasis extends Pick<
  LogSettings,
  "commitments" | "heldCommitments" | "lookBackDays" | "usageKind"
> {
  scope: UsageScope;
  discounts: BillDiscounts[];
}

export interface SavingsPoint extends Pick<Sizing, "perHour" | "utilization" | "coverage"> {
  savingsPerMonth: number;
  owed: number;
  mark?: "best" | "given";
}

/** The look-back under one term's recommended amounts. */
export interface CommitmentCharts {
  term: string;
  /** Pay-as-you-go money by the hour, as means over `step` hours. `level` is `covered` + `unused`. */
  hourly: { step: number; at: number[] } & Record<"covered" | "unused" | "onDemand" | "level", number[]>;
  /** All amounts grow and shrink together, in the proportions of the best ones. */
  savings: SavingsPoint[];
}
