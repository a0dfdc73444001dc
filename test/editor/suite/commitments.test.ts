import assert from "node:assert/strict";
import { hourlyCsv, hoursOf } from "../../support/hourly-logs";
import { configure, lensesMatch, lensesOf, open, tidyUp } from "./editor";

describe("commitments", () => {
  afterEach(async () => {
    await configure("commitments", undefined);
    await tidyUp();
  });

  it("stand in the lens, with no replay beside them, and follow the settings", async () => {
    const plan = { name: "Plan", term: "1 year", discount: 0.25 };
    await configure("overrides", [{ files: "hourly-usage.csv", planPrice: 0, planPrices: {}, bundlePrice: 0 }]);
    await configure("commitments", [plan]);
    const uri = await open("hourly-usage.csv", hourlyCsv({ a: hoursOf(90, () => 8) }));
    await lensesMatch(uri, /1: Commit 6\.00\/hour, save 1,460\/month/);
    assert.doesNotMatch(await lensesOf(uri), /Replay|OPT gap/);
    await configure("commitments", [{ ...plan, perHour: 9 }]);
    await lensesMatch(uri, /1: 9\.00\/hour loses 730\/month/);
  });
});
