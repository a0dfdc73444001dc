import assert from "node:assert/strict";
import fc from "fast-check";
import { curvesOf } from "../../src/analysis/charts/curves";
import { replayOf } from "../../src/analysis/replay/replay";
import { explainLine } from "../../src/analysis/results/explain";
import { sum } from "../../src/base/decimal";
import { formatsOf } from "../../src/text/formats";
import { analyzeLog, assertClose, csv, holds, prepare, rowsOf, warningsOf } from "../support/analyze";
import { randomLogs, randomSettings } from "../support/random-logs";

const monthly = (...costs) => csv(...costs.map((cost, month) => `2026-0${month + 1}-01,a,${cost}`));

describe("periods", () => {
  const starts = async (times, settings) =>
    (await analyzeLog(csv(...times.map((time) => `${time},a,1`)), settings)).periods.map(({ start }) =>
      start.replace(/(T00:00)?:00.000Z/, ""),
    );
  for (const [times, settings, expected] of [
    [["2026-01-05", "2026-03-01"], {}, ["2026-01-01", "2026-02-01", "2026-03-01"]],
    [["2026-01-04", "2026-01-05"], { period: "week" }, ["2025-12-29", "2026-01-05"]],
    [["2026-01-04"], { period: "week", periodStart: "2027-01-07" }, ["2026-01-01"]],
    [["2026-02-27", "2026-03-31"], { periodStart: "2025-01-31" }, ["2026-01-31", "2026-02-28", "2026-03-31"]],
    [["2026-05-05"], { period: "quarter" }, ["2026-04-01"]],
    [["2026-03-05"], { period: "year", periodStart: "2024-02-29" }, ["2026-02-28"]],
    [["2026-02-01T03:00Z"], { timeZone: "America/New_York" }, ["2026-01-01T05:00"]],
    [["2026-02-01 03:00"], { timeZone: "America/New_York" }, ["2026-02-01T05:00"]],
    [
      ["2026-03-29", "2026-03-30"],
      { period: "day", timeZone: "Europe/Berlin" },
      ["2026-03-28T23:00", "2026-03-29T22:00"],
    ],
  ]) {
    it(`of ${times} with ${JSON.stringify(settings)}`, async () =>
      assert.deepEqual(await starts(times, settings), expected));
  }

  it("are partial only where the log stops short", async () => {
    const partial = async (log) => (await analyzeLog(log)).periods.map((period) => period.partial);
    assert.deepEqual(await partial(csv("2026-01-10,a,1", "2026-03-12,a,1")), [true, false, true]);
    assert.deepEqual(await partial(csv("2026-01-01T09:00Z,a,1", "2026-02-28T17:00Z,a,1")), [false, false]);
    assert.deepEqual(await partial(monthly(1, 1)), [false, false]);
  });
});

describe("refunds", () => {
  it("lower the latest rows, across periods, and report what is left", async () => {
    const log = csv(
      "2026-01-05,a,4",
      "2026-01-06,a,100.1",
      "2026-02-01,a,-100",
      "2026-02-02,b,-2",
      "2026-02-03,c,-5",
      "2026-02-03,c,3",
      "2026-02-04,a,5",
    );
    assert.deepEqual(await rowsOf(log), ["2026-01-05 a 4", "2026-01-06 a 0.1", "2026-02-03 c 0", "2026-02-04 a 5"]);
    const { input } = await analyzeLog(log);
    assert.deepEqual(
      [input.used, input.leftOut, input.refunds],
      [6, [{ reason: "refund that nothing absorbs", rows: 1, cost: -4 }], { rows: 2, cost: -103 }],
    );
  });
});

describe("an analysis", () => {
  it("adds up by item, by period, by purchase and over time, within its bounds", () =>
    holds(
      fc.asyncProperty(randomLogs, randomSettings, async (rows, settings) => {
        const { payAsYouGo, optimum, strategies, strategy, items, periods, bundleFees, timeline, holding } =
          await analyzeLog(csv(...rows), settings);
        const total = (list, key) => sum(list.map((each) => each[key]));
        for (const [key, expected] of Object.entries({
          payAsYouGo,
          cost: strategies[strategy].cost,
          optimum: optimum.cost,
        })) {
          assertClose(total(items, key) + (bundleFees[key] ?? 0), expected);
          assertClose(total(periods, key), expected);
        }
        for (const result of [optimum, ...Object.values(strategies)])
          assertClose(total(result.purchases, "savings"), result.savings);
        for (const { cost, bound } of Object.values(strategies))
          assert.ok(bound.rule === "none" || cost <= bound.cost + 1e-9);
        for (const result of [holding.plans, holding.bundle]) assert.ok(!result || result.optGap >= 0);
        for (const { id, cost, bought } of timeline.series) {
          assert.equal(cost.length, timeline.at.length);
          assert.ok(cost.every((each, at) => at === 0 || each >= cost[at - 1] - 1e-9));
          assert.equal(sum(bought), { ...strategies, optimum }[id]?.purchaseCount ?? 0);
        }
        if (settings.forecaster === "previous") assert.ok(strategies.renew.cost <= 4 * optimum.cost + 1e-9);
      }),
    ));

  it("charts what each course had cost after each row", async () => {
    const { timeline } = await analyzeLog(csv("2026-01-01,a,3", "2026-01-02,a,3", "2026-01-03,a,3", "2026-02-01,a,1"), {
      planPrice: 5,
    });
    assert.deepEqual(
      timeline.series.map(({ id, cost }) => `${id} ${cost}`),
      ["payAsYouGo 0,3,6,9,10", "rdtsr 0,3,8,8,9", "ladtsr 0,3,8,8,9", "optimum 0,5,5,5,6"],
    );
  });

  it("groups and excludes items", async () => {
    const { items, input } = await analyzeLog(csv("2026-01-05,gpt-a,1", "2026-01-05,gpt-b,2", "2026-01-05,tax,4"), {
      groups: { "gpt-*": "GPT" },
      exclude: ["t?x"],
    });
    assert.deepEqual(
      [items.map(({ item, payAsYouGo }) => [item, payAsYouGo]), input.leftOut[0].cost],
      [[["GPT", 3]], 4],
    );
  });

  it("shows the paper's tighter bound only in the paper's setting", async () => {
    const rule = async (cost) =>
      (await analyzeLog(`item,cost\n${[..."abcd"].map((item) => `${item},${cost}`).join("\n")}`)).strategies.rdtsr.bound
        .rule;
    assert.deepEqual([await rule(2), await rule(2.5)], ["2.83× the optimum", "3.00× the optimum"]);
  });

  it("asks whether a price was meant for an item that is there", async () => {
    const { notes } = await analyzeLog(csv("2026-01-05,Claude Sonnet,1"), { planPrices: { "claude sonet": 5 } });
    assert.deepEqual(notes.find(({ rename }) => rename).rename, { from: "claude sonet", to: "Claude Sonnet" });
  });

  it("does not call an excluded item missing", async () => {
    const log = csv("2026-01-05,a,1", "2026-01-05,tax,1");
    assert.equal(warningsOf(await analyzeLog(log, { planPrices: { tax: 5 }, exclude: ["t*"] })), "");
  });

  it("finds the price at which holding a plan or the bundle stops winning", async () => {
    const log = csv("2026-01-05,a,30", "2026-01-05,b,4", "2026-02-05,a,10");
    const { prepared, settings } = await prepare(log, { planPrice: 15, bundlePrice: 25 });
    assert.deepEqual(
      [undefined, { item: "a" }, { item: "b" }].map((target) => curvesOf(prepared, settings, target).price.flipsAt),
      [17, 20, 2],
    );
    const { price, theta } = curvesOf(prepared, settings);
    const { strategies } = await analyzeLog(log, { planPrice: 15, bundlePrice: price.points[3].price });
    assert.equal(price.points[3].strategy, strategies.ladtsr.cost);
    const saved = await analyzeLog(log, { planPrice: 15, bundlePrice: 25 });
    assert.deepEqual([theta[0].cost, theta.at(-1).cost], [saved.strategies.ftp.cost, saved.strategies.rdtsr.cost]);
  });

  it("explains every line", async () => {
    const log = csv(
      "2026-01-01,a,3",
      "2026-01-02,a,3",
      "2026-01-03,a,2",
      "2026-01-04,a,-1",
      "2026-01-04,a,Free",
      "2026-01-04,tax,1",
      "never,a,1",
    );
    const { prepared, settings } = await prepare(log, { planPrice: 5, exclude: ["tax"] });
    [
      /^$/,
      /3.00 paid as you go/,
      /which this row buys/,
      /1.00 covered by the plan for a, bought on line 3.*lowered it from 2.00/,
      /A refund/,
      /no price/,
      /excluded/,
      /Not counted. "never"/,
    ].forEach((text, at) =>
      assert.match(
        explainLine(replayOf(prepared, settings), settings, "en-US", { file: "usage.csv", line: at + 1 }).join(" "),
        text,
      ),
    );
  });
});

describe("the verdict", () => {
  const VERDICTS = [
    [
      monthly(5, 5),
      { planPrice: 20 },
      /^Keep paying as you go: at 10.00 nothing was cheaper, and LADTSR would have bought nothing\.$/,
    ],
    [
      csv("2026-01-01,a,19", "2026-01-02,a,2", "2026-02-01,a,20", "2026-02-02,a,Included"),
      { planPrice: 20 },
      /^Holding the plan for a throughout about breaks even, saving 1.00 of the 41.00 .* LADTSR would have lost 18.00; 1 row has no price\.$/,
    ],
    [
      csv("2026-01-01,a,19", "2026-01-02,b,19", "2026-01-03,c,19"),
      { planPrice: 20, bundlePrice: 30 },
      /^Holding the bundle throughout was cheapest, saving 27.00 .* saved 8.00\.$/,
    ],
    [monthly(90, 1, 1), { planPrice: 20 }, /^Paced aside, holding the plan for a throughout was cheapest/],
    [
      csv("2026-01-05,a,90", "2026-02-09,a,1", "2026-03-10,a,1"),
      { planPrice: 20 },
      /^Timing purchases with LADTSR was cheapest, saving 70.00 of the 92.00 that pay-as-you-go costs\.$/,
    ],
    [
      csv("2026-01-09,a,15", "2026-01-10,a,15", "2026-02-11,a,1"),
      { planPrice: 20 },
      /^Paced aside, keep paying as you go: at 31.00 only hindsight was cheaper/,
    ],
    [monthly(1), {}, /^At example prices, keep paying/],
  ];
  for (const [log, settings, text] of VERDICTS)
    it(`reads ${text.source.slice(1, 45)}`, async () =>
      assert.match((await analyzeLog(log, settings)).verdict.text, text));

  it("ends the example prices with the first real one", async () => {
    assert.match(warningsOf(await analyzeLog(monthly(10))), /example prices: 9.00 for a plan and 30.00/);
    assert.equal((await analyzeLog(monthly(10), { bundlePrice: 20 })).strategies.rdtsr.purchaseCount, 0);
  });
});

describe("money and dates", () => {
  const formats = (locale, currency) =>
    formatsOf({ locale, currency, timeZone: "UTC", period: "month", datesOnly: true });

  it("have the currency's decimals, and more where they would show as zero", () => {
    assert.deepEqual([1234.5, -0, 0.000032, -5.2e-9].map(formats("en-US", "USD").money), [
      "$1,234.50",
      "$0.00",
      "$0.000032",
      "-$0.0000000052",
    ]);
    assert.equal(formats("en-US", "JPY").money(1234.5), "¥1,235");
    assert.equal(formats("en-US", "credits").money(2), "2.00\u00a0credits");
  });

  it("follow the locale", () => {
    assert.deepEqual(
      [formats("de-DE", "EUR").money(1234.5), formats("de-DE").date("2026-01-31")],
      ["1.234,50\u00a0€", "31.01.2026"],
    );
  });
});
