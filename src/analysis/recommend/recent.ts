import { cached } from "../../base/cache";
import { tidy } from "../../base/decimal";
import { MONTH_DAYS } from "../../base/length";
import type { DailySums } from "../../engine/daily-sums";
import type { Term } from "../../engine/days";
import { usageByTerm } from "../../engine/holding";
import { meanRate, type Pace, Pacer, weightsByDay } from "../../engine/pace";
import type { Spending } from "../../result/recommendation";
import type { LogByDay } from "../replay/log-by-day";

/** Fewer days than this have no trend. */
const TREND_DAYS = 42;
const STEADY = 1.15;

/** Sums by week or month, each spread evenly over its days up to `lastDay`. */
function spread({ days, amounts }: DailySums, step: Term, lastDay: number): DailySums {
  const sums: DailySums = { days: [], amounts: [], rows: [] };
  days.forEach((from, at) => {
    const end = Math.min(step.endOf(from), days[at + 1] ?? Infinity, lastDay + 1);
    for (let day = from; day < end; day++) {
      sums.days.push(day);
      sums.amounts.push(amounts[at] / (end - from));
      sums.rows.push(1);
    }
  });
  return sums;
}

/** A log as seen from today. */
export class Recently {
  readonly today: number;
  /** The last day that the log speaks for. */
  readonly lastDay: number;
  readonly weights: number[][];
  /** Of all usage. */
  readonly pace: Pace;
  private readonly step: Term | undefined;
  private readonly spreads = new Map<DailySums, DailySums>();

  constructor(
    readonly byDay: LogByDay,
    now: number,
  ) {
    const { days } = byDay.workload;
    const { grain } = byDay.prepared.periods;
    this.today = days.isDated ? Math.max(byDay.reach - 1, days.dayAt(now)) : 0;
    this.lastDay = byDay.reach - 1;
    this.step =
      grain === "week" || grain === "month" ? days.termOf({ unit: grain, count: 1, calendar: false }) : undefined;
    const all = this.dailyOf(byDay.workload.coverage("all").daily[0]);
    this.weights = weightsByDay(all, this.lastDay + 1);
    const amount = all.days.at(-1) === this.lastDay ? all.amounts[all.amounts.length - 1] : 0;
    this.pace = new Pacer(all).paceOn({ day: this.lastDay, amount, rows: Infinity }, this.weights[this.lastDay]);
  }

  get isSums(): boolean {
    return this.step !== undefined;
  }

  dailyOf(daily: DailySums): DailySums {
    const { step, lastDay } = this;
    return step ? cached(this.spreads, daily, () => spread(daily, step, lastDay)) : daily;
  }

  /** The log's calendar months. */
  months(): { from: number; end: number; partial: boolean; cost: number }[] {
    const { workload } = this.byDay;
    const month = workload.days.termOf({ unit: "month", count: 1, calendar: true });
    const renewals = this.byDay.renewalsOf(month);
    const costs = new Map(
      usageByTerm(this.dailyOf(workload.coverage("all").daily[0]), renewals).map(({ span, amount }) => [span, amount]),
    );
    return renewals.spans.map(({ from, end, share }, span) => ({
      from: month.startOf(from),
      end,
      partial: share < 1,
      cost: tidy(costs.get(span) ?? 0),
    }));
  }

  /** `months` is the log's length. */
  spending(months: number | undefined): Spending {
    if (months === undefined) return { months: [] };
    const perMonth = tidy(this.byDay.payAsYouGo / months);
    const recentPerMonth = tidy(meanRate(this.pace) * MONTH_DAYS);
    const direction =
      recentPerMonth > STEADY * perMonth ? "rising" : STEADY * recentPerMonth < perMonth ? "falling" : "steady";
    return {
      perMonth,
      recentPerMonth,
      trend: this.lastDay + 1 >= TREND_DAYS ? direction : undefined,
      months: this.months().map(({ from, end, ...rest }) => ({
        start: this.byDay.dateOf(from),
        end: this.byDay.dateOf(end),
        ...rest,
      })),
    };
  }
}
