import assert from "node:assert/strict";
import { resolve } from "node:path";
import fc from "fast-check";
import { WorkerClient } from "../../src/extension/worker/client";
import { analyzeLog, assertClose, csv, filesOf, holds, NOW } from "../support/analyze";
import { dayOf, randomLogs, randomSettings } from "../support/random-logs";

const daily = (costs) => csv(...costs.map((cost, day) => `${dayOf(day)},a,${cost}`));
const weeks = (count) => Array.from({ length: 7 * count }, (_, day) => (day % 7 < 5 ? 20 : 1));
const forecasts = async (costs, settings) =>
  (await analyzeLog(daily(costs), { period: "day", ...settings })).periods.map(({ forecast }) => forecast);

describe("forecasters", () => {
  it("take the last period, the recent mean or the same weekday", async () => {
    assert.deepEqual(await forecasts([3, 6, 9, 12, 0], { forecaster: "previous" }), [undefined, 3, 6, 9, 12]);
    assert.deepEqual(await forecasts([3, 6, 9, 12, 0], { forecaster: "average" }), [undefined, 3, 4.5, 6, 9]);
    assert.deepEqual((await forecasts(weeks(2), { forecaster: "seasonal" })).slice(7), weeks(1));
  });

  it("give way to a forecast in the settings, whose unused items count too", async () => {
    const { periods, strategies } = await analyzeLog(daily([1]), {
      forecaster: "lstm",
      forecast: { a: 1, other: 9 },
      planPrice: 9,
      bundlePrice: 10,
    });
    assert.deepEqual([periods[0].forecastError, strategies.ftp.purchases[0].kind], [9, "bundle"]);
  });

  it("move to the one that has cost least, under auto", async () => {
    const run = (forecaster) =>
      analyzeLog(daily(weeks(6)), { period: "day", planPrice: 10, strategy: "ftp", forecaster });
    const [auto, previous] = [await run("auto"), await run("previous")];
    assert.deepEqual([auto.periods[1].forecaster, auto.periods.at(-1).forecaster], ["previous", "seasonal"]);
    assert.ok(auto.strategies.ftp.cost < previous.strategies.ftp.cost);
  });

  it("never let the future change an earlier decision", () =>
    holds(
      fc.asyncProperty(
        randomLogs,
        randomLogs,
        randomLogs,
        fc.nat(29),
        randomSettings,
        async (past, one, other, cut, settings) => {
          const before = [`${dayOf(0)},a,1`, ...past.filter((row) => row < dayOf(cut))];
          const decisions = async (future) => {
            const { strategies } = await analyzeLog(
              csv(...before, ...future.filter((row) => row >= dayOf(cut))),
              settings,
            );
            const early = ({ line }) => line <= before.length + 1;
            return Object.values(strategies).map(({ purchases }) =>
              purchases.filter(early).map(({ line, kind, threshold }) => [line, kind, threshold]),
            );
          };
          assert.deepEqual(await decisions(one), await decisions(other));
        },
      ),
    ));
});

// TensorFlow.js loads only when bundled, so these run in the built worker.
describe("the LSTM", () => {
  const worker = new WorkerClient(resolve("dist/worker.js"));
  after(() => worker.stop());

  async function run(costs, settings) {
    const files = filesOf(daily(costs).replace("cost", "quantity"), { period: "day", forecaster: "lstm", ...settings });
    files[0].content.version = costs.join();
    const phases = new Set();
    const subject = { files, claim: "asked", presentation: { title: "log", locale: "en", now: NOW } };
    const { periods, notes } = await worker.call({ type: "analyze" }, subject, {
      onProgress: ({ phase }) => phases.add(phase),
    });
    return { forecasts: periods.map(({ forecast }) => forecast), notes, trained: phases.has("training") };
  }

  it("learns a weekly pattern, and gives the same forecasts whatever follows", async () => {
    const learned = (await run(weeks(6))).forecasts;
    const error = (list) =>
      weeks(6).reduce((total, cost, day) => total + (day >= 35 ? Math.abs(list[day] - cost) : 0), 0);
    assert.ok(error(learned) < error(await forecasts(weeks(6), {})) / 2);
    assert.deepEqual((await run([...weeks(6).slice(0, 16), 500, 0, 90])).forecasts.slice(0, 17), learned.slice(0, 17));
  });

  it("falls back with a note when the history is short", async () => {
    const { forecasts, notes } = await run([3, 6, 9]);
    assert.equal(forecasts[2], 6);
    assert.match(JSON.stringify(notes), /LSTM needs 10 periods/);
  });

  it("is not trained again for a plan price or a unit price", async () => {
    worker.stop();
    const [first, plan, unit] = [
      await run(weeks(2)),
      await run(weeks(2), { planPrice: 5 }),
      await run(weeks(2), { unitPrice: 3 }),
    ];
    assert.deepEqual([first.trained, plan.trained, unit.trained], [true, false, false]);
    assertClose(unit.forecasts.at(-1), 3 * first.forecasts.at(-1));
  });
});
