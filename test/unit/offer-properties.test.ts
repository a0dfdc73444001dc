import assert from "node:assert/strict";
import fc from "fast-check";
import { replayOf } from "../../src/analysis/replay/replay";
import { sum } from "../../src/base/decimal";
import { buyAtThresholds } from "../../src/engine/break-even";
import { searchOptimum, workOf } from "../../src/engine/optimum";
import { periodThresholdsOf } from "../../src/engine/period-thresholds";
import { analyzeLog, assertClose, csv, holds, prepare } from "../support/analyze";
import { Rules } from "../support/offer-rules";
import { randomLogs, randomSettings } from "../support/random-logs";
import {
  csvOf,
  LONG_TERMS,
  named,
  offerLists,
  offerOf,
  SHORT_TERMS,
  tenths,
  timedLogs,
} from "../support/random-offers";

const logs = timedLogs({ days: 70, rows: 90 });
const forecasting = fc.record({
  period: fc.constantFrom("week", "month"),
  theta: fc.constantFrom(0, 0.25, 1),
  forecaster: fc.constantFrom("previous", "auto"),
});
const analyzed = ({ rows, timeZone }, offers, more) => analyzeLog(csvOf(rows), { offers, timeZone, ...more });
const brief = ({ purchases }) =>
  purchases.map(({ offer, item, line, price, until }) => [offer, item, line, price, until]);

describe("offers, on random logs", () => {
  it("have the optimum that trying every schedule finds", () =>
    holds(
      fc.asyncProperty(
        timedLogs({ days: 3, rows: 9, items: ["a", "b"] }),
        offerLists(SHORT_TERMS, 3),
        async (log, offers) => {
          const { optimum } = await analyzed(log, offers);
          assertClose(optimum.cost, new Rules(log.rows, offers, log.timeZone).cheapest());
          assert.equal(optimum.exact, true);
        },
      ),
      400,
    ));

  it("cost what separate billing makes of each schedule, with every purchase allowed", async () => {
    let upgrades = 0;
    await holds(
      fc.asyncProperty(logs, offerLists(LONG_TERMS, 5), forecasting, async (log, offers, more) => {
        const { strategies, optimum, holding } = await analyzed(log, offers, more);
        const rules = new Rules(log.rows, offers, log.timeZone);
        const purchaseOf = ({ offer, from, until, ...rest }) => ({
          ...rest,
          offer: offers.find(({ name }) => name === offer),
          time: Date.parse(from),
          until: Date.parse(until),
        });
        for (const { purchases, cost } of Object.values(strategies)) {
          assertClose(rules.bill(purchases.map((each) => ({ ...purchaseOf(each), row: each.line - 2 }))), cost);
          upgrades += purchases.filter(({ upgrade }) => upgrade).length;
        }
        assertClose(rules.bill(optimum.purchases.map(purchaseOf).sort((a, b) => a.time - b.time)), optimum.cost);
        offers.forEach((offer, index) => {
          assertClose(holding.offers[index].cost, rules.holding(offer));
          assert.ok(holding.offers[index].optGap >= 0);
        });
      }),
    );
    assert.ok(upgrades > 20, `only ${upgrades} upgrades were tried`);
  });

  it("add up by item, by period, by purchase and over time", () =>
    holds(
      fc.asyncProperty(logs, offerLists(LONG_TERMS, 5), forecasting, async (log, offers, more) => {
        const { strategies, optimum, items, bundleFees, periods, timeline, comparison } = await analyzed(
          log,
          offers,
          more,
        );
        const total = (list, key) => sum(list.map((each) => each[key]));
        for (const [key, { cost }] of Object.entries({ cost: strategies.ladtsr, optimum })) {
          assertClose(total(items, key) + bundleFees[key], cost);
          assertClose(total(periods, key), cost);
        }
        for (const result of [optimum, ...Object.values(strategies)])
          assertClose(total(result.purchases, "savings"), result.savings);
        for (const { cost } of timeline.series)
          assert.ok(cost.every((each, at) => at === 0 || each >= cost[at - 1] - 1e-6));
        for (const { average } of comparison.rows)
          assertClose(average.fees + average.overage + average.other, average.cost, 1e-7);
      }),
      150,
    ));

  it("are bought with no sight of a later row", () =>
    holds(
      fc.asyncProperty(logs, offerLists(LONG_TERMS, 5), forecasting, fc.nat(), async (log, offers, more, cut) => {
        const count = 1 + (cut % log.rows.length);
        const whole = await analyzed(log, offers, more);
        const part = await analyzed({ ...log, rows: log.rows.slice(0, count) }, offers, more);
        for (const [name, result] of Object.entries(whole.strategies))
          assert.deepEqual(
            brief(part.strategies[name]),
            brief(result).filter(([, , line]) => line < count + 2),
            name,
          );
      }),
      200,
    ));

  it("give the shorthand's result when its prices are written out", () =>
    holds(
      fc.asyncProperty(randomLogs, randomSettings, async (rows, { planPrice, bundlePrice, ...more }) => {
        fc.pre(planPrice + bundlePrice > 0);
        const offers = [
          { name: "Plan", price: planPrice, each: true },
          { name: "Bundle", price: bundlePrice, term: `calendar ${more.period}` },
        ].filter(({ price }) => price > 0);
        const figures = ({ optimum, strategies, verdict, periods, timeline }) => ({
          optimum,
          strategies,
          verdict,
          periods,
          timeline,
        });
        assert.deepEqual(
          figures(await analyzeLog(csv(...rows), { offers, ...more })),
          figures(await analyzeLog(csv(...rows), { planPrice, bundlePrice, ...more })),
        );
      }),
      150,
    ));

  it("are bought by the general rules just as the paper's algorithms buy its own", () =>
    holds(
      fc.asyncProperty(randomLogs, randomSettings, async (rows, values) => {
        const { prepared, settings } = await prepare(csv(...rows), values);
        const replay = replayOf(prepared, settings);
        const { market } = replay;
        const paper = replay.run(values.strategy, values.theta);
        const general = buyAtThresholds(
          market,
          paper.expected.map((each) => periodThresholdsOf(market, values.strategy, each, values.theta)),
        );
        const rowsOf = ({ purchases }) => purchases.map(({ rung, row, endRow }) => [rung.ladder.index, row, endRow]);
        assert.deepEqual(rowsOf(general), rowsOf(paper));
        assertClose(general.cost, paper.cost);
        assertClose(searchOptimum(market).cost, replay.optimum().cost);
      }),
      500,
    ));

  it("keep each guarantee that is shown", async () => {
    const shown = new Set();
    await holds(
      fc.asyncProperty(logs, offerLists(LONG_TERMS, 2), forecasting, async (log, offers, more) => {
        for (const { cost, bound } of Object.values((await analyzed(log, offers, more)).strategies)) {
          assert.ok(bound.cost === undefined ? bound.rule === "none" : cost <= bound.cost + 1e-9);
          shown.add(bound.rule);
        }
      }),
      600,
    );
    for (const rule of ["none", "1.50× the optimum", "2.00× the optimum", "2.00× the optimum; tested, not proved"])
      assert.ok(shown.has(rule), rule);
  });

  it("keep a capped plan under a bundle within three times the optimum", () =>
    holds(
      fc.asyncProperty(logs, offerOf(["calendar month"]), tenths(900), async (log, plan, price) => {
        const offers = named([
          { ...plan, each: true },
          { price, term: "calendar month" },
        ]);
        const { strategies, optimum } = await analyzed(log, offers);
        assert.equal(strategies.rdtsr.bound.rule, "3.00× the optimum");
        assert.ok(strategies.rdtsr.cost <= 3 * optimum.cost + 1e-9);
      }),
    ));

  it("make RDTSR Fleischer's SUM on one card", () =>
    holds(
      fc.asyncProperty(
        logs,
        fc.integer({ min: 1, max: 20 }),
        tenths(400),
        fc.constantFrom(1, 0.5),
        async (log, days, price, discount) => {
          const [card] = named([{ price, discount, term: `${days} days` }]);
          const rules = new Rules(log.rows, [card], log.timeZone);
          const lines = [];
          let open = [];
          let end = -Infinity;
          log.rows.forEach(({ time, cost }, row) => {
            if (time < end || cost === 0) return;
            open = [...open.filter((each) => rules.endOf(card, each.time) > time), { time, cost }];
            if (discount * sum(open.map((each) => Math.round(10 * each.cost))) < Math.round(10 * price)) return;
            lines.push(row + 2);
            end = rules.endOf(card, time);
          });
          assert.deepEqual(
            (await analyzed(log, [card])).strategies.rdtsr.purchases.map(({ line }) => line),
            lines,
          );
        },
      ),
      150,
    ));

  it("get a schedule that is allowed, and marked, when the search is cut short", async () => {
    let worse = 0;
    await holds(
      fc.asyncProperty(logs, offerOf(["3 days"]), offerOf(["7 days"]), async ({ rows, timeZone }, plan, bundle) => {
        const { prepared, settings } = await prepare(csvOf(rows), {
          timeZone,
          offers: named([{ ...plan, each: true }, bundle]),
        });
        const { market } = replayOf(prepared, settings);
        fc.pre(workOf(market) > 0);
        const [best, found] = [searchOptimum(market), searchOptimum(market, { mostWork: workOf(market) / 6 })];
        assert.deepEqual([best.exact, found.exact], [true, false]);
        assert.ok(found.cost >= best.cost - 1e-9 && found.cost <= sum(rows.map(({ cost }) => cost)) + 1e-9);
        if (found.cost > best.cost + 1e-9) worse++;
      }),
      100,
    );
    assert.ok(worse > 0);
  });
});
