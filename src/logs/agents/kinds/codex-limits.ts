// Codex writes how much of each window is gone beside every count of tokens.
import { MINUTE } from "../../../base/time";
import type { LimitReading } from "../../types/limit-signs";
import { type Fields, plain, type Shape } from "../lines/field-picker";
import { fieldsOf, textOf } from "../lines/transcript";
import type { Turn } from "./codex-repeats";

const WINDOW = plain("used_percent window_minutes resets_at resets_in_seconds");
export const RATE_LIMITS: Shape = { ...plain("limit_id plan_type"), primary: WINDOW, secondary: WINDOW };

const PLANS = new Map(
  Object.entries({
    free: "Free",
    go: "Go",
    plus: "Plus",
    prolite: "Pro 100",
    pro: "Pro 200",
    promax: "Pro 500",
    team: "Business",
    business: "Business",
  }),
);
const SLACK = 5 * MINUTE;

/** Events in a row that show the same share of the same window. It has the time of the last. */
interface Run {
  reading: LimitReading;
  turns: Turn[];
}

/** One thread's readings. Most events repeat the one before, so only the changes are kept. */
export class CodexReadings {
  private readonly runs: Run[] = [];
  private readonly open = new Map<number, Run>();

  /** Other limits than "codex" are those of single models. */
  add(limits: Fields, time: number, turn: Turn | undefined): void {
    if ((limits.limit_id ?? "codex") !== "codex") return;
    const type = textOf(limits.plan_type);
    const plan = PLANS.get(type) ?? (/^\w{1,30}$/.test(type) ? type : undefined);
    this.addWindow(fieldsOf(limits.primary), time, plan, turn);
    this.addWindow(fieldsOf(limits.secondary), time, plan, turn);
  }

  /** Without those that a fork copied from its parent. */
  withCosts(): LimitReading[] {
    const own = this.runs.filter(({ turns }) => !turns.at(-1)?.isReplayed);
    for (const { reading, turns } of own) reading.cost = turns.reduce((total, { cost }) => total + cost, 0);
    return own.map(({ reading }) => reading);
  }

  private addWindow(window: Fields, time: number, plan: string | undefined, turn: Turn | undefined): void {
    const { used_percent: percent, window_minutes: length, resets_at: at, resets_in_seconds: seconds } = window;
    if (typeof percent !== "number" || typeof length !== "number" || percent < 0) return;
    // Early versions wrote 299 minutes, and the seconds that were left.
    const minutes = 60 * Math.round(length / 60);
    const resetsAt = typeof at === "number" ? 1000 * at : time + 1000 * Number(seconds ?? NaN);
    if (!(minutes > 0 && time <= resetsAt + SLACK && time >= resetsAt - minutes * MINUTE - SLACK)) return;
    const share = percent / 100;
    let run = this.open.get(minutes);
    // The moment at which a window was used up must stay.
    if (
      !run ||
      run.reading.share !== share ||
      run.reading.resetsAt !== resetsAt ||
      run.reading.plan !== plan ||
      share >= 1
    ) {
      run = { reading: { time, minutes, resetsAt, share, plan, cost: NaN }, turns: [] };
      this.runs.push(run);
      this.open.set(minutes, run);
    }
    run.reading.time = time;
    if (turn) run.turns.push(turn);
  }
}
