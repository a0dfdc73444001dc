import assert from "node:assert/strict";
import fc from "fast-check";
import { analyzeLog, assertClose, holds } from "../support/analyze";
import { HOUR, hourlyCsv, hoursOf, START } from "../support/hourly-logs";
import { BILLS } from "../support/made-up-bills";

const RUNS = 25;

/** Stretches at a level each, with a swing by the hour. The first and the last hour have usage. */
const usages = fc
  .tuple(
    fc.array(fc.tuple(fc.integer({ min: 4, max: 30 }), fc.integer({ min: 0, max: 50 })), {
      minLength: 2,
      maxLength: 4,
    }),
    fc.integer({ min: 0, max: 9 }),
  )
  .map(([stretches, swing]) =>
    stretches.flatMap(([days, level]) => hoursOf(days, (hour) => 1 + level * (1 + ((hour % 24) * swing) / 100))),
  );
const discounts = fc.integer({ min: 10, max: 60 }).map((percent) => percent / 100);

async function adviceOn(log, usage, discount, values = {}) {
  const commitments = [{ name: "Plan", term: "1 year", discount }];
  const { commitmentOutlook } = await analyzeLog(log, { commitments, ...values }, START + usage.length * HOUR);
  return commitmentOutlook.terms[0];
}

describe("the advice on commitments, on any usage", () => {
  it("is at most last month's best, and promises at most what a plain billing of that month gives", () =>
    holds(
      fc.asyncProperty(usages, discounts, async (usage, discount) => {
        const term = await adviceOn(hourlyCsv({ a: usage }), usage, discount);
        const month = usage.slice(-720);
        const covered = month.reduce((sum, cost) => sum + Math.min(cost, term.perHour / (1 - discount)), 0);
        assertClose(term.savingsIfSteady, 730 * (covered / month.length - term.perHour), 1e-3);
        assert.ok(term.perHour <= term.bestLately * (1 + 1e-9) && term.savingsPerMonth <= term.savingsIfSteady);
      }),
      RUNS,
    ));

  it("is the same for a bill that shows a plan as for its usage with that plan stated", () =>
    holds(
      fc.asyncProperty(
        usages,
        discounts,
        fc.integer({ min: 1, max: 30 }),
        fc.integer({ min: -5, max: 7 }),
        async (usage, discount, perHour, from) => {
          const plan = { perHour, discount: 0.3 };
          const bill = BILLS.aws({ usage, plan: { ...plan, from } });
          const read = await adviceOn(bill, usage, discount, { usageKind: "compute" });
          const stated = await adviceOn(hourlyCsv({ a: usage }), usage, discount, { heldCommitments: [plan] });
          assertClose(read.perHour, stated.perHour, 1e-3);
          assertClose(read.savingsPerMonth, stated.savingsPerMonth, 0.5);
        },
      ),
      RUNS,
    ));

  it("leaves nothing to buy once all that lasts is bought", () =>
    holds(
      fc.asyncProperty(usages, discounts, async (usage, discount) => {
        const log = hourlyCsv({ a: usage });
        const { lasting } = await adviceOn(log, usage, discount);
        fc.pre(lasting > 0);
        const again = await adviceOn(log, usage, discount, { heldCommitments: [{ perHour: lasting, discount }] });
        assert.equal(again.perHour, 0);
      }),
      RUNS,
    ));
});
