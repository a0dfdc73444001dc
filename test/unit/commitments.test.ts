import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { parse } from "jsonc-parser";
import { decisionsCsv } from "../../src/analysis/write/exports";
import { summaryOf } from "../../src/cli/summary";
import { validate } from "../../src/settings/resolve";
import { markdownSummary } from "../../src/text/markdown";
import { analyzeLog, assertClose, csv, warningsOf } from "../support/analyze";
import { HOUR, hourlyCsv, hoursOf, START } from "../support/hourly-logs";

const PLAN = { name: "Plan", term: "1 year", discount: 0.25 };
const LONG = { name: "Plan", term: "3 years", discount: 0.5 };
const steady = (days, cost = 8) => hoursOf(days, () => cost);

/** As seen on the day when the log ends. */
function sized(series, commitments = [PLAN], values = {}) {
  const hours = Math.max(...Object.values(series).map(({ length }) => length));
  return analyzeLog(hourlyCsv(series), { commitments, currency: "USD", ...values }, START + hours * HOUR);
}

const amountsOf = ({ amounts }) => amounts.map(({ name, item, perHour }) => [name, item, perHour]);

describe("commitments", () => {
  it("bill given amounts: each item's own first, then the shared one by highest discount", async () => {
    const { commitments } = await sized({ a: [10, 10], b: [10, 10], c: [10, 10], d: [10, 10] }, [
      { ...PLAN, perHour: 9, discount: { c: 0.2, "{a,b,c}": 0.5 } },
      { ...PLAN, name: "Own", each: true, covers: ["a"], discount: 0.6, perHour: 2 },
    ]);
    // Own covers 5 of a. Of the shared 9, the rest of a takes 2.5 and b takes 5, which leaves 1.875 of c covered.
    const [{ cost, fees, covered, utilization, coverage }] = commitments;
    assert.deepEqual([cost, fees, covered, utilization, coverage], [2 * 29.125, 2 * 11, 2 * 21.875, 1, 21.875 / 40]);
  });

  it("count the hours with no rows, and add up the rows of one hour", async () => {
    const log = csv("2026-01-05T01:10Z,a,3", "2026-01-05T01:50Z,a,5", "2026-01-05T04:59Z,a,8");
    const [{ hours, cost, utilization }] = (await analyzeLog(log, { commitments: [{ ...PLAN, perHour: 6 }] }))
      .commitments;
    assert.deepEqual([hours, cost, utilization], [4, 24, 0.5]);
  });

  it("tie steady usage to its family, and share what moves between families", async () => {
    const byDay = (hour) => hour % 24 < 12;
    const { commitments } = await sized(
      {
        base: steady(8, 10),
        day: hoursOf(8, (hour) => 4 * byDay(hour)),
        night: hoursOf(8, (hour) => 4 * !byDay(hour)),
      },
      [PLAN, { ...PLAN, name: "Own", term: "12 months", each: true, discount: 0.4 }],
    );
    assert.equal(commitments.length, 1);
    assert.deepEqual(amountsOf(commitments[0]), [
      ["Own", "base", 6],
      ["Plan", undefined, 3],
    ]);
  });

  it("give an item to the first commitment of each level that covers it", async () => {
    const analysis = await sized({ a: steady(1), b: steady(1) }, [
      { ...PLAN, name: "First", covers: ["a"] },
      { ...PLAN, name: "Second", discount: 0.5 },
      { ...PLAN, name: "Third", covers: ["bb"] },
    ]);
    assert.deepEqual(
      analysis.commitments[0].amounts.map(({ perHour }) => perHour),
      [6, 4, 0],
    );
    assert.match(warningsOf(analysis), /"Third" covers no item.*Did you mean "b"/);
  });

  it("spread daily sums over their hours, in any time zone, and say that this flatters", async () => {
    const values = { commitments: [PLAN], timeZone: "Europe/Berlin" };
    const local = await analyzeLog(csv("2026-03-28,a,24", "2026-03-29,a,23"), values);
    const utc = await analyzeLog(csv("2026-01-05T00:00Z,a,24", "2026-01-06T00:00Z,a,24"), values);
    const figures = ({ commitments: [{ hours, perHour }] }) => [hours, perHour];
    assert.deepEqual([local, utc].map(figures), [
      [47, 0.75],
      [48, 0.75],
    ]);
    assert.match(warningsOf(utc), /daily sums.*flatters/);
  });

  it("get no size from sums by month, or from a log with no dates", async () => {
    for (const [log, cause] of [
      [csv("2026-01,a,5", "2026-02,a,6"), /sums by month/],
      ["item,cost\na,5\n", /no dates/],
    ]) {
      const analysis = await analyzeLog(log, { commitments: [PLAN] });
      assert.deepEqual([analysis.commitments, analysis.recommendation.action], [[], "wait"]);
      assert.match(warningsOf(analysis), cause);
    }
  });

  it("leave the strategies paying as they go, with no example prices", async () => {
    const analysis = await sized({ a: steady(8) });
    assert.deepEqual([analysis.prices.example, analysis.strategies.rdtsr.cost], [false, analysis.payAsYouGo]);
    assert.doesNotMatch(summaryOf(analysis, false).join("\n") + markdownSummary(analysis), /LADTSR|OPT gap|Overage/);
  });

  it("draw hours whose parts add up, and a curve whose top is the best amount", async () => {
    const usage = hoursOf(10, (hour) => 4 + (hour % 24));
    const { commitmentCharts, commitments } = await sized({ a: usage });
    const [{ hourly, savings }] = commitmentCharts;
    assert.deepEqual(
      hourly.covered.map((covered, at) => covered + hourly.onDemand[at]),
      usage,
    );
    assert.deepEqual(
      hourly.unused,
      usage.map((cost) => Math.max(0, 9 - cost)),
    );
    assert.deepEqual(new Set(hourly.level), new Set([9]));
    const top = Math.max(...savings.map(({ savingsPerMonth }) => savingsPerMonth));
    const best = savings.find(({ mark }) => mark === "best");
    assert.deepEqual(
      [best.perHour, best.savingsPerMonth, top],
      [6.75, commitments[0].recommended.savingsPerMonth, best.savingsPerMonth],
    );
  });

  it("are refused with the commitment's name and the key at fault", () => {
    for (const [entry, message] of [
      [{ discount: 28 }, /"Plan" key "discount" must be a share above 0 and below 1.*not 28/],
      [{ discount: { "a*": 1 } }, /"Plan" key "discount" entry "a\*" must be a share/],
      [{ discount: {} }, /"Plan" key "discount" must name an item/],
      [{ term: "calendar year" }, /"Plan" key "term" must be a term such as "1 year"/],
      [{ term: undefined }, /"Plan" key "term" is missing/],
      [{ perHour: -1 }, /"Plan" key "perHour"/],
      [{ price: 5 }, /"Plan" has an unknown key "price"/],
    ])
      assert.throws(() => validate({ commitments: [{ ...PLAN, ...entry }] }), message);
    assert.throws(() => validate({ commitments: [PLAN, { ...PLAN, term: "12 months" }] }), /"name" must differ/);
    assert.throws(() => validate({ lookBackDays: 0.5 }), /whole number of days/);
  });
});

describe("the advice on commitments", () => {
  it("names the amount, what is owed, the savings, how far usage can fall, and when to look again", async () => {
    const { recommendation } = await sized({ a: steady(200) });
    assert.deepEqual(
      [recommendation.text, ...recommendation.details.slice(1), ...recommendation.caveats],
      [
        "Commit $6.00 an hour for 1 year ($52,600 in all): about $1,460 a month less than paying as you go.",
        "If usage stays as it is, it saves that much, and usage can fall by 25% before it loses money. It would have saved as much in the log's worst 30 days.",
        "Next, look again on Aug 24, 2026, with a fresh export.",
      ],
    );
    assert.deepEqual(recommendation.commitment, { term: "1 year", perHour: 6, owed: 6 * 8760 });
  });

  const SHAPES = [
    ["a jump", 150, (day) => (day < 125 ? 2 : 8), [1.5, 1.5], /only about 2\d days, and such a jump/],
    ["a yearly peak", 420, (day) => (day % 364 >= 10 && day % 364 < 60 ? 8 : 3), [2.25, 2.25], /seasonal peak/],
    ["a decline", 180, (day) => 16 * 0.5 ** (day / 180), [1.5, 2.6], /falling by about 11% a month/],
    ["a drop", 120, (day) => (day < 115 ? 8 : 4), [3, 3], /usage fell about 7 days ago/],
    ["growth", 300, (day) => 2 + day / 50, [4.5, 5.5], /usage is growing/],
  ];
  for (const [name, days, costOn, [least, most], reason] of SHAPES) {
    it(`stays below last month's best after ${name}, at any size, and says why`, async () => {
      for (const size of [0.01, 1000]) {
        const { recommendation, commitments } = await sized({ a: hoursOf(days, (hour) => size * costOn(hour / 24)) });
        const perHour = recommendation.commitment.perHour / size;
        assert.ok(perHour > least - 1e-6 && perHour < most + 1e-6, String(perHour));
        assert.ok(recommendation.commitment.perHour < commitments[0].recommended.perHour);
        assert.match(recommendation.details[1], reason);
      }
    });
  }

  it("promises no more than a decline leaves, and gives the worst stretch", async () => {
    const declining = await sized({ a: hoursOf(180, (hour) => 16 * 0.5 ** (hour / 24 / 180)) });
    assert.ok(declining.recommendation.savings < declining.commitmentOutlook.terms[0].savingsIfSteady);
    const { recommendation } = await sized({ a: [...steady(50), ...steady(30, 4), ...steady(300)] });
    assert.match(recommendation.details[1], /worst 30 days, from Feb 24, 2026, it would have lost about \$1,460/);
  });

  it("takes quiet weekends for neither a jump nor a drop, on any day of the week", async () => {
    for (let days = 196; days < 203; days++) {
      const usage = hoursOf(days, (hour) => (hour % 168 < 120 ? 100 : 60) + ((hour * 37) % 101) / 20);
      const [{ restraint }] = (await sized({ a: usage }, [{ ...PLAN, discount: 0.28 }])).commitmentOutlook.terms;
      assert.equal(restraint, undefined);
    }
  });

  it("buys in steps on a short log", async () => {
    const amounts = [];
    for (const days of [8, 30, 60, 90])
      amounts.push((await sized({ a: steady(days) })).recommendation.commitment.perHour);
    assert.deepEqual(
      amounts.map((amount) => amount.toFixed(1)),
      ["1.8", "3.5", "4.9", "6.0"],
    );
  });

  it("ties no amount to a family that is new, though the total has lasted", async () => {
    const usage = { old: [...steady(100), ...steady(30, 0)], new: [...steady(100, 0), ...steady(30)] };
    const { commitmentOutlook } = await sized(usage, [PLAN, { ...PLAN, name: "Own", each: true, discount: 0.4 }]);
    assert.deepEqual(amountsOf(commitmentOutlook.terms[0]), [["Plan", undefined, 6]]);
  });

  it("breaks even when usage falls by the share that it names", async () => {
    const usage = hoursOf(14, (hour) => 5 + ((hour * 7) % 11));
    const [{ recommended }] = (await sized({ a: usage })).commitments;
    const lower = usage.map((cost) => cost * (1 - recommended.canFall));
    const [{ savings }] = (await sized({ a: lower }, [{ ...PLAN, perHour: recommended.perHour }])).commitments;
    assertClose(savings, 0, 0.05);
  });

  it("takes the longer term only where the log bears it out", async () => {
    const young = (await sized({ a: steady(90) }, [LONG, PLAN])).recommendation;
    assert.equal(young.commitment.term, "1 year");
    assert.match(
      young.details.join(" "),
      /3 years would save about \$2,920 a month, but owes \$105,000.*lasts 18 months/,
    );
    assert.equal((await sized({ a: steady(560) }, [LONG, PLAN])).recommendation.commitment.term, "3 years");
    const byDay = hoursOf(90, (hour) => (hour % 24 < 16 ? 8 : 0));
    assert.equal((await sized({ a: byDay }, [LONG, PLAN])).recommendation.action, "payAsYouGo");
  });

  it("warns when the last days are lower, and waits when they would lose", async () => {
    const falling = async (cost) => (await sized({ a: [...steady(99), ...steady(1, cost)] })).recommendation;
    assert.match((await falling(4)).caveats[0], /last 3 days are 17% lower.*\$3\.00 an hour/);
    const { action, text } = await falling(0);
    assert.equal(action, "wait");
    assert.match(text, /usage fell 33% in the last 3 days/);
  });

  it("takes no weekend for a fall", async () => {
    const { commitments } = await sized({ a: hoursOf(28, (hour) => (hour % 168 < 120 ? 9 : 3)) });
    assert.equal(commitments[0].recommended.lately, undefined);
  });

  it("gives none on a few days, and none for usage that comes in bursts", async () => {
    assert.equal((await sized({ a: steady(6) })).recommendation.action, "wait");
    const bursts = (await sized({ a: hoursOf(30, (hour) => (hour % 24 === 3 ? 50 : 0)) })).recommendation;
    assert.match(bursts.text, /^Keep paying as you go: no commitment for 1 year pays/);
  });

  it("judges an amount that is given, beside the advised one", async () => {
    const at = async (perHour) => (await sized({ a: steady(90) }, [LONG, { ...PLAN, perHour }])).recommendation;
    assert.match((await at(3)).text, /Your \$3\.00 an hour for 1 year .* \$730 a month less/);
    const { action, text, details } = await at(9);
    assert.deepEqual(
      [action, text, details[0]],
      [
        "payAsYouGo",
        "Do not commit $9.00 an hour for 1 year: about $730 a month more than paying as you go.",
        "The advised amount is $6.00 an hour, which saves about $1,460 a month.",
      ],
    );
  });

  it("stands apart from that on offers", async () => {
    const both = async (usage) => (await sized({ a: usage }, [PLAN], { bundlePrice: 100 })).recommendation;
    assert.match((await both(steady(30))).details.at(-1), /^Offers, judged apart: Take the bundle/);
    const bursts = await both(hoursOf(30, (hour) => (hour % 24 === 3 ? 50 : 0)));
    assert.deepEqual([bursts.action, /^Commitments, judged apart: Keep/.test(bursts.details.at(-1))], ["take", true]);
  });

  it("reaches the terminal, Markdown and CSV, with an item's name as text", async () => {
    const analysis = await sized({ "=a|*b*": steady(90), c: steady(90, 4) }, [{ ...PLAN, each: true }]);
    assert.match(summaryOf(analysis, false).join("\n"), /1 year +\$9\.00 +\$78,800 +\$2,190 +\$2,190 +100%/);
    assert.ok(markdownSummary(analysis).includes("| Plan | =a\\|\\*b\\* | \\$6.00 | 100% |"));
    assert.match(
      decisionsCsv(analysis),
      /,term,per_hour\r\n,,"commitment","'=a\|\*b\*",52560,.*"Plan",.*"1 year",6\r\n/,
    );
  });

  it("on the sample bill is for both levels, and leaves out what no commitment covers", async () => {
    const { "costPlan.overrides": overrides } = parse(readFileSync("media/samples/.vscode/settings.json", "utf8"));
    const { usageKind, commitments } = overrides.find(({ files }) => files.includes("cloud-billing"));
    const analysis = await analyzeLog(readFileSync("media/samples/cloud-billing.csv"), { usageKind, commitments });
    const { amounts } = analysis.commitments[0].recommended;
    assert.deepEqual(new Set(amounts.map(({ name }) => name)), new Set(["Compute plan", "Instance plan"]));
    assert.equal(analysis.input.leftOut.length, 4);
  });
});
