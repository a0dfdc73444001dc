import type { ThresholdStrategy } from "../base/strategy";
import { buyAtThresholds } from "./break-even";
import type { Pacing } from "./ladder-pace";
import { type Market } from "./market";
import { weightsByDay } from "./pace";
import { buyAtPace } from "./paced";
import { periodThresholdsOf } from "./period-thresholds";
import { isPaperMarket, replayRounds } from "./rounds";
import type { Schedule } from "./schedule";
import { UsageByRung } from "./usage-by-rung";
import type { Expected } from "./workload";

/** What a strategy buys, given a forecast for each period. */
export function thresholdSchedule(
  market: Market,
  strategy: ThresholdStrategy,
  expected: Expected[],
  theta: number,
): Schedule {
  if (isPaperMarket(market)) return replayRounds(market, strategy, expected, theta);
  return buyAtThresholds(
    market,
    expected.map((each) => periodThresholdsOf(market, strategy, each, theta)),
  );
}

/** `given` is the settings' forecast of a period. */
function givenRates(market: Market, { items, forecast }: Expected): Pacing["givenRateOf"] {
  if (!forecast) return undefined;
  const usage = new UsageByRung(market, items, forecast);
  const { meanDays } = market.workload.period;
  return (rung) => {
    const { capped, unlimited } = usage.coverableBy(rung);
    return { capped: capped / meanDays, unlimited: unlimited / meanDays };
  };
}

/** `given` has a forecast for each period if the settings give one, and else for none. */
export function pacedSchedule(market: Market, given: Expected[]): Schedule {
  // Nobody knows when a log will end, so a term that lasts as long has nothing left to go by.
  if (market.offers.some(({ term }) => !term.length)) return thresholdSchedule(market, "renew", given, 1);
  const { workload } = market;
  const weights = weightsByDay(workload.coverage("all").daily[0], workload.days.count);
  return buyAtPace(market, { weights, givenRateOf: givenRates(market, given[0]) });
}
