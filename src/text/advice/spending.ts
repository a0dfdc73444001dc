import { LEAST_DAYS, type Spending } from "../../result/recommendation";
import type { Formats } from "../formats";

/** What is said while nothing is on offer. `days` is the log's length. */
export function spendingSentences(
  { perMonth, recentPerMonth = 0, trend }: Spending,
  total: number,
  days: number | undefined,
  formats: Formats,
): { text: string; short: string; details: string[] } {
  const worth = (amount: string) => [`A plan that covers all of it is worth at most ${amount}.`];
  const whole = formats.money(total);
  if (total === 0)
    return { text: "This usage costs nothing, so no plan can beat it.", short: "Costs nothing", details: [] };
  if (perMonth === undefined || days === undefined)
    return { text: `This usage costs ${whole} as you go.`, short: `${whole} as you go`, details: worth(whole) };
  if (days < LEAST_DAYS) {
    const span = `${whole} in ${formats.counted(days, "day")}`;
    return { text: `This usage costs ${span}, which is too short for a monthly figure.`, short: span, details: [] };
  }
  const [usual, recent] = [formats.about(perMonth), formats.about(recentPerMonth)];
  if (recentPerMonth === 0)
    return {
      text: `This usage cost about ${usual} a month as you go, and has stopped.`,
      short: "Usage has stopped",
      details: [],
    };
  if (!trend || trend === "steady") {
    return {
      text: `This usage costs about ${usual} a month as you go${trend ? ", and is steady" : ""}.`,
      short: `${usual}/month as you go`,
      details: worth(`${usual} a month`),
    };
  }
  return {
    text: `This usage costs about ${usual} a month as you go, and is ${trend}: about ${recent} a month at the end of the log.`,
    short: `${usual}/month as you go, ${trend}`,
    details: worth(`${recent} a month at that pace`),
  };
}
