// How much a day will bring in the coming weeks, and how wrong that has been on this log.
import { sum } from "../base/decimal";
import { runningTotals } from "./history";

/** In days. The longer ones are whole weeks, so that no weekday counts twice. */
export const LOOK_BACKS = [3, 7, 14, 28, 56, 112];
/** A look-back is judged by how well it foretold this many days. */
const FORETOLD = 28;
/** It is tried on every third day of the last year. */
const TRIALS = { every: 3, most: 120 };
/** Half the error earns four times the weight. */
const SHARPNESS = 2;
/** A bell curve's deviation is this many times its mean error. */
const DEVIATION = 1.25;
/** The spread of a log that is too short to show its own. */
const UNSEEN_SPREAD = 0.15;

export interface Level {
  /** Usage by the day. */
  rate: number;
  /** The deviation of its square root, as a share of that. */
  spread: number;
}

/** A past day, and the rate of the weeks that followed it. */
interface Trial {
  day: number;
  actual: number;
}

type RateBefore = (day: number, length: number) => number;

/** A short log is tried on fewer weeks ahead. */
function trialsOf(count: number, rateBefore: RateBefore): Trial[] {
  const ahead = Math.min(FORETOLD, 7 * Math.max(1, Math.floor(count / 14)));
  const trials: Trial[] = [];
  for (let day = count - ahead; day >= 7 && trials.length < TRIALS.most; day -= TRIALS.every)
    trials.push({ day, actual: rateBefore(day + ahead, ahead) });
  return trials;
}

/** By look-back. They add up to 1. */
function weightsOf(usage: number[], trials: Trial[], rateBefore: RateBefore): number[] {
  const count = usage.length;
  const recent = usage.slice(Math.max(0, count - FORETOLD));
  const mean = rateBefore(count, FORETOLD);
  // Errors as small as rounding are no errors.
  const unevenness =
    sum(recent.map((amount) => Math.abs(amount - mean))) / recent.length + 1e-6 * rateBefore(count, count);
  const errors = LOOK_BACKS.map((length) => {
    // Until the trials say otherwise, a mean of fewer days is further off.
    let error = unevenness / 2 / Math.sqrt(Math.min(length, count));
    for (const { day, actual } of trials) error += Math.abs(actual - rateBefore(day, length));
    return error;
  });
  const least = Math.min(...errors);
  const weights = errors.map((error) => (least / error) ** SHARPNESS);
  const total = sum(weights);
  return weights.map((weight) => weight / total);
}

/** `usage` is by the day, and has some. */
export function levelOf(usage: number[]): Level {
  const before = runningTotals(usage);
  const rateBefore: RateBefore = (day, length) =>
    (before[day] - before[Math.max(0, day - length)]) / Math.min(length, day);
  const trials = trialsOf(usage.length, rateBefore);
  const weights = weightsOf(usage, trials, rateBefore);
  const levelOn = (day: number) => {
    let level = 0;
    for (let at = 0; at < weights.length; at++) level += weights[at] * rateBefore(day, LOOK_BACKS[at]);
    return level;
  };

  const rate = levelOn(usage.length);
  const misses = trials.map(({ day, actual }) => Math.abs(Math.sqrt(actual) - Math.sqrt(levelOn(day))));
  const seen = trials.length > 0 ? (DEVIATION * sum(misses)) / trials.length / Math.sqrt(rate) : 0;
  const doubt = 1 / (1 + (TRIALS.every * trials.length) / FORETOLD);
  return { rate, spread: Math.hypot(seen * Math.sqrt(1 + doubt), UNSEEN_SPREAD * doubt) };
}
