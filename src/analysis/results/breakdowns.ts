import { cached } from "../../base/cache";
import { difference, sum, tidy } from "../../base/decimal";
import { BUNDLES, type Ladder } from "../../engine/market";
import { consistency, forecastError, robustness } from "../../engine/paper/bounds";
import type { Schedule } from "../../engine/schedule";
import type { Analysis, ForecastResult, ItemResult, PeriodResult } from "../../result/analysis";
import type { Settings } from "../../settings/resolve";
import { spanOf } from "../prepare/periods";
import type { Prepared } from "../prepare/session";
import { LogByDay } from "../replay/log-by-day";
import { Replay, type Run } from "../replay/replay";

/** A plan's fee falls on its items by their usage. */
function costByItem({ totals }: LogByDay, { purchases, paidByItem }: Schedule) {
  const fees = new Map<Ladder, number[]>();
  for (const { rung, price } of purchases) cached(fees, rung.ladder, () => []).push(price);
  const costs = paidByItem.slice();
  const plans = new Uint32Array(costs.length);
  let bundle = 0;
  for (const [{ index, items }, prices] of fees) {
    const fee = sum(prices);
    if (index === BUNDLES) bundle = tidy(fee);
    const usage = sum(items.map((item) => totals[item] ?? 0));
    for (const item of items.filter((each) => totals[each] > 0)) {
      costs[item] += fee * (totals[item] / usage);
      plans[item] = prices.length;
    }
  }
  return { costs: costs.map((cost) => tidy(cost)), plans, bundle };
}

function byItem(replay: Replay, followed: Schedule, best: Schedule): Pick<Analysis, "items" | "bundleFees"> {
  const { byDay, prepared, shorthand } = replay;
  const actual = costByItem(byDay, followed);
  const ideal = costByItem(byDay, best);
  const planPrices = new Float64Array(byDay.workload.itemCount);
  for (const { items = [], price } of shorthand) for (const item of items) planPrices[item] = price;
  const items = byDay.totals.map((payAsYouGo, k): ItemResult => ({
    item: prepared.usage.items[k],
    planPrice: planPrices[k],
    payAsYouGo,
    plansBought: actual.plans[k],
    cost: actual.costs[k],
    savings: difference(payAsYouGo, actual.costs[k]),
    optimum: ideal.costs[k],
    breakEven: tidy(payAsYouGo / prepared.periods.list.length),
  }));
  return {
    items: items.sort((a, b) => b.payAsYouGo - a.payAsYouGo),
    bundleFees: { cost: actual.bundle, optimum: ideal.bundle },
  };
}

function byPeriod({ periods }: Prepared, followed: Schedule, best: Schedule, forecasting: Run): PeriodResult[] {
  return periods.list.map(({ span, partial, demands: { totals } }, index) => {
    const { forecast } = forecasting.expected[index];
    return {
      ...spanOf(span),
      partial,
      payAsYouGo: tidy(sum(totals)),
      cost: tidy(followed.costByPeriod[index]),
      savings: difference(sum(totals), followed.costByPeriod[index]),
      optimum: tidy(best.costByPeriod[index]),
      ...(forecast && {
        forecast: tidy(sum(forecast)),
        forecastError: tidy(forecastError(forecast, totals)),
        forecaster: forecasting.forecasters[index],
      }),
    };
  });
}

function forecastResult(
  periods: PeriodResult[],
  forecaster: ForecastResult["forecaster"],
  theta: number,
): ForecastResult {
  const forecast = periods.filter((period) => period.forecast !== undefined);
  return {
    forecaster,
    periods: forecast.length,
    error: tidy(sum(forecast.map((period) => period.forecastError ?? 0))),
    actual: tidy(sum(forecast.map((period) => period.payAsYouGo))),
    consistency: consistency(theta),
    robustness: Number.isFinite(robustness(theta)) ? robustness(theta) : undefined,
  };
}

/** The followed strategy's costs by item and by period, and how good the periods' forecasts were. */
export function breakdownsOf(
  replay: Replay,
  settings: Settings,
): Pick<Analysis, "items" | "bundleFees" | "periods" | "forecast"> {
  const [followed, best] = [replay.followed(settings), replay.optimum()];
  const periods = byPeriod(replay.prepared, followed, best, replay.forecasting(settings));
  const forecaster = Object.keys(settings.forecast).length > 0 ? "settings" : settings.forecaster;
  return { ...byItem(replay, followed, best), periods, forecast: forecastResult(periods, forecaster, settings.theta) };
}
