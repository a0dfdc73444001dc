import fc from "fast-check";
import { csv } from "./analyze";

const HOUR = 3_600_000;
/** Each starts a few days before the zone's clocks change. In Santiago, midnight is skipped. */
const PLACES = [
  ["UTC", Date.UTC(2024, 0, 29)],
  ["Europe/Berlin", Date.UTC(2026, 2, 27)],
  ["America/New_York", Date.UTC(2026, 9, 30)],
  ["America/Santiago", Date.UTC(2026, 8, 4)],
  ["Australia/Lord_Howe", Date.UTC(2026, 3, 2)],
];

export const tenths = (max, min = 1) => fc.integer({ min, max }).map((count) => count / 10);

/** Rows in time order, none of them at midnight. */
export function timedLogs({ days, rows, items = ["a", "b", "c"] }) {
  const row = fc.tuple(fc.nat(24 * days - 1), fc.constantFrom(...items), fc.oneof(tenths(30, 0), tenths(200)));
  return fc
    .tuple(fc.constantFrom(...PLACES), fc.array(row, { minLength: 1, maxLength: rows, size: "max" }))
    .map(([[timeZone, start], list]) => ({
      timeZone,
      rows: list
        .map(([hour, item, cost]) => ({ time: start + (hour + 0.25) * HOUR, item, cost }))
        .sort((a, b) => a.time - b.time),
    }));
}

export const csvOf = (rows) =>
  csv(...rows.map(({ time, item, cost }) => `${new Date(time).toISOString()},${item},${cost}`));

export const SHORT_TERMS = ["1 day", "2 days", "3 days", "calendar week", "calendar month"];
export const LONG_TERMS = ["1 day", "3 days", "7 days", "1 week", "1 month", "calendar week", "calendar month"];

export function offerOf(terms, more = {}) {
  const limit = fc.record({ amount: tenths(150), per: fc.constantFrom("5 hours", "2 days", "calendar day") });
  return fc.record(
    {
      price: tenths(200),
      term: fc.constantFrom(...terms),
      includes: tenths(400),
      limits: fc.array(limit, { maxLength: 2 }),
      discount: fc.constantFrom(1, 1, 0.5, 0.8),
      ...more,
    },
    { requiredKeys: ["price", "term"], noNullPrototype: true },
  );
}

export const named = (offers) => offers.map((offer, index) => ({ name: `Offer ${index + 1}`, ...offer }));

const APART = [{ excludes: ["b"] }, { unlimitedFor: ["a"] }, { excludes: ["b"], unlimitedFor: ["b", "c"] }, {}];

/** Bundles, and plans that are either all for each item or all for separate sets of items. */
export function offerLists(terms, most) {
  const scopes = fc.constantFrom(
    [{}],
    [{ each: true }],
    [{}, { each: true }],
    [{}, { covers: ["a"] }, { covers: ["b", "c"] }],
  );
  // The offers of one list treat items apart in at most two ways, so that many are upgrades of each other.
  const apart = fc.oneof(fc.constant([{}]), fc.array(fc.constantFrom(...APART), { minLength: 1, maxLength: 2 }));
  const list = fc.array(fc.tuple(offerOf(terms), fc.nat(5), fc.nat(1)), { minLength: 1, maxLength: most, size: "max" });
  return fc
    .tuple(scopes, apart, list)
    .map(([kinds, ways, offers]) =>
      named(
        offers.map(([offer, kind, way]) => ({ ...offer, ...kinds[kind % kinds.length], ...ways[way % ways.length] })),
      ),
    );
}
