// Times the sizing of commitments on made-up usage. It also runs by itself: npx tsx test/bench/commitments.ts
import assert from "node:assert/strict";
import { pathToFileURL } from "node:url";
import { adviseCommitments } from "../../src/analysis/commit/advise";
import { sizeCommitments } from "../../src/analysis/commit/commitments";
import { LogByDay } from "../../src/analysis/replay/log-by-day";
import { LogToday } from "../../src/analysis/replay/today";
import { seededRandom } from "../../src/forecast/random";
import { prepare } from "../support/analyze";
import { hourlyCsv, hoursOf } from "../support/hourly-logs";
import { ms } from "./timing";

const REPEATS = 5;
const NOW = Date.UTC(2026, 0, 1);
const SHARED = { name: "Compute plan", term: "1 year", discount: 0.28 };
const EACH = { name: "Instance plan", term: "1 year", discount: 0.4, each: true };

/** Each item has its own size, growth, time of day and slow swing, so that both levels have something to cover. */
function usageOf(items, days) {
  const random = seededRandom(5);
  const seriesOf = () => {
    const [size, growth, phase, swing] = [5 + 50 * random(), random() - 0.3, 24 * random(), 500 + 3000 * random()];
    return hoursOf(days, (hour) => {
      const shape = 1 + 0.35 * Math.sin(((hour + phase) * Math.PI) / 12) + 0.3 * Math.sin(hour / swing + phase);
      return (size * (1 + (growth * hour) / (24 * days)) * (shape + 0.2 * random())).toFixed(3);
    });
  };
  const series = Array.from({ length: items }, (_, k) => [`family-${k}`, seriesOf()]);
  return hourlyCsv(Object.fromEntries(series), Date.UTC(2023, 0, 1));
}

/** All that a result holds on commitments: the advice, both sizings, both back-tests and the charts. */
function medianTime(prepared, settings) {
  const times = Array.from({ length: REPEATS }, () => {
    // Sizes are kept for each LogByDay, so a new one repeats all the work.
    const byDay = new LogByDay(prepared, settings);
    const start = performance.now();
    const [{ result }] = sizeCommitments(byDay, settings).terms;
    const { commitmentOutlook } = adviseCommitments(new LogToday(byDay, NOW), settings, "other");
    const time = performance.now() - start;
    assert.ok(result.exact && result.savings > 0 && commitmentOutlook.terms[0].savingsPerMonth > 0);
    return time;
  });
  return times.sort((a, b) => a - b)[REPEATS >> 1];
}

export async function benchCommitments(report) {
  const works = [
    {
      items: 12,
      years: 3,
      runs: [
        ["one level", [SHARED], 100],
        ["two levels", [SHARED, EACH], 2000],
      ],
    },
    { items: 50, years: 1, runs: [["two levels", [SHARED, EACH]]] },
  ];
  for (const { items, years, runs } of works) {
    const { prepared, settings } = await prepare(usageOf(items, 365 * years));
    for (const [levels, commitments, target] of runs) {
      const time = medianTime(prepared, { ...settings, commitments });
      const work = `Commitments on ${levels}, with the advice and back-tests: ${years === 1 ? "a year" : `${years} years`} of hours, ${items} items, after reading`;
      report(work, ms(time), target ? `≤ ${ms(target)}` : "", time <= target);
    }
  }
}

if (import.meta.url === pathToFileURL(process.argv[1]).href) {
  await benchCommitments((work, measured, target, holds) =>
    console.log(`${work}\n  ${measured}${target && `\n  target ${target}: ${holds ? "holds" : "MISSED"}`}`),
  );
}
