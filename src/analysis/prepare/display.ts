import type { Display } from "../../result/analysis";
import type { Settings } from "../../settings/resolve";
import type { Prepared } from "./session";

export function displayOf({ log, periods }: Prepared, settings: Settings, locale: string): Display {
  return {
    locale: settings.locale || locale,
    currency: settings.currency || log.currency,
    timeZone: settings.timeZone,
    period: periods.length,
    timeKind: log.timeKind,
    areSums: periods.grain === "week" || periods.grain === "month",
    datesOnly: periods.grain !== "moment",
  };
}
