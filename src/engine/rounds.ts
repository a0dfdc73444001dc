// Where the offers are the paper's, each period is one of its rounds, and its closed forms apply.
import { difference, ParallelSums, Sum, sum, tidy } from "../base/decimal";
import type { ThresholdStrategy } from "../base/strategy";
import type { Market } from "./market";
import { isUnlimited } from "./offer";
import { cappedSum, optimum } from "./paper/optimum";
import { replay } from "./paper/replay";
import { BUNDLE, type Buy, type Outcome, type RoundPrices } from "./paper/round";
import { thresholdsOf } from "./paper/thresholds";
import type { Cause, Purchase, Schedule } from "./schedule";
import type { Expected, Round } from "./workload";

/** At most one unlimited plan for each item and one unlimited bundle, which all end with the period. */
export function isPaperMarket({ offers, bundles, plans, workload }: Market): boolean {
  return (
    offers.every((offer) => isUnlimited(offer) && offer.term === workload.period) &&
    bundles.rungs.length <= 1 &&
    plans.every(({ items, rungs }) => items.length === 1 && rungs.length === 1)
  );
}

export function roundPricesOf({ bundles, plans, planOf }: Market, items: Uint32Array): RoundPrices {
  const prices = new Float64Array(items.length);
  items.forEach((item, k) => (prices[k] = planOf[item] < 0 ? Infinity : plans[planOf[item]].rungs[0].offer.price));
  return { plans: prices, bundle: bundles.rungs[0]?.offer.price ?? Infinity };
}

/** A plan keeps its item's usage after the bundle is bought, since the bundle gains nothing on it. */
function coveredBy({ demands: { totals } }: Round, { paid, buys }: Outcome, { item }: Buy): number {
  if (item !== BUNDLE) return difference(totals[item], paid[item]);
  const planned = new Set(buys.map((buy) => buy.item));
  const covered = new Sum();
  for (let k = 0; k < totals.length; k++) if (!planned.has(k)) covered.add(totals[k] - paid[k]);
  return tidy(covered.value);
}

interface Played {
  outcome: Outcome;
  causeOf?: (buy: Buy) => Cause;
}

function playRounds(market: Market, play: (round: Round, period: number) => Played): Schedule {
  const { rounds, days, itemCount, period: term } = market.workload;
  const purchases: Purchase[] = [];
  const paidByItem = new ParallelSums(itemCount);
  const costByPeriod = rounds.map((round, period) => {
    const { firstRow, items, demands } = round;
    const { outcome, causeOf } = play(round, period);
    items.forEach((item, k) => paidByItem.add(item, outcome.paid[k]));
    const last = outcome.buys.at(-1);
    const plansEnd = last?.item === BUNDLE ? last.row : demands.item.length;
    for (const buy of outcome.buys) {
      const isBundle = buy.item === BUNDLE;
      const [rung] = (isBundle ? market.bundles : market.plans[market.planOf[items[buy.item]]]).rungs;
      const day = days.dayOfRow(firstRow + buy.row);
      purchases.push({
        rung,
        day,
        end: term.ends[day],
        row: firstRow + buy.row,
        endRow: firstRow + (isBundle ? demands.item.length : plansEnd),
        price: rung.offer.price,
        isUpgrade: false,
        covered: coveredBy(round, outcome, buy),
        overage: 0,
        runsOut: undefined,
        cause: causeOf?.(buy),
      });
    }
    return outcome.cost;
  });
  return { purchases, cost: tidy(sum(costByPeriod)), costByPeriod, paidByItem: paidByItem.values };
}

export function optimumByRounds(market: Market): Schedule {
  return playRounds(market, ({ items, demands }) => ({ outcome: optimum(demands, roundPricesOf(market, items)) }));
}

export function replayRounds(
  market: Market,
  strategy: ThresholdStrategy,
  expected: Expected[],
  theta: number,
): Schedule {
  return playRounds(market, (round, period) => {
    const { items, forecast } = expected[period];
    const prices = roundPricesOf(market, items);
    const thresholds = thresholdsOf(strategy, prices, forecast, theta);
    const outcome = replay(round.demands, prices, thresholds);
    const causeOf = ({ item }: Buy): Cause => ({
      usage: tidy(item === BUNDLE ? cappedSum(outcome.used, thresholds.plans) : outcome.used[item]),
      threshold: tidy(item === BUNDLE ? thresholds.bundle : thresholds.plans[item]),
      forecast: forecast && tidy(item === BUNDLE ? cappedSum(forecast, prices.plans) : forecast[item]),
    });
    return { outcome, causeOf };
  });
}
