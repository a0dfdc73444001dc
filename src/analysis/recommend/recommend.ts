import { difference, tidy } from "../../base/decimal";
import { isoOf } from "../../base/time-zone";
import { type Market, marketOf } from "../../engine/market";
import { unpricedShareOf } from "../../logs/tokens/tally";
import type { Input } from "../../result/input";
import type { HeldOffer } from "../../result/offers";
import {
  type Action,
  ENOUGH_DAYS,
  LEAST_DAYS,
  OLD_AFTER_DAYS,
  type RecommendationFacts,
} from "../../result/recommendation";
import { AGENTS } from "../../settings/agents";
import { costOf, heldRung, totalOf } from "../replay/fixed";
import { namedOf } from "../replay/prices";
import type { Replay } from "../replay/replay";
import { Appraiser, type Course, isPass } from "./appraiser";
import { type Choice, choose, isSame, type Turn, turnsOf } from "./choice";
import { allowanceState, type Tenure, tenuresOf, timingOf } from "./held";
import type { Recently } from "./recent";

/** With a larger share of the tokens unpriced, the total says too little of the usage. */
const MOST_UNPRICED = 0.2;

interface Judgement extends Choice {
  appraiser: Appraiser;
  tenures: Tenure[];
  held: Course;
}

function judge(replay: Replay, recently: Recently, market: Market): Judgement {
  const appraiser = new Appraiser(recently, market, replay.given[0]);
  const tenures = tenuresOf(market, replay.listed, recently.today);
  const held = tenures.map(({ rung }) => rung);
  const required = new Set(replay.listed.filter(({ setting }) => setting.required).map(({ offer }) => offer));
  return { appraiser, tenures, held, ...choose(appraiser, held, required) };
}

function actionOf({ appraiser, held, course }: Judgement): Action {
  if (isSame(held, course)) return held.length > 0 ? "keep" : "payAsYouGo";
  if (held.length === 0) return "take";
  if (course.length === 0) return "cancel";
  const [[from], [to]] = [held, course];
  if (held.length > 1 || course.length > 1 || from.ladder !== to.ladder || from.offer.term !== to.offer.term)
    return "switch";
  return appraiser.feesOf(course) > appraiser.feesOf(held) ? "upgrade" : "downgrade";
}

function rangeOf({ appraiser, course }: Judgement, against: Course): RecommendationFacts["range"] {
  const { recently } = appraiser;
  const months = appraiser.per === "month" ? recently.months().filter(({ partial }) => !partial) : [];
  if (months.length < 2) return undefined;
  months.sort((a, b) => a.cost - b.cost);
  const [quiet, busy] = [months[0], months[months.length - 1]].map(({ from, end, cost }) => ({
    start: recently.byDay.dateOf(from),
    usage: cost,
    savings: difference(appraiser.gainInMonth(course, from, end), appraiser.gainInMonth(against, from, end)),
  }));
  return { quiet, busy };
}

function backtestOf(replay: Replay, held: Course): RecommendationFacts["backtest"] {
  const { cost } = replay.run("paced", 1);
  const holding = totalOf(held.map((rung) => heldRung(replay.byDay, rung).whole));
  return { cost, savings: difference(costOf(replay.byDay, holding), cost) };
}

function costsOf({ appraiser }: Judgement, { listed, shorthand }: Replay): RecommendationFacts["costs"] {
  const { bundles, plans } = appraiser.market;
  const rungs = [bundles, ...plans].flatMap((ladder) => ladder.rungs);
  return [...listed.map(({ offer }) => offer), ...shorthand.filter(({ items }) => !items)].flatMap((offer) => {
    const course = rungs.filter((rung) => rung.offer === offer);
    const cost = tidy(appraiser.usage - appraiser.gainOf(course));
    return course.length > 0 ? [{ offer: offer.name, cost, onUse: isPass(course[0]) }] : [];
  });
}

/** What to do from today on. `compared` are the listed offers' rows in the table. */
export function recommend(
  replay: Replay,
  recently: Recently,
  compared: HeldOffer[],
  input: Input,
): RecommendationFacts {
  const { market, listed, shorthand, prepared, prices } = replay;
  const { days, rows } = market.workload;
  const known = judge(replay, recently, prices.example ? marketOf(market.workload, []) : market);

  // An offer whose allowance is unknown is ruled out only if it would lose even with no cap at all.
  const unknown = new Set(listed.map(({ offer }) => offer).filter((offer) => !market.offers.includes(offer)));
  const restsOnGuess = (course: Course) => course.some(({ offer }) => unknown.has(offer));
  const everything = () => marketOf(market.workload, [...listed.map(({ offer }) => offer), ...shorthand]);
  const hopeful = unknown.size > 0 ? judge(replay, recently, everything()) : known;
  const isOpenQuestion = restsOnGuess(hopeful.course);
  const judgement = isOpenQuestion ? known : hopeful;

  const { appraiser, course, held, rivals, tenures, tooClose, tooLong } = judgement;
  const { usage, per, fromForecast } = appraiser;
  const named = (rungs: Course) => rungs.map((rung) => namedOf(prepared, rung));
  const dayCount = days.isDated ? recently.lastDay + 1 : undefined;
  const isShorterThan = (least: number) => per === "month" && !fromForecast && recently.lastDay + 1 < least;
  const age = recently.today - recently.lastDay;
  const facts = {
    per,
    offers: named(hopeful.held),
    held: named(hopeful.held),
    usage: tidy(usage),
    fromForecast,
    costs: isShorterThan(LEAST_DAYS) ? [] : costsOf(known, replay),
    flips: {},
    allowance: allowanceState(appraiser, tenures),
    unknown: compared
      .filter(({ allowanceUnknown }) => isOpenQuestion && allowanceUnknown && !isShorterThan(LEAST_DAYS))
      .map(({ name, term, leastAllowance }) => ({ offer: name, term, leastAllowance })),
    tooLong: [],
    days: dayCount,
    tooShort: isShorterThan(ENOUGH_DAYS),
    asOf: days.isDated ? isoOf(rows.time[rows.time.length - 1]) : undefined,
    daysOld: age > OLD_AFTER_DAYS ? age : undefined,
    isLive: AGENTS.some(({ format }) => format === input.format),
  };
  if (prices.example) return { action: "choose", ...facts };
  if (isShorterThan(LEAST_DAYS)) return { action: "wait", ...facts };
  const unpricedShare = input.tokens ? unpricedShareOf(input.tokens) : 0;
  if (unpricedShare > MOST_UNPRICED)
    return { action: "ask", ...facts, costs: [], allowance: undefined, unknown: [], unpricedShare };
  if (isOpenQuestion && (market.offers.length === 0 || restsOnGuess(hopeful.held))) return { action: "ask", ...facts };

  const against = rivals.find((rival) => isSame(rival, held)) ?? rivals.at(0);
  const flipOf = (turn: Turn | undefined) =>
    turn && { usage: tidy(turn.factor * usage, 1e9 * usage), to: named(turn.to) };
  const { below, above } = usage > 0 ? turnsOf(appraiser, judgement) : {};
  const canReplay = !recently.isSums && !restsOnGuess(held) && market.offers.length > 0;
  return {
    action: actionOf(judgement),
    ...facts,
    offers: named(course),
    ...timingOf(appraiser, tenures, course),
    cost: tidy(usage - appraiser.gainOf(course), usage + appraiser.feesOf(course)),
    savings: against && difference(usage + appraiser.gainOf(course), usage + appraiser.gainOf(against)),
    against: against && named(against),
    range: against && rangeOf(judgement, against),
    flips: { below: flipOf(below), above: flipOf(above) },
    backtest: canReplay ? backtestOf(replay, held) : undefined,
    tooClose: tooClose && named(tooClose),
    tooLong: [...new Set(tooLong.map(({ offer }) => offer.name))],
  };
}
