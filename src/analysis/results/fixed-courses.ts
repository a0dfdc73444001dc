// The courses that hold the same throughout, and which course of the replay was cheapest.
import { reaches } from "../../base/decimal";
import { STRATEGIES } from "../../base/strategy";
import type { Analysis, Course } from "../../result/analysis";
import type { Periods } from "../prepare/periods";
import { bestOn, costOf, fixedPlans, totalOf } from "../replay/fixed";
import { namedOf } from "../replay/prices";
import type { Replay } from "../replay/replay";
import { resultOf } from "./strategies";

type Costs = Pick<Analysis, "payAsYouGo" | "holding" | "strategy" | "strategies">;

/**
 * On a tie the simpler course wins, and among strategies the followed one. On sums by week or month a strategy sees the
 * whole sum before it pays, so none is a course that anyone could have taken. Paced counts only where it is
 * followed, since readers of this field may know only the first four.
 */
export function cheapestCourse({ payAsYouGo, holding, strategy, strategies }: Costs, { grain }: Periods): Course {
  const timed =
    grain === "week" || grain === "month" ? [] : [strategy, ...STRATEGIES.filter((each) => each !== "paced")];
  const costs: [Course, number][] = [
    ["payAsYouGo", payAsYouGo],
    ["holdPlans", holding.plans?.cost ?? Infinity],
    ["holdBundle", holding.bundle?.cost ?? Infinity],
    ...timed.map((each): [Course, number] => [each, strategies[each].cost]),
  ];
  return costs.reduce((best, course) => (reaches(course[1], best[1]) ? best : course))[0];
}

export function fixedCourses(replay: Replay) {
  const { byDay, market, prepared } = replay;
  const bundle = market.bundles.rungs.length > 0 ? bestOn(byDay, market.bundles, "whole") : undefined;
  const plans = fixedPlans(byDay, market, "whole");
  const items = plans.flatMap(({ rung }) => rung.ladder.items).filter((item) => item < byDay.totals.length);
  return {
    bundle: bundle && { ...resultOf(replay, costOf(byDay, bundle.whole)), offer: bundle.rung.offer.name },
    plans:
      plans.length > 0
        ? {
            ...resultOf(replay, costOf(byDay, totalOf(plans.map(({ whole }) => whole)))),
            items: items.map((item) => prepared.usage.items[item]),
            offers: plans.map(({ rung }) => namedOf(prepared, rung)),
          }
        : undefined,
  };
}
