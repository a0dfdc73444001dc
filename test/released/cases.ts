// Each case has a file, in its release's folder, with what that release gave. Those files are never written again.
import { readFileSync } from "node:fs";
import { curvesOf } from "../../src/analysis/charts/curves";
import { analyzeLog, csv, prepare } from "../support/analyze";

const TEAM = { planPrices: { "code-agent": 200, "chat-model": 120, "image-model": 80 }, bundlePrice: 420 };
const NOW = Date.UTC(2026, 11, 20);
const MONTH = "1 month";

const sample = (file) => ({ [file]: readFileSync(`media/samples/${file}`) });

/** Ten weeks of two machines, one of which works by day. */
const HOURLY = csv(
  ...Array.from({ length: 1680 }, (_, hour) => {
    const time = new Date(Date.UTC(2026, 9, 10, hour)).toISOString();
    return `${time},web,${4 + (hour % 7) / 10}\n${time},batch,${hour % 24 < 10 ? 6 : 1}`;
  }),
);

export const CASES = {
  "0.1.0": {
    team: [sample("team-ai-usage.csv"), TEAM],
    "team-example-prices": [sample("team-ai-usage.csv"), { period: "quarter" }],
    "team-in-berlin": [
      sample("team-ai-usage.csv"),
      { ...TEAM, forecaster: "auto", strategy: "renew", periodStart: "2026-01-10", timeZone: "Europe/Berlin" },
    ],
    "side-project": [sample("side-project-usage.csv"), { planPrice: 20, bundlePrice: 30 }],
    paper: [sample("paper-usage.csv"), { planPrice: 9, bundlePrice: 30, forecast: { "item-1": 40, "item-9": 12 } }],
  },
  "0.2.1": {
    tiers: [
      sample("developer-usage.csv"),
      {
        offers: [
          { name: "Starter", price: 15, term: MONTH, includes: 30, required: true },
          { name: "Plus", price: 50, term: MONTH, includes: 120, heldSince: "2026-04-05" },
          { name: "Max", price: 150, term: MONTH, includes: 500 },
        ],
      },
    ],
    limits: [
      sample("developer-usage.csv"),
      {
        strategy: "paced",
        offers: [
          { name: "Pro", price: 20, term: MONTH, limits: [{ amount: 5, per: "5 hours" }] },
          { name: "Max", price: 100, term: MONTH, limits: [{ amount: 90, per: "7 days" }] },
          { name: "Secret", price: 60, term: MONTH, allowanceUnknown: true },
        ],
      },
    ],
    "seats-and-bundle": [
      sample("team-ai-usage.csv"),
      {
        timeZone: "Europe/Berlin",
        offers: [
          { name: "Seat", price: 60, term: "calendar month", each: true, includes: 150 },
          { name: "All", price: 420, term: MONTH },
        ],
      },
    ],
    passes: [
      sample("side-project-usage.csv"),
      {
        offers: [
          { name: "Day", price: 0.5, term: "1 day" },
          { name: "Week", price: 2, term: "7 days" },
          { name: "Card", price: 30, term: "1 year", discount: 0.5 },
        ],
      },
    ],
    commitments: [
      HOURLY,
      {
        commitments: [
          { name: "Shared", term: "1 year", discount: 0.27 },
          { name: "Own", term: "1 year", discount: 0.37, each: true },
          { name: "Shared", term: "3 years", discount: 0.49 },
        ],
      },
    ],
  },
};

export async function resultOf([log, values]) {
  const { prepared, settings } = await prepare(log, values);
  const report = { ...(await analyzeLog(log, values, NOW)), curves: curvesOf(prepared, settings) };
  return JSON.parse(JSON.stringify(report));
}
