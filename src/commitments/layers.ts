// The size of one amount. Think of it as thin layers: each costs the same, and the higher ones are used in fewer hours.
import type { RatedUsage } from "./pool";

/** The greatest height at which the weights of all entries that high or higher exceed `least`. It reorders both. */
function weightedSelect(heights: Float64Array, weights: Float64Array, count: number, least: number): number {
  const swap = (a: number, b: number) => {
    const height = heights[a];
    const weight = weights[a];
    heights[a] = heights[b];
    weights[a] = weights[b];
    heights[b] = height;
    weights[b] = weight;
  };
  let [start, end, lacking] = [0, count, least];
  // Pivots step by the golden ratio, since usage that repeats by the day could defeat a fixed place.
  for (let place = 0.5; start < end; place = (place + 0.618034) % 1) {
    const pivot = heights[start + Math.floor(place * (end - start))];
    let [higherEnd, lowerStart, higher, equal] = [start, end, 0, 0];
    for (let at = start; at < lowerStart;) {
      if (heights[at] > pivot) {
        higher += weights[at];
        swap(at++, higherEnd++);
      } else if (heights[at] < pivot) {
        swap(at, --lowerStart);
      } else {
        equal += weights[at++];
      }
    }
    if (higher > lacking) {
      end = higherEnd;
    } else {
      if (higher + equal > lacking) return pivot;
      lacking -= higher + equal;
      start = lowerStart;
    }
  }
  return 0;
}

/**
 * The amount whose every layer covers more usage than `fee` for each unit. `ratedUsages` are in the order in which the
 * amount is spent on them.
 */
export function layersWorth(ratedUsages: readonly RatedUsage[], fee: number): number {
  const hours = ratedUsages.at(0)?.usage.length ?? 0;
  const heights = new Float64Array(hours * ratedUsages.length);
  const weights = new Float64Array(heights.length);
  const needed = new Float64Array(hours);
  let count = 0;
  let worth = 0;
  ratedUsages.forEach(({ rate, usage }, rated) => {
    // Above the amount that an hour needs for the usage so far, a layer is worth only the next rate.
    const drop = 1 / rate - (rated + 1 < ratedUsages.length ? 1 / ratedUsages[rated + 1].rate : 0);
    for (let hour = 0; hour < hours; hour++) {
      needed[hour] += usage[hour] * rate;
      if (needed[hour] === 0) continue;
      heights[count] = needed[hour];
      weights[count++] = drop;
      worth += drop;
    }
  });
  return worth > fee ? weightedSelect(heights, weights, count, fee) : 0;
}

/** Sums of many hours' weights are off by less than this share. */
export const ROUNDING = 1e-10;

/** The cheapest amount for these hours. A layer that only breaks even is left out. */
export function cheapestAmount(ratedUsages: readonly RatedUsage[]): number {
  return layersWorth(ratedUsages, (ratedUsages.at(0)?.usage.length ?? 0) * (1 + ROUNDING));
}
