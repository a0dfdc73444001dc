import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import fc from "fast-check";
import { analyze } from "../../src/analysis/analyze";
import { Session } from "../../src/analysis/prepare/session";
import { resolve, validate } from "../../src/settings/resolve";

export const NOW = Date.UTC(2026, 2, 20);

export const fixture = (name) => readFileSync(new URL(`../fixtures/${name}`, import.meta.url));

/** A log is text, bytes, or an object of several by file name. */
export function filesOf(log, values = {}) {
  const contents = typeof log === "string" || log instanceof Uint8Array ? { "usage.csv": log } : log;
  const settings = resolve(validate(values));
  return Object.entries(contents).map(([name, data]) => ({
    name,
    content: { data: Buffer.from(data), version: "1" },
    settings,
  }));
}

export function prepare(log, values, now = NOW) {
  return new Session().prepare(filesOf(log, values), { now });
}

/** Every analysis in the tests must also reconcile with its file. */
export async function analyzeLog(log, values, now = NOW) {
  const { prepared, settings } = await prepare(log, values, now);
  const analysis = analyze(prepared, settings, { title: "log", locale: "en-US", now });
  const { rows, used, leftOut, badRows } = analysis.input;
  assert.equal(
    rows,
    leftOut.reduce((total, entry) => total + entry.rows, used + badRows),
  );
  return analysis;
}

/** The rows that are replayed, as "time item cost". */
export async function rowsOf(log, values) {
  const { rows, items } = (await prepare(log, values)).prepared.usage;
  return Array.from(
    rows.time,
    (time, row) =>
      `${new Date(time).toISOString().replace(/(T00:00)?:00\.000Z/, "")} ${items[rows.item[row]]} ${rows.amount[row]}`,
  );
}

export const csv = (...rows) => ["time,item,cost", ...rows, ""].join("\n");
export const warningsOf = ({ notes }) =>
  notes.flatMap(({ level, text }) => (level === "warning" ? [text] : [])).join("\n");

export function assertClose(actual, expected, tolerance = 1e-9) {
  assert.ok(Math.abs(actual - expected) <= tolerance, `${actual} is not within ${tolerance} of ${expected}`);
}

export function holds(property, numRuns = 300) {
  return fc.assert(property, { seed: 20240220, numRuns });
}
