import type { Advice, CurrentAdvice, NextAdvice, Standing } from "../../result/analysis";
import type { Formats } from "../formats";
import { capitalized, offerName, plansName } from "../names";

export function breakEvenOf({ used, price, breakEvenOn }: Standing, formats: Formats): string {
  if (used >= price) return "reached";
  return breakEvenOn ? formats.time(breakEvenOn) : `not this ${formats.periodNoun}`;
}

export function currentText(
  { standings, asOf, timeLeft, isOver }: Omit<CurrentAdvice, "text">,
  formats: Formats,
): string {
  const noun = formats.periodNoun;
  const standing = standings.find(({ paysOff }) => paysOff) ?? standings.at(0);
  if (!standing) return `No offer that ends with the ${noun} covers anything that was used in the last one.`;
  const { used, price, breakEvenOn, expectedRest, paysOff } = standing;
  const state = `${offerName(standing)} would have covered ${formats.money(used)} at a price of ${formats.money(price)}`;
  const opening = capitalized(asOf ? `as of ${formats.date(asOf)}, ${state}` : state);
  if (expectedRest === undefined) return `${opening}.`;
  if (isOver || !timeLeft) return `${opening}. That ${noun} is over.`;
  const pace = breakEvenOn ? `, and breaks even on ${formats.date(breakEvenOn)} at the ${noun}'s pace` : "";
  return `${opening}${pace}. The rest of the ${noun} would cost about ${formats.money(expectedRest)}, which is ${paysOff ? "more" : "no more"} than its price.`;
}

function nextAction({ take, offers }: Pick<NextAdvice, "take" | "offers">): string {
  if (take === "payAsYouGo") return "pay as you go";
  return `take ${plansName(offers)}`;
}

export function nextText(next: Omit<NextAdvice, "text">, formats: Formats): string {
  const when = next.start ? `For ${formats.period(next)}` : "For another period like this one";
  const against = next.take === "payAsYouGo" ? "" : ` against ${formats.money(next.payAsYouGo)} as you go`;
  return `${when}, ${nextAction(next)}: expect ${formats.money(next.expectedCost)}${against}.`;
}

export function basisText({ wholePeriods, few }: Pick<Advice, "wholePeriods" | "few">, formats: Formats): string {
  const periods =
    wholePeriods === 0
      ? `no whole ${formats.periodNoun}`
      : formats.counted(wholePeriods, `whole ${formats.periodNoun}`);
  return `This advice rests on ${periods}${few ? ", which is too few to rely on" : ""}.`;
}
