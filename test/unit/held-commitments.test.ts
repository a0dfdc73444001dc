import assert from "node:assert/strict";
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { DuckDBInstance } from "@duckdb/node-api";
import Papa from "papaparse";
import { summaryOf } from "../../src/cli/summary";
import { filledCommitments } from "../../src/settings/commitment-drafts";
import { validate } from "../../src/settings/resolve";
import { commitmentsFor } from "../../src/settings/template-commitments";
import { TEMPLATES } from "../../src/settings/templates";
import { analyzeLog, assertClose, warningsOf } from "../support/analyze";
import { HOUR, hourlyCsv, hoursOf, START } from "../support/hourly-logs";
import { BILLS } from "../support/made-up-bills";

const PLAN = { name: "Plan", term: "1 year", discount: 0.25 };
const DAYS = 91;
const steady = (days = DAYS, cost = 40) => hoursOf(days, () => cost);
const dayAt = (day) => START + 24 * day * HOUR;

const analyzed = (log, values = {}, day = DAYS) =>
  analyzeLog(log, { usageKind: "compute", currency: "USD", commitments: [PLAN], ...values }, dayAt(day) + 12 * HOUR);
const advised = async (...given) => (await analyzed(...given)).recommendation;
const wordsOf = ({ text, details, caveats }) => [text, ...details, ...caveats].join("\n");

for (const [cloud, billOf] of Object.entries(BILLS)) {
  describe(`commitments in a bill of ${cloud}`, () => {
    it("are read with their amount and discount, and the advice comes on top", async () => {
      const log = billOf({ usage: steady(), plan: { perHour: 18, discount: 0.4 } });
      const { heldCommitments, recommendation } = await analyzed(log);
      const figures = heldCommitments.map(({ perHour, discount, utilization }) => [perHour, discount, utilization]);
      assert.deepEqual(figures, [[18, 0.4, 1]]);
      assertClose(recommendation.commitment.perHour, 7.5, 1e-4);
      assertClose(recommendation.savings, 2.5 * 730, 0.1);
    });

    it("are not bought twice, even where they cover all of the bill", async () => {
      for (const from of [-10, DAYS - 20, DAYS - 2]) {
        const { action, commitment } = await advised(
          billOf({ usage: steady(), plan: { perHour: 30, discount: 0.25, from } }),
        );
        assert.deepEqual([action, commitment.perHour], ["keep", 0]);
      }
    });

    it("are replaced once they have lapsed", async () => {
      const analysis = await analyzed(billOf({ usage: steady(), plan: { perHour: 30, discount: 0.25, until: 85 } }));
      assert.deepEqual(analysis.heldCommitments, []);
      assertClose(analysis.recommendation.commitment.perHour, 30, 1e-4);
    });

    it("show their waste", async () => {
      const analysis = await analyzed(billOf({ usage: steady(), plan: { perHour: 40, discount: 0.25 } }));
      const [{ perHour, utilization, wastePerMonth }] = analysis.heldCommitments;
      assert.deepEqual([perHour, utilization, wastePerMonth], [40, 0.75, 7300]);
      assert.match(wordsOf(analysis.recommendation), /About \$7,300 a month of your .* goes unused/);
    });

    it("give a template its discount", async () => {
      const log = billOf({ usage: steady(), plan: { perHour: 18, discount: 0.31 } });
      const { items, commitmentBasis } = await analyzed(log, { commitments: [] });
      const { commitments } = TEMPLATES.find(({ id }) => id === (cloud === "focus" ? "aws" : cloud));
      const facts = { items: items.map(({ item }) => item), isCompute: true, discounts: commitmentBasis.discounts };
      const values = { commitments: filledCommitments(commitmentsFor(commitments, facts)) };
      const { commitmentOutlook, recommendation } = await analyzed(log, values);
      assert.equal(commitmentOutlook.terms[0].discount, 0.31);
      assert.match(wordsOf(recommendation), /Your bill shows 31% off for 1 year\.\n/);
    });
  });
}

describe("held commitments", () => {
  const ending = (usage, until = DAYS + 10) => BILLS.aws({ usage, plan: { perHour: 30, discount: 0.25, until } });

  it("are renewed on the day on which they end, as far as the usage will last", async () => {
    const full = await advised(ending(steady()));
    assert.match(full.text, /^Commit nothing more now, and renew \$30\.00 an hour on Apr 16, 2026/);
    const halved = await advised(ending([...steady(60), ...steady(31, 20)]));
    const [, amount] = /renew \$([\d.]+) an hour/.exec(halved.text);
    assert.ok(amount > 0 && amount <= 15, amount);
  });

  it("are renewed one at a time, and the next end is named", async () => {
    const heldCommitments = ["2026-04-16", "2026-04-19"].map((until) => ({ perHour: 15, until }));
    const { details } = await advised(hourlyCsv({ a: steady() }), { usageKind: "all", heldCommitments });
    assert.match(details.at(-1), /Apr 16.*Renew then with \$15\.00 an hour.*Look again before Apr 19, 2026/);
  });

  it("are not renewed in full on eight days of log", async () => {
    const { commitmentOutlook } = await analyzed(ending(steady(8), 10), {}, 8);
    assert.ok(commitmentOutlook.terms[0].renewal.perHour < 10);
  });

  it("that ended after the bill does count as gone, with a warning", async () => {
    const recommendation = await advised(ending(steady()), {}, DAYS + 20);
    assert.equal(recommendation.commitment.perHour, 30);
    assert.match(wordsOf(recommendation), /ended after the bill's last row.*If you have renewed/);
  });

  it("are asked for an end that the bill lacks, and take it from the settings", async () => {
    const log = BILLS.focus({ usage: steady(), plan: { perHour: 30, discount: 0.25 } });
    assert.match(wordsOf(await advised(log)), /When does your Compute plan, 1 year \(\$30\.00 an hour\) end\?/);
    for (const which of [{}, { id: "plan-one" }, { name: "Compute plan, 1 year" }, { perHour: 30, discount: 0.25 }]) {
      const analysis = await analyzed(log, { heldCommitments: [{ ...which, until: "2026-04-20" }] });
      assert.equal(analysis.heldCommitments.length, 1);
      assert.match(analysis.recommendation.text, /renew \$30\.00 an hour on Apr 20, 2026/);
    }
    const lost = await analyzed(log, { heldCommitments: [{ id: "other", until: "2026-04-20" }] });
    assert.match(warningsOf(lost), /"other".*fits no one commitment/);
  });

  it("can be stated for a log that shows none", async () => {
    const at = async (held) =>
      (await advised(hourlyCsv({ a: steady() }), { usageKind: "all", heldCommitments: [held] })).commitment.perHour;
    assert.equal(await at({ perHour: 15, discount: 0.5 }), 7.5);
    assert.equal(await at({ perHour: 15 }), 15);
    assert.equal(await at({ perHour: 15, until: "2026-02-01" }), 30);
    assert.throws(() => validate({ heldCommitments: [{ until: "soon" }] }), /"until" must be a date/);
  });

  it("that are tied to a machine cover that machine", async () => {
    const plan = { perHour: 15, discount: 0.5, from: DAYS - 10, isReservation: true };
    const { heldCommitments, recommendation } = await analyzed(BILLS.aws({ usage: steady(), plan }));
    assert.deepEqual([heldCommitments[0].isShared, heldCommitments[0].perHour], [false, 15]);
    assert.equal(recommendation.commitment.perHour, 7.5);
  });

  it("are read from Google's credits too", async () => {
    const log = BILLS.google({ usage: steady(), plan: { perHour: 18, discount: 0.4 }, byCredits: true });
    const { heldCommitments, recommendation } = await analyzed(log);
    assert.deepEqual([heldCommitments.map(({ perHour }) => perHour), recommendation.commitment.perHour], [[18], 7.5]);
  });

  it("are the same when the bill comes in several files", async () => {
    const [header, ...rows] = BILLS.aws({ usage: steady(), plan: { perHour: 18, discount: 0.4 } }).split("\r\n");
    const parts = [0, 1].map((part) => [
      `${part}.csv`,
      [header, ...rows.filter((row) => row < "2026-03" === !part)].join("\n"),
    ]);
    const { heldCommitments, recommendation } = await analyzed(Object.fromEntries(parts));
    assert.deepEqual([heldCommitments.length, recommendation.commitment.perHour], [1, 7.5]);
  });
});

describe("the advice on a bill", () => {
  it("sees that compute has stopped where other rows go on", async () => {
    const recommendation = await advised(BILLS.aws({ usage: [...steady(DAYS - 10), ...steady(10, 0)] }));
    assert.deepEqual([recommendation.action, recommendation.daysOld], ["payAsYouGo", undefined]);
  });

  it("sees that compute is new where other rows came before, until it has run for 90 days", async () => {
    const since = (days) => advised(BILLS.aws({ usage: [...steady(120 - days, 0), ...steady(days)] }), {}, 120);
    assert.match((await since(28)).text, /^Keep paying as you go: usage has been this high for only about 28 days/);
    assert.equal((await since(100)).commitment.perHour, 30);
  });

  it("counts savings after a discount that the commitment replaces", async () => {
    const at = (sustained) => advised(BILLS.google({ usage: steady(), sustained }));
    const [small, large] = await Promise.all([at(0.2), at(0.3)]);
    assertClose(small.commitment.perHour, 30, 0.05);
    assertClose(small.savings, 2 * 730, 15);
    assert.match(large.text, /^Keep paying as you go: .* would replace the 30% discount/);
  });

  it("quotes a Savings Plan before a negotiated discount, and its savings after it", async () => {
    const { commitment, savings } = await advised(BILLS.aws({ usage: steady(), off: 0.1 }));
    assert.deepEqual([commitment.perHour, savings], [30, 0.9 * 7300]);
  });

  it("with no discount gives a range, the least that pays, and then asks", async () => {
    const usage = hoursOf(DAYS, (hour) => (hour % 24 < 6 ? 0 : 40));
    const analysis = await analyzed(BILLS.aws({ usage }), { commitments: [] });
    const { rows, least } = analysis.commitmentOutlook.byDiscount;
    assert.deepEqual([least, rows.map(({ perHour }) => perHour)], [0.26, [0, 0, 28, 24, 20]]);
    assert.equal(analysis.recommendation.action, "ask");
    assert.match(analysis.recommendation.text, /pays from a discount of 26%.*What discount are you quoted\?$/);
    assert.match(summaryOf(analysis, false).join("\n"), /30% +\$28\.00 +\$1,4\d0/);
  });
});

describe("the hourly queries for large bills", () => {
  const [, hourly] = readFileSync("docs/large-bills.md", "utf8").split("## By the hour");
  const queries = [...hourly.matchAll(/```sql\n(.*?)```/gs)].map(([, sql]) => sql);
  const usage = hoursOf(35, (hour) => 22 + (hour % 24));
  const story = { usage, plan: { perHour: 18, discount: 0.28, until: 45 }, sustained: 0.1, off: 0.05 };
  const CASES = [
    ["cur", "bill.csv", BILLS.aws(story)],
    ["billing_export", "bill.jsonl", BILLS.google(story)],
    ["billing_export", "credits.jsonl", BILLS.google({ ...story, byCredits: true })],
    ["focus", "bill.csv", BILLS.focus(story)],
  ];

  for (const [table, name, log] of CASES) {
    it(`give the advice of the whole ${name} in ${table}`, async () => {
      const folder = mkdtempSync(join(tmpdir(), "cost-plan-"));
      writeFileSync(join(folder, name), log);
      const connection = await (await DuckDBInstance.create()).connect();
      await connection.run(`SET TimeZone = 'UTC'; CREATE TABLE ${table} AS FROM '${join(folder, name)}'`);
      rmSync(folder, { recursive: true });
      const query = queries
        .find((sql) => sql.includes(`FROM ${table}\n`))
        .replaceAll("UNNEST(credits) AS c", "UNNEST(credits) AS t(c)");
      const rows = (await connection.runAndReadAll(query)).getRowObjectsJson();
      const [whole, summed] = await Promise.all([log, Papa.unparse(rows)].map((each) => analyzed(each, {}, 35)));
      assert.ok(summed.input.rows < whole.input.rows);
      assert.deepEqual([whole.recommendation.action, whole.heldCommitments.length], ["commit", 1]);
      assert.equal(wordsOf(summed.recommendation), wordsOf(whole.recommendation));
      assert.deepEqual(summed.heldCommitments, whole.heldCommitments);
    });
  }
});
