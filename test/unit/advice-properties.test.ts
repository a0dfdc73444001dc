import assert from "node:assert/strict";
import fc from "fast-check";
import { formatsOf } from "../../src/text/formats";
import { offerLines } from "../../src/text/offers";
import { analyzeLog, assertClose, holds } from "../support/analyze";
import { DAY, dateOf, sentencesOf } from "../support/habits";
import { csvOf, LONG_TERMS, offerLists, timedLogs } from "../support/random-offers";

const RUNS = 80;
const hasVerdict = ({ action }) => !["wait", "ask", "choose"].includes(action);

/** A log that runs up to yesterday, and offers of which one may be held. */
const situations = fc
  .record({
    log: fc.oneof(timedLogs({ days: 100, rows: 160 }), timedLogs({ days: 420, rows: 200 })),
    list: offerLists([...LONG_TERMS, "1 month", "1 month", "1 year"], 4),
    held: fc.nat(5),
    heldFor: fc.nat(40),
    flags: fc.constantFrom({}, {}, { required: true }, { stopsAtLimit: true }),
    dearness: fc.constantFrom(1, 4, 10),
  })
  .map(({ log: { rows }, list, held, heldFor, flags, dearness }) => {
    const today = (Math.floor(rows.at(-1).time / DAY) + 1) * DAY;
    const offers = list.map((offer, index) => ({
      ...offer,
      ...flags,
      price: offer.price * dearness,
      ...(offer.includes && { includes: offer.includes * dearness }),
      ...(index === held && { heldSince: dateOf(today - heldFor * DAY) }),
    }));
    return { rows, offers, now: today + DAY / 2 };
  });

const analyzed = ({ rows, offers, now }) => analyzeLog(csvOf(rows), { offers }, now);

/** `check` returns true where the case was of the kind that it is about, and enough of them must be. */
async function onSituations(least, check, ...more) {
  let count = 0;
  await holds(
    fc.asyncProperty(situations, ...more, async (...given) => void (count += Number((await check(...given)) === true))),
    RUNS,
  );
  assert.ok(count >= least, `only ${count} cases were of that kind`);
}

describe("the advice, on random logs", () => {
  it("is the first in the order that is shown, unless the text says why not", () =>
    onSituations(3, async (situation) => {
      const analysis = await analyzed(situation);
      const { recommendation } = analysis;
      if (!hasVerdict(recommendation)) return false;
      const lines = offerLines(analysis);
      const before = lines.slice(
        0,
        lines.findIndex(({ ahead }) => ahead.isAdvised),
      );
      assert.equal(lines.filter(({ ahead }) => ahead?.isAdvised).length, 1);
      const said = sentencesOf(recommendation).toLowerCase();
      for (const { name, ahead } of before) {
        const spoken = ahead.kind === "payAsYouGo" ? "paying as you go" : name.toLowerCase();
        const why = new RegExp(
          `${spoken}[^.:]* would cost (only )?(about|the same)|same as ${spoken}|would cost less too|for this term alone`,
        );
        assert.match(said, why);
      }
      return before.length > 0;
    }));

  it("names no usage at which another course wins on the wrong side of the usage that it states", () =>
    onSituations(15, async (situation) => {
      const { recommendation, display } = await analyzed(situation);
      const { usage, flips } = recommendation;
      const said = sentencesOf(recommendation);
      const amountOf = (text) => Number(text.replaceAll(",", ""));
      const stated = amountOf(formatsOf(display).about(usage));
      const named = [...said.matchAll(/(below|above) ([\d,.]+), .*? wins/gi)];
      for (const [, side, amount] of named)
        assert.ok(/below/i.test(side) ? amountOf(amount) <= stated : amountOf(amount) >= stated, said);
      assert.ok((flips.below?.usage ?? 0) <= usage && usage <= (flips.above?.usage ?? Infinity));
      return named.length > 0;
    }));

  it("turns to another course where it says that one wins", () =>
    onSituations(10, async (situation) => {
      const offers = situation.offers.map(({ name, price, includes, limits }) => ({
        name,
        price,
        includes,
        limits,
        term: "1 month",
      }));
      const tiers = { ...situation, offers: JSON.parse(JSON.stringify(offers)) };
      const { usage, flips, courses } = (await analyzed(tiers)).recommendation;
      if (!flips.above || flips.above.usage > 90 * usage) return false;
      const expectedChange = (1.01 * flips.above.usage) / usage - 1;
      const busier = await analyzeLog(csvOf(situation.rows), { offers: tiers.offers, expectedChange }, situation.now);
      const costOf = (name) => busier.recommendation.courses.find((course) => course.name === name).cost;
      assert.ok(
        costOf(flips.above.to[0]?.offer ?? "Pay as you go") < costOf(courses.find(({ isAdvised }) => isAdvised).name),
      );
      return true;
    }));

  it("scales with all costs and prices", () =>
    onSituations(
      50,
      async (situation, scale) => {
        const times = (entry, keys) => ({
          ...entry,
          ...Object.fromEntries(keys.filter((key) => entry[key]).map((key) => [key, entry[key] * scale])),
        });
        const offers = situation.offers.map((offer) => ({
          ...times(offer, ["price", "includes"]),
          ...(offer.limits && { limits: offer.limits.map((limit) => times(limit, ["amount"])) }),
        }));
        const small = (await analyzed(situation)).recommendation;
        const large = (
          await analyzed({ ...situation, offers, rows: situation.rows.map((row) => times(row, ["cost"])) })
        ).recommendation;
        const choiceOf = ({ action, offers, on, against, chance }) => ({ action, offers, on, against, chance });
        const moneyOf = ({ usage, cost = 0, savings = 0, likely }) => [
          usage,
          cost,
          savings,
          likely?.low ?? 0,
          likely?.high ?? 0,
        ];
        assert.deepEqual(choiceOf(large), choiceOf(small));
        moneyOf(large).forEach((amount, at) => assertClose(amount / scale, moneyOf(small)[at], 1e-6));
        return hasVerdict(small);
      },
      fc.constantFrom(0.01, 7, 1000),
    ));

  it("is not changed by a few cents today", () =>
    onSituations(50, async (situation) => {
      const { rows, now } = situation;
      const answerOf = ({ recommendation: { text, action, offers, on, usage, cost, savings, likely, courses } }) => ({
        text,
        action,
        offers,
        on,
        usage,
        cost,
        savings,
        likely,
        courses,
      });
      const before = answerOf(await analyzed(situation));
      const cents = { time: now - 1000, item: rows.at(-1).item, cost: 0.03 };
      assert.deepEqual(answerOf(await analyzed({ ...situation, rows: [...rows, cents] })), before);
      return hasVerdict(before);
    }));

  it("is the same for the same input", () =>
    onSituations(50, async (situation) => {
      const [first, second] = [await analyzed(situation), await analyzed(situation)];
      assert.equal(JSON.stringify(first), JSON.stringify(second));
      return hasVerdict(first.recommendation);
    }));

  it("is in sound sentences, with figures that agree, however old the log is", () =>
    onSituations(
      20,
      async (situation, late) => {
        const now = situation.now + late * DAY;
        const { recommendation, advice } = await analyzed({ ...situation, now });
        const { short, action, savings, likely, on, cost, courses, thisTerm, offers } = recommendation;
        assert.doesNotMatch(
          sentencesOf(recommendation) + short,
          /undefined|NaN|∞|Infinity|about -|RDTSR|LADTSR|\bpaced/i,
        );
        const names = (course) => course.map(({ offer, item }) => `${offer} ${item}`).sort();
        assert.deepEqual(names(advice.next.offers), names(thisTerm?.then ?? offers));
        if (!hasVerdict(recommendation)) return false;
        assert.equal(courses.find(({ isAdvised }) => isAdvised).cost, cost);
        assert.ok(!likely || likely.low <= likely.high);
        if (action === "keep" || action === "payAsYouGo") return false;
        assert.ok(Date.parse(on) > now - DAY, recommendation.text);
        // Only a course that can't stay, or that is not sold, is left for a dearer one.
        assert.ok(savings > 0 || courses.some(({ objection }) => objection), recommendation.text);
        return true;
      },
      fc.oneof(fc.constant(0), fc.nat(60)),
    ));
});
