import { ParallelSums, reaches, Sum } from "../../base/decimal";
import { BUNDLE, type Buy, type Demands, type Outcome, outcomeOf, type RoundPrices } from "./round";
import type { Thresholds } from "./thresholds";

export interface Replayed extends Outcome {
  /** u_k by item, as it stood when the item's plan or the bundle was bought, or else at the end. */
  used: Float64Array;
}

const NEVER = -1;

/** The paper's Algorithm 1. It gives the row at which each plan and the bundle is bought. */
function algorithm1({ item, cost, totals }: Demands, planThresholds: Float64Array, bundleThreshold: number) {
  const used = new ParallelSums(totals.length);
  const paid = new Float64Array(totals.length);
  const planRows = new Int32Array(totals.length).fill(NEVER);
  // Σ min(u_k, λ_k). Until an item has its plan, its term is what was paid for it.
  const overall = new Sum();
  const result = { planRows, bundleRow: NEVER, paid, used: used.values };

  for (let row = 0; row < item.length && result.bundleRow === NEVER; row++) {
    const k = item[row];
    if (planRows[k] !== NEVER || cost[row] === 0) continue;
    used.add(k, cost[row]);
    const planIsDue = reaches(used.values[k], planThresholds[k]);
    overall.add(planIsDue ? planThresholds[k] - paid[k] : cost[row]);

    if (reaches(overall.value, bundleThreshold)) result.bundleRow = row;
    else if (planIsDue) planRows[k] = row;
    else paid[k] = used.values[k];
  }
  return result;
}

/** Every strategy runs Algorithm 1, each with its own thresholds. */
export function replay(demands: Demands, prices: RoundPrices, thresholds: Thresholds): Replayed {
  const { planRows, bundleRow, paid, used } = algorithm1(demands, thresholds.plans, thresholds.bundle);
  const buys: Buy[] = [];
  for (let item = 0; item < planRows.length; item++)
    if (planRows[item] !== NEVER) buys.push({ row: planRows[item], item });
  buys.sort((a, b) => a.row - b.row);
  if (bundleRow !== NEVER) buys.push({ row: bundleRow, item: BUNDLE });
  return { cost: outcomeOf(buys, paid, prices).cost, buys, paid, used };
}
