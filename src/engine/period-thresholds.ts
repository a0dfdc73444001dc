import { reaches, Sum } from "../base/decimal";
import type { ThresholdStrategy } from "../base/strategy";
import { BUNDLES, type Ladder, type Market, type Rung } from "./market";
import { worthOf, worthOfEven } from "./offer";
import { RULES } from "./paper/thresholds";
import { UsageByRung } from "./usage-by-rung";
import type { Expected } from "./workload";

/** What a forecast of one period makes of the offers. */
export interface Prospects {
  /** What a purchase would save in a whole term. For a bundle, that is beyond what plans would. */
  worthOf: (rung: Rung) => number;
  /** The offer of a ladder that gains most by the day, if any reaches its price. */
  favouredOn: (ladder: Ladder) => Rung | undefined;
  usageOn: Map<Ladder, number>;
  usage: number;
  /** What a period gains by holding the offer, which may be a loss. For a bundle, that is beyond what plans gain. */
  gainOf: (rung: Rung) => number;
  /** What the favoured plans gain together. */
  plansGain: number;
}

export function prospectsOf(market: Market, items: Uint32Array, forecast: Float64Array): Prospects {
  const { workload } = market;
  const usage = new UsageByRung(market, items, forecast);
  const usageOn = usage.byLadder;
  const periodsIn = ({ offer }: Rung) => offer.term.meanDays / workload.period.meanDays;
  const plansGain = new Sum();
  const reliefOf = (rung: Rung) => (rung.ladder.index === BUNDLES ? plansGain.value * periodsIn(rung) : 0);
  const grossOf = (rung: Rung) => worthOfEven(rung.offer, usage.coverableBy(rung), periodsIn(rung));
  const gainOf = (rung: Rung) => (grossOf(rung) - reliefOf(rung) - rung.offer.price) / periodsIn(rung);
  const favouredOn = ({ rungs }: Ladder) => {
    let best: Rung | undefined;
    for (const rung of rungs) {
      // An allowance that is worth no more than its price can only ever break even.
      const canGain = rung.unlimited !== undefined || !reaches(rung.offer.price, worthOf(rung.offer, Infinity));
      const pays = canGain && reaches(grossOf(rung), rung.offer.price + reliefOf(rung));
      if (pays && (!best || gainOf(rung) > gainOf(best))) best = rung;
    }
    return best;
  };
  for (const ladder of usageOn.keys()) {
    const best = favouredOn(ladder);
    if (best) plansGain.add(Math.max(0, gainOf(best)));
  }
  return {
    worthOf: (rung) => grossOf(rung) - reliefOf(rung),
    favouredOn,
    gainOf,
    usageOn,
    usage: usage.total,
    plansGain: plansGain.value,
  };
}

/** A strategy's thresholds in one period. */
export interface PeriodThresholds {
  thresholdOf: (rung: Rung) => number;
  prospects?: Prospects;
}

/** With no forecast, every strategy waits for break-even, as RDTSR does. */
export function periodThresholdsOf(
  market: Market,
  strategy: ThresholdStrategy,
  { items, forecast }: Expected,
  theta: number,
): PeriodThresholds {
  if (!forecast) return { thresholdOf: ({ offer }) => offer.price };
  const prospects = prospectsOf(market, items, forecast);
  const { plan, bundle } = RULES[strategy];
  return {
    prospects,
    thresholdOf(rung) {
      const rule = rung.ladder.index === BUNDLES ? bundle : plan;
      return rule(rung.offer.price, prospects.favouredOn(rung.ladder) === rung, theta);
    },
  };
}
