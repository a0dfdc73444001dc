import { tidy } from "../../base/decimal";
import { countWhile } from "../../base/search";
import type { Strategy } from "../../base/strategy";
import { type Market } from "../../engine/market";
import { isUnlimited } from "../../engine/offer";
import { coveredOn, type Purchase, type Schedule } from "../../engine/schedule";
import type { SeriesId, Timeline } from "../../result/analysis";
import type { Settings } from "../../settings/resolve";
import type { Replay } from "../replay/replay";

const EVEN_POINTS = 200;
/** With more purchases than this, they are marked at the even points and get none of their own. */
const MOST_PURCHASE_POINTS = 400;

type Charted = Pick<Schedule, "purchases" | "cost">;

function paidUnder(purchase: Purchase, row: number, cost: number): number {
  return cost - purchase.rung.offer.discount * coveredOn(purchase, row);
}

/** What is paid for some rows among which nothing is bought. `plans` has each item's latest plan. */
function paidBetween({ workload }: Market, bundle: Purchase | undefined, plans: ItemPlans, from: number, to: number) {
  const { item, cost } = workload.rows;
  const bundleEnd = Math.max(from, Math.min(to, bundle?.endRow ?? 0));
  let paid = 0;
  if (bundle && !isUnlimited(bundle.rung.offer))
    for (let row = from; row < bundleEnd; row++) paid += paidUnder(bundle, row, cost[row]);
  const { ends, capped } = plans;
  for (let row = bundleEnd; row < to; row++) {
    if (row >= ends[item[row]]) paid += cost[row];
    else {
      const plan = capped[item[row]];
      if (plan) paid += paidUnder(plan, row, cost[row]);
    }
  }
  return paid;
}

interface ItemPlans {
  ends: Uint32Array;
  /** Nothing where the plan leaves nothing to pay. */
  capped: (Purchase | undefined)[];
}

/** The cost of a course after each of `counts` rows. */
function seriesOf(
  market: Market,
  id: SeriesId,
  { purchases, cost: total }: Charted,
  counts: number[],
): Timeline["series"][number] {
  const { itemCount } = market.workload;
  const plans: ItemPlans = { ends: new Uint32Array(itemCount), capped: Array.from({ length: itemCount }) };
  const series = { id, cost: [0], bought: [0] };
  let bundle: Purchase | undefined;
  let [spent, row, next] = [0, 0, 0];
  for (const count of counts) {
    const first = next;
    for (; next < purchases.length && purchases[next].row < count; next++) {
      const purchase = purchases[next];
      const { offer, ladder } = purchase.rung;
      spent += paidBetween(market, bundle, plans, row, purchase.row) + purchase.price;
      row = purchase.row;
      if (!offer.items) bundle = purchase;
      for (const item of ladder.items) {
        plans.ends[item] = purchase.endRow;
        plans.capped[item] = isUnlimited(offer) ? undefined : purchase;
      }
    }
    spent += paidBetween(market, bundle, plans, row, count);
    row = count;
    series.cost.push(tidy(spent, spent * 1e3));
    series.bought.push(next - first);
  }
  series.cost[counts.length] = total;
  return series;
}

/** The paper's two algorithms, the followed strategy and the optimum. */
function chartedCourses(replay: Replay, { strategy, theta }: Settings): [SeriesId, Charted][] {
  const strategies = [...new Set<Strategy>(["rdtsr", "ladtsr", strategy])];
  return [
    ...strategies.map((each): [SeriesId, Charted] => [each, replay.run(each, theta)]),
    ["optimum", replay.optimum()],
  ];
}

export function timelineOf(replay: Replay, settings: Settings): Timeline {
  const { market, byDay } = replay;
  const { log, usage } = replay.prepared;
  const courses = chartedCourses(replay, settings);
  const { time } = usage.rows;
  const hasTimes = log.timeKind !== "none";
  const positionOf = (row: number) => (hasTimes ? time[row] : row + 1);
  const rowsUpTo = (position: number) =>
    hasTimes ? countWhile(time, (each) => each <= position) : Math.floor(position);
  const [first, last] = [positionOf(0), positionOf(time.length - 1)];

  const positions = Array.from({ length: EVEN_POINTS }, (_, point) => first + ((last - first) * point) / EVEN_POINTS);
  const purchases = courses.flatMap(([, course]) => course.purchases);
  if (purchases.length <= MOST_PURCHASE_POINTS) {
    // The row before a purchase too, so that the line rises where the price is paid.
    const rows = purchases.flatMap(({ row }) => [row - 1, row]);
    positions.push(...rows.filter((row) => row >= 0).map(positionOf));
  }
  const counts = [...new Set([...positions, last].map(rowsUpTo))].sort((a, b) => a - b);
  const all: [SeriesId, Charted][] = [["payAsYouGo", { purchases: [], cost: byDay.payAsYouGo }], ...courses];
  return {
    at: [hasTimes ? first : 0, ...counts.map((count) => positionOf(count - 1))],
    series: all.map(([id, course]) => seriesOf(market, id, course, counts)),
  };
}
