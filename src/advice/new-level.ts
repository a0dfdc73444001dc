// Tells a level of usage that is new from a season or a trip that the log has seen before.
import { runningTotals } from "./history";

/** The last weeks must differ from the mean by this share, and by more where the usage has long gaps. */
const NOTABLE = 0.15;
const YEAR = 364;

/** The rate of the last weeks, if it is unlike the `mean` and the usage has not been there and come back. */
export function newLevelOf(usage: number[], mean: number, longestGap: number): number | undefined {
  const count = usage.length;
  const block = 28 * Math.max(1, Math.ceil((2 * longestGap) / 28));
  if (2 * block > count) return undefined;
  const before = runningTotals(usage);
  const rateBefore = (day: number) => (before[day] - before[day - block]) / block;
  const recent = rateBefore(count);
  const factor = 1 + NOTABLE + (1.2 * longestGap) / block;
  if (recent < factor * mean && mean < factor * recent) return undefined;

  const isAlike = (day: number) => Math.abs(rateBefore(day) - recent) < Math.abs(rateBefore(day) - mean);
  let day = count;
  while (day >= block && isAlike(day)) day -= block;
  const yearAgo = count - YEAR;
  if (yearAgo >= block && yearAgo < day && isAlike(yearAgo)) return undefined;
  let visits = 0;
  for (day -= block; day >= block; day -= block) if (isAlike(day) && !isAlike(day + block)) visits++;
  return visits < 2 ? recent : undefined;
}
