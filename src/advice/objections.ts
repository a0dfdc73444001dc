// What speaks against a course, however little it would cost.
import { MONTH_DAYS } from "../base/length";
import type { Ladder, Rung } from "../engine/market";
import type { Offer } from "../engine/offer";
import type { Objection } from "../result/recommendation";
import { FOUR_WEEKS } from "./futures";
import { type CostTable, type Holding, meanOf } from "./table";

/** A term of up to this many days is judged on next month. */
const SHORT_TERM = 31;
/** More stops a month than this are more than "about twice". */
const MOST_STOPS = 2.5;
/** A long term must beat the shorter ones in this share of the futures. */
const SURE = 2 / 3;

/** What the user and the vendor have said. */
export interface Situation {
  held: Set<Rung>;
  stopsAtLimit: (rung: Rung) => boolean;
  /** The futures are not read off the log's recent days, so those can't speak against them. */
  isUsageGiven: boolean;
}

export const isLong = ({ term }: Offer) => term.meanDays > SHORT_TERM;

/** Whether a ladder has had no usage for a whole term, or for so long that no future has any. */
export function isIdle(table: CostTable, ladder: Ladder, { isUsageGiven }: Situation, rungs = ladder.rungs): boolean {
  const { known } = table.source;
  const quietDays = isUsageGiven ? 0 : known.quietDaysOf(known.on(ladder));
  if (quietDays < FOUR_WEEKS) return false;
  return rungs.some(({ offer }) => quietDays >= offer.term.meanDays) || table.usageOn(ladder) === 0;
}

/** Whether the vendor sells a ladder's usage only with one of its offers. */
export function needsOffer(table: CostTable, ladder: Ladder, situation: Situation): boolean {
  return ladder.rungs.some(table.source.isRequired) && !isIdle(table, ladder, situation);
}

/** A long term is set against going on term by term, with whichever short offer each future would call for. */
function doubtOfTerm(
  table: CostTable,
  holding: Holding,
  others: Holding[],
  situation: Situation,
): Objection | undefined {
  const { known, moneyDays } = table.source;
  const { ladder, offer } = holding.rung;
  const shorter = others.filter(
    ({ rung }) => !isLong(rung.offer) && !objectionTo(table, { rung, onUse: true }, [], situation),
  );
  const rivals = [...(needsOffer(table, ladder, situation) ? [] : [[]]), ...shorter.map((each) => [each])];
  if (rivals.length === 0) return undefined;
  const rivalGains = rivals.map((course) => table.gainsOf(course));
  const gains = table.gainsOf([holding]);
  const lead = meanOf(gains) - Math.max(...rivalGains.map(meanOf));
  if (lead <= 0) return undefined;

  // A log that is shorter than the term must show it earning its whole price.
  const days = known.end - (known.on(ladder).days.at(0) ?? known.end);
  const earned = ((lead + table.feesOf([holding])) * days) / moneyDays;
  if (days < offer.term.meanDays && (days < FOUR_WEEKS || earned < offer.price)) return "tooLong";
  const wins = gains.filter((gain, k) => rivalGains.every((each) => gain >= each[k]));
  return wins.length < SURE * gains.length ? "wholeTerm" : undefined;
}

/** `others` are the other holdings of its ladder. */
export function objectionTo(
  table: CostTable,
  holding: Holding,
  others: Holding[],
  situation: Situation,
): Objection | undefined {
  const { rung, onUse } = holding;
  if (!onUse && isIdle(table, rung.ladder, situation, [rung])) return "idle";
  if (situation.held.has(rung)) return undefined;
  const mostStops = (MOST_STOPS * table.source.moneyDays) / MONTH_DAYS;
  if (situation.stopsAtLimit(rung) && table.stopsOf(rung).count > mostStops) return "stops";
  return isLong(rung.offer) && !situation.isUsageGiven ? doubtOfTerm(table, holding, others, situation) : undefined;
}
