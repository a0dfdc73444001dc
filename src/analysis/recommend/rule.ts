// An offer that is bought only where it pays, as a rule that someone can follow.
import { hundredths, tidy } from "../../base/decimal";
import { lengthText } from "../../base/length";
import type { Rung } from "../../engine/market";
import type { Rule } from "../../result/recommendation";
import type { Judgement } from "./judgement";

const WEEKS = 8;
/** A weekday is named if the pass paid on this share of them, and if those named hold this share of all such days. */
const MOSTLY = 0.75;

function weekdaysOf({ known }: Judgement, { ladder }: Rung, paysAbove: number): number[] {
  const weeks = Math.min(WEEKS, Math.floor((known.end - known.start) / 7));
  const { days, amounts } = known.on(ladder);
  const paid = days
    .filter((day, at) => day >= known.end - 7 * weeks && day < known.end && amounts[at] > paysAbove)
    .map((day) => new Date(known.workload.days.dateOf(day)).getUTCDay());
  const usual = [1, 2, 3, 4, 5, 6, 0].filter(
    (weekday) => paid.filter((each) => each === weekday).length >= Math.max(2, MOSTLY * weeks),
  );
  return paid.filter((weekday) => usual.includes(weekday)).length >= MOSTLY * paid.length ? usual : [];
}

/** Only where the whole course is one such offer. */
export function ruleOf(judgement: Judgement): Rule | undefined {
  const { table, course } = judgement;
  const rung = course.at(0)?.rung;
  if (!rung?.offer.term.length || !course.every((each) => each.onUse && each.rung.offer === rung.offer))
    return undefined;
  const { price, discount, term } = rung.offer;
  const paysAbove = table.source.isRequired(rung) ? 0 : tidy(price / discount);
  return {
    term: lengthText(rung.offer.term.length),
    paysAbove,
    purchasesPerMonth: hundredths(table.feesOf(course) / price),
    weekdays: course.length === 1 && term.meanDays === 1 ? weekdaysOf(judgement, rung, paysAbove) : [],
  };
}
