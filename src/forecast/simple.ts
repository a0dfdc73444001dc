import { eachPeriod, type Forecasts, type History, meanOf } from "./forecaster";

const RECENT_PERIODS = 3;
const RECENT_SEASONS = 3;

export function previous(history: History): Forecasts {
  return eachPeriod(history, (index) => history.periods[index - 1]);
}

export function average(history: History): Forecasts {
  return eachPeriod(history, (index) => meanOf(history.periods.slice(Math.max(0, index - RECENT_PERIODS), index)));
}

export function seasonal(history: History): Forecasts {
  const { periods, season } = history;
  const forecasts = eachPeriod(history, (index) => {
    const alike = Array.from({ length: RECENT_SEASONS }, (_, back) => index - (back + 1) * season).filter(
      (at) => at >= 0,
    );
    return alike.length > 0 ? meanOf(alike.map((at) => periods[at])) : periods[index - 1];
  });
  if (periods.length > season) return forecasts;
  const note = `A seasonal forecast needs ${season} earlier periods, so each period in this log was forecast by the one before it.`;
  return { ...forecasts, note };
}
