// What each strategy and the optimum cost and bought.
import { difference } from "../../base/decimal";
import { STRATEGIES, type Strategy } from "../../base/strategy";
import { type Guarantee, guaranteeOf } from "../../engine/guarantees";
import { ratioOf } from "../../engine/paper/bounds";
import type { Analysis, Bound, StrategyResult } from "../../result/analysis";
import type { Result } from "../../result/offers";
import type { Settings } from "../../settings/resolve";
import type { Formats } from "../../text/formats";
import type { Replay } from "../replay/replay";
import { optimumPurchases, strategyPurchases } from "./purchases";

const RULES = {
  renew: "3× the optimum plus the forecast's own",
  forecastError: "the optimum plus the forecast error",
  theorem: "Theorem 4.1 at this forecast error",
};

function boundOf(guarantee: Guarantee | undefined, formats: Formats): Bound {
  if (!guarantee) return { rule: "none", proved: false };
  const { cost, proved } = guarantee;
  const rule = guarantee.kind === "ratio" ? `${formats.ratio(guarantee.ratio)} the optimum` : RULES[guarantee.kind];
  return { cost, rule: proved ? rule : `${rule}; tested, not proved`, proved };
}

/** A cost, set against paying as you go and against the optimum. */
export function resultOf(replay: Replay, cost: number): Result {
  const best = replay.optimum().cost;
  return {
    cost,
    savings: difference(replay.byDay.payAsYouGo, cost),
    optGap: difference(cost, best),
    ratio: ratioOf(cost, best),
  };
}

export function optimumResult(replay: Replay, mostPurchases: number): Analysis["optimum"] {
  const best = replay.optimum();
  const { cost, savings } = resultOf(replay, best.cost);
  return { cost, savings, exact: best.exact, ...optimumPurchases(replay, best, mostPurchases) };
}

/** Where the purchases are limited, only the followed strategy lists any. */
export function strategyResults(
  replay: Replay,
  { strategy: followed, theta }: Settings,
  mostPurchases: number,
  formats: Formats,
): Analysis["strategies"] {
  const optimum = replay.optimum().cost;
  const entries = STRATEGIES.map((strategy): [Strategy, StrategyResult] => {
    const run = replay.run(strategy, theta);
    const guarantee = guaranteeOf(replay.market, strategy, { expected: run.expected, theta, optimum });
    const listed = strategy === followed || mostPurchases === Infinity ? mostPurchases : 0;
    const purchases = strategyPurchases(replay, run, listed);
    return [strategy, { ...resultOf(replay, run.cost), bound: boundOf(guarantee, formats), ...purchases }];
  });
  return Object.fromEntries(entries) as Analysis["strategies"];
}
