import assert from "node:assert/strict";
import { decisionsCsv } from "../../src/analysis/write/exports";
import { draftsOf, filledIn } from "../../src/settings/drafts";
import { TEMPLATES } from "../../src/settings/templates";
import { markdownSummary } from "../../src/text/markdown";
import { assertClose, warningsOf } from "../support/analyze";
import { Scene, sentencesOf } from "../support/habits";

const scene = new Scene("2026-11-01");
const USAGE = { ann: 9, bob: 1, cy: 1, "=dee": 9 };
/** Dee left so many days ago. */
const team = (left) =>
  scene.rows(150, (ago, user) => (user === "=dee" && ago <= left ? 0 : USAGE[user]), Object.keys(USAGE));
const seats = (standard, premium) => [
  { name: "Standard", price: 25, includes: 40, each: true, required: true, ...standard },
  { name: "Premium", price: 125, includes: 300, each: true, required: true, ...premium },
];
const HELD = { heldSince: 26 };
const analyzed = (rows, offers) => scene.analyze(rows, offers, { columns: { item: "user" } }, "user");

describe("seats", () => {
  it("are advised by name, with the changes first, and none for someone who left", async () => {
    for (const left of [31, 80]) {
      const { recommendation } = await analyzed(team(left), seats(HELD));
      assert.deepEqual(
        recommendation.seats.map(({ item, held, offer, isIdle }) => [item, held, offer, isIdle]),
        [
          ["ann", "Standard", "Premium", false],
          ["=dee", "Standard", undefined, true],
          ["bob", "Standard", "Standard", false],
          ["cy", "Standard", "Standard", false],
        ],
      );
      assertClose(recommendation.cost, 175, 2);
      assert.match(recommendation.text, /^Change 2 seats when they renew on Nov 6, 2026: about \$15\d a month less/);
      assert.deepEqual(recommendation.details.slice(0, 2), [
        "Move ann from Standard to Premium.",
        "=dee has had no usage for a month or more, and needs no seat: cancel what is held.",
      ]);
    }
  });

  it("stay for someone who has been away for less than a term, or has only just begun", async () => {
    const rows = [...team(14), ...scene.rows(1, () => 0.1, ["eve"])];
    const { recommendation } = await analyzed(rows, seats({ ...HELD, required: false }, { required: false }));
    assert.deepEqual(
      recommendation.seats.filter(({ offer }) => !offer),
      [],
    );
  });

  it("that are already right can be said to be held, and then nothing changes", async () => {
    const { recommendation } = await analyzed(team(0), seats(HELD, { heldSince: 60, heldFor: ["a*", "=dee"] }));
    assert.match(
      recommendation.text,
      /^Keep your 4 seats as they are: about \$200 a month less than Premium for 4 people/,
    );
    assert.deepEqual([recommendation.courses[0].isAdvised, recommendation.courses[0].isHeld], [true, true]);
  });

  it("are upgraded now for someone whose allowance is gone early, while the others wait", async () => {
    const { recommendation } = await analyzed(team(80), seats({ heldSince: 6 }));
    assert.match(recommendation.text, /^Change 2 seats, starting now/);
    assert.deepEqual(
      recommendation.seats.slice(0, 2).map(({ on }) => on.slice(0, 10)),
      ["2026-11-01", "2026-11-26"],
    );
  });

  it("warn of a heldFor that does nothing, or names nobody in the log", async () => {
    assert.match(warningsOf(await analyzed(team(0), seats({ heldFor: ["ann"] }))), /does nothing without/);
    assert.match(
      warningsOf(await analyzed(team(0), seats({ ...HELD, heldFor: ["ann", "zed"] }))),
      /held for "zed", for which this log has no row/,
    );
  });

  it("lead the CSV, and stand in the Markdown, as text", async () => {
    const analysis = await analyzed(team(80), seats(HELD));
    const [head, first, second] = decisionsCsv(analysis).split("\r\n");
    assert.match(head, /runs_out_line,held,usage,last_used$/);
    assert.match(first, /^,,"seat","ann",,,[\d.]+,"Move to Premium",,,"Premium","2026-11-06.*,"Standard",/);
    assert.match(second, /^,,"seat","'=dee",,,25,"Cancel Standard; no usage for a month or more",/);
    assert.match(
      markdownSummary(analysis),
      /### Who should hold what\n\n.*\n.*\n\| ann \| Move to Premium \| Standard/,
    );
  });

  it("of a pool are counted without those who left, who are listed", async () => {
    const rows = team(40);
    const template = TEMPLATES.find(({ id }) => id === "copilot-team");
    const { spending } = await analyzed(rows, []);
    const poolOf = (users) => filledIn(draftsOf(template, { users, isDated: true }));
    const { recommendation } = await analyzed(rows, poolOf(spending.activeItems));
    assert.equal(recommendation.offers[0].offer, "Business, 3 seats");
    assertClose(recommendation.usage, 11 * 30.436875, 1e-6);
    assert.equal(recommendation.details[0], "=dee has had no usage for a month or more, and needs no seat.");
    assert.match(
      sentencesOf((await analyzed(rows, poolOf(4))).recommendation),
      /is priced for 4 seats, and 3 had usage/,
    );
  });
});
