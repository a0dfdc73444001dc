import { cached } from "../../base/cache";
import { difference, sum, tidy } from "../../base/decimal";
import { Recent } from "../../base/recent";
import { atBreakEven, type Backtest, toppingUp } from "../../commitments/backtests";
import type { CommitmentBacktest, CommitmentCharts, CommitmentTerm } from "../../result/commitments";
import type { CommitmentSetting } from "../../settings/commitments";
import type { Settings } from "../../settings/resolve";
import { type Hours, hoursOf, whyNoHours } from "../bill/hours";
import type { LogByDay } from "../replay/log-by-day";
import { chartsOf } from "./charts";
import { byTerm, type Portfolio, portfolioOf } from "./pools";
import { coverableOf, fitOf, gainOf } from "./sizing";
import { termAheadOf } from "./term-ahead";

/** The terms of the saved settings and of a what-if. */
const TERMS_KEPT = 6;

export interface SizedTerm extends Pick<Portfolio, "idle" | "unsized"> {
  result: CommitmentTerm;
  charts: CommitmentCharts;
}

export interface Sized {
  terms: SizedTerm[];
  isSpread: boolean;
  /** Why the commitments that are set have no size. */
  obstacle?: string;
}

function backtestOf(portfolio: Portfolio, runs: Backtest[], payAsYouGo: number): CommitmentBacktest {
  const { count } = portfolio.hours;
  const savings = gainOf(coverableOf(portfolio, { from: 0, to: count }), sum(runs.map(({ cost }) => cost)));
  const purchases = runs.flatMap((run) => run.purchases);
  return {
    cost: difference(payAsYouGo, savings),
    savings,
    purchaseCount: new Set(purchases.map(({ from }) => from)).size,
    stillOwed: tidy(sum(purchases.map(({ to, amounts }) => Math.max(0, to - count) * sum(amounts)))),
  };
}

function sizeTerm(byDay: LogByDay, settings: CommitmentSetting[], hours: Hours, lookBack: number): SizedTerm {
  const portfolio = portfolioOf(settings, { items: byDay.prepared.usage.items, totals: byDay.totals }, hours);
  const { term, termHours, pools, idle } = portfolio;
  const recent = { from: Math.max(0, hours.count - lookBack), to: hours.count };
  const whole = fitOf(portfolio, { from: 0, to: hours.count });
  const lately = recent.from === 0 ? whole : fitOf(portfolio, recent);
  const horizon = { hours: hours.count, term: termHours };
  const tested = (runs: Backtest[]) => backtestOf(portfolio, runs, whole.sizing.payAsYouGo);
  return {
    result: {
      term,
      termHours,
      ...whole.sizing,
      exact: whole.exact && lately.exact,
      recommended: termAheadOf(portfolio, lately, recent),
      backtest: {
        ...tested(pools.map((pool) => toppingUp(pool, horizon, lookBack))),
        rdtsr: tested(pools.map((pool) => atBreakEven(pool, horizon))),
      },
    },
    charts: chartsOf(portfolio, lately, recent),
    idle,
    unsized: portfolio.unsized + Math.max(whole.unsized, lately.unsized),
  };
}

const kept = new WeakMap<LogByDay, Recent<SizedTerm>>();

/** Sizes each term's commitments. A term whose settings are as before is not sized again. */
export function sizeCommitments(byDay: LogByDay, { commitments, lookBackDays, timeZone }: Settings): Sized {
  if (commitments.length === 0) return { terms: [], isSpread: false };
  const obstacle = whyNoHours(byDay.prepared);
  if (obstacle) return { terms: [], isSpread: false, obstacle };
  const hours = hoursOf(byDay.prepared, timeZone);
  const known = cached(kept, byDay, () => new Recent<SizedTerm>(TERMS_KEPT));
  const terms = byTerm(commitments).map((settings) =>
    known.get(JSON.stringify([settings, lookBackDays]), () => sizeTerm(byDay, settings, hours, 24 * lookBackDays)),
  );
  return { terms, isSpread: hours.isSpread };
}
