// What to do, and what that rests on. These fields are public too.
import type { Named } from "./offers";

/** A log of fewer days gets no advice, and no monthly figure. */
export const LEAST_DAYS = 7;
/** With fewer days, advice is doubtful. */
export const ENOUGH_DAYS = 28;
/** A log speaks for a commitment's term of at most this many times its own length. */
export const BORNE_OUT = 2;
/** A log whose last row is further back is called old. */
export const OLD_AFTER_DAYS = 7;

/**
 * The first three give no course: nothing is on offer yet, an allowance or a price must be entered first, or the log
 * is too short. `switch` is any other change of what is held. `commit` is to buy the amounts of `commitment`.
 */
export type Action =
  "choose" | "ask" | "wait" | "payAsYouGo" | "take" | "keep" | "upgrade" | "downgrade" | "switch" | "cancel" | "commit";

/** Money is by the month at the recent pace, or for the whole log where `per` says so. */
export interface RecommendationFacts {
  action: Action;
  per: "month" | "log";
  /** What to hold, and what is held now. Empty for paying as you go. */
  offers: Named[];
  held: Named[];
  /** The day on which to act, and why that one. */
  on?: string;
  when?: "now" | "renewal" | "termStart" | "runsOut" | "onUse";
  /** As you go, and whether the settings' forecast gave it. */
  usage: number;
  fromForecast: boolean;
  cost?: number;
  /** Against what is held now. Where that should stay, or is not open, against the next best course. */
  savings?: number;
  against?: Named[];
  /** What holding each offer would cost, or for a short pass buying it `onUse`. */
  costs: { offer: string; cost: number; onUse: boolean }[];
  /** The same savings at the usage of the log's quietest and busiest whole month. */
  range?: Record<"quiet" | "busy", { start: string; usage: number; savings: number }>;
  /** The usage at which another course becomes the cheapest. */
  flips: { below?: Flip; above?: Flip };
  /** The paced strategy over the whole log, against paying as you go or holding what is held. */
  backtest?: { cost: number; savings: number };
  /** Of the offer that is held, in its running term. */
  allowance?: AllowanceState;
  /** A course that can't be told apart from this one. */
  tooClose?: Named[];
  /** Offers that were left out since their allowance is unknown, each with the least at which it pays. */
  unknown: { offer: string; term?: string; leastAllowance?: number }[];
  /** The share of the tokens that have no price, where it is too large for advice. */
  unpricedShare?: number;
  /** Offers that look cheaper, but last longer than the log can speak for. */
  tooLong: string[];
  /** Where commitments are set. */
  commitment?: CommitmentAdvice;
  days?: number;
  tooShort: boolean;
  /** The log's last row, and how many days ago that was if it is over a week. */
  asOf?: string;
  daysOld?: number;
  /** The log is a coding agent's own, so there is no fresher one. */
  isLive: boolean;
}

export interface CommitmentAdvice {
  /** The entry of `commitments` that the advice is about. */
  term?: string;
  /** Where the action is to commit: all amounts together, and their fees over the term. */
  perHour?: number;
  owed?: number;
  /** Why there is no verdict. */
  obstacle?: "noHours" | "unknownItems" | "shortLog" | "falling";
}

export interface Flip {
  usage: number;
  to: Named[];
}

export interface AllowanceState {
  offer: string;
  includes: number;
  used: number;
  /** The term began before the log does, so more may be gone. */
  atLeast: boolean;
  renewsOn: string;
  ranOutOn?: string;
  /** At the recent pace, if that is before it renews. */
  runsOutOn?: string;
}

export interface Recommendation extends RecommendationFacts {
  text: string;
  /** A few words, for a lens or a status bar. */
  short: string;
  details: string[];
  caveats: string[];
}

/** What the usage costs as you go. No price affects it. */
export interface Spending {
  /** Over the whole log, and at the recent pace. Neither for a log with no dates. */
  perMonth?: number;
  recentPerMonth?: number;
  /** Nothing where the log is too short to have one. */
  trend?: "rising" | "falling" | "steady";
  months: { start: string; end: string; partial: boolean; cost: number }[];
}
