import { ParallelSums, reaches, Sum } from "../base/decimal";
import type { Demands } from "../engine/paper/round";

/** The cost of DTSR (Wu, Bao and Yuan, AAAI 2021), the paper's baseline. Its counters are not capped, and plans come first. */
export function dtsrCost({ item, cost, totals }: Demands, planPrice: number, bundlePrice: number): number {
  const bundleThreshold = ((planPrice - 1) / planPrice) * bundlePrice + 1;
  const hasPlan = new Uint8Array(totals.length);
  const used = new ParallelSums(totals.length);
  const overall = new Sum();
  let spent = 0;
  for (let row = 0; row < item.length; row++) {
    if (hasPlan[item[row]] || cost[row] === 0) continue;
    overall.add(cost[row]);
    used.add(item[row], cost[row]);
    if (reaches(used.values[item[row]], planPrice)) {
      hasPlan[item[row]] = 1;
      spent += planPrice;
    } else if (reaches(overall.value, bundleThreshold)) {
      return spent + bundlePrice;
    } else {
      spent += cost[row];
    }
  }
  return spent;
}

/** What DTSR's authors prove for unit demands. */
export function dtsrRatio(planPrice: number): number {
  return 3 - 1 / planPrice;
}
