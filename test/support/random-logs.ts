import fc from "fast-check";

export const dayOf = (day) => new Date(Date.UTC(2026, 0, 5 + day)).toISOString().slice(0, 10);

/** Rows over the first 30 days from a Monday, in no order. */
export const randomLogs = fc
  .array(fc.tuple(fc.nat(29), fc.constantFrom("a", "b", "c"), fc.nat(60)), { minLength: 1, maxLength: 80, size: "max" })
  .map((rows) => rows.map(([day, item, tenths]) => `${dayOf(day)},${item},${tenths / 10}`));

export const randomSettings = fc.record({
  period: fc.constantFrom("day", "week"),
  planPrice: fc.constantFrom(0, 2.5, 9),
  bundlePrice: fc.constantFrom(0, 6, 19.9),
  theta: fc.constantFrom(0, 0.25, 0.6, 1),
  strategy: fc.constantFrom("rdtsr", "ladtsr", "ftp", "renew"),
  forecaster: fc.constantFrom("previous", "average", "seasonal", "auto"),
});
