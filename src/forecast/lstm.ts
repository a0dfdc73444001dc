import { cached } from "../base/cache";
import { type Forecasts, type History, type ItemTotals, totalsOf } from "./forecaster";
import type { Example } from "./network";
import { randomIndex, seededRandom } from "./random";
import { previous } from "./simple";

const SEED = 1;
const FIRST_STEPS = 120;
const LATER_STEPS = 60;
/** Targets that the first training needs beyond one window. */
const FIRST_TARGETS = 3;
/** In each period the network forecasts this many of the costliest items. The others repeat their last total. */
const MOST_ITEMS = 200;

/** The periods before which the network trains. They do not depend on how long the log goes on. */
function trainingPoints(first: number, last: number): number[] {
  const points: number[] = [];
  for (let point = first; point <= last; point = Math.ceil(point * 1.5)) points.push(point);
  return points;
}

/** The recent totals of the costliest items, by item. */
function windowsOf(recent: readonly ItemTotals[]): Map<number, number[]> {
  const windows = new Map<number, number[]>();
  recent.forEach(({ items, amounts }, position) => {
    items.forEach((item, k) => {
      if (amounts[k] === 0) return;
      const window = cached(windows, item, () => new Array<number>(recent.length).fill(0));
      window[position] = amounts[k];
    });
  });
  if (windows.size <= MOST_ITEMS) return windows;
  const size = (window: number[]) => window.reduce((total, value) => total + value);
  return new Map([...windows].sort((a, b) => size(b[1]) - size(a[1])).slice(0, MOST_ITEMS));
}

const byItem = ({ items, amounts }: ItemTotals) => new Map(Array.from(items, (item, k) => [item, amounts[k]]));

/** Walks forward through the log: the network that forecasts a period has trained on earlier periods only. */
export async function lstm(history: History, onProgress?: (fraction: number) => void): Promise<Forecasts> {
  const { periods, season } = history;
  const windowLength = season === 7 ? 7 : 3;
  const first = windowLength + FIRST_TARGETS;
  const forecasts = previous(history).periods;
  if (periods.length < first) {
    const note = `The LSTM needs ${first} periods to learn from and this log has ${periods.length}, so each period was forecast by the one before it.`;
    return { periods: forecasts, note };
  }

  const { createNetwork } = await import("./network");
  const random = seededRandom(SEED);
  const network = await createNetwork(windowLength, random);
  const points = trainingPoints(first, periods.length);
  const allSteps = FIRST_STEPS + LATER_STEPS * (points.length - 1);
  const examples: Example[] = [];
  let stepsDone = 0;
  try {
    for (let index = windowLength; index <= periods.length; index++) {
      if (points.includes(index) && examples.length > 0) {
        const draw = () => examples[randomIndex(random, examples.length)];
        await network.train(draw, stepsDone ? LATER_STEPS : FIRST_STEPS, () => {
          stepsDone++;
          onProgress?.(stepsDone / allSteps);
        });
      }
      const windows = windowsOf(periods.slice(index - windowLength, index));
      if (stepsDone > 0) {
        const forecast = byItem(periods[index - 1]);
        const predicted = network.predict([...windows.values()]);
        [...windows.keys()].forEach((item, at) => forecast.set(item, predicted[at]));
        forecasts[index] = totalsOf(forecast);
      }
      if (index === periods.length) break;
      const actual = byItem(periods[index]);
      for (const [item, window] of windows) examples.push({ window, next: actual.get(item) ?? 0 });
    }
  } finally {
    network.dispose();
  }
  const note = `The LSTM learns from the first ${first} periods. Until then each period is forecast by the one before it.`;
  return { periods: forecasts, note };
}
