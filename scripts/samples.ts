// Writes the made-up logs in media/samples.
import { writeFile } from "node:fs/promises";
import { synthetic } from "../src/experiments/generator";
import { seededRandom } from "../src/forecast/random";

const DAY = 86_400_000;
const random = seededRandom(7);

function write(name, about, header, rows) {
  return writeFile(`media/samples/${name}`, `${[`# Made-up data: ${about}`, header, ...rows].join("\n")}\n`);
}

/** Each item's usual cost in each month from December 2025 on. */
function yearOf(monthly, rowsPerWorkday) {
  const rows = [];
  for (let day = Date.UTC(2025, 11, 1); day < Date.UTC(2026, 11, 19); day += DAY) {
    const date = new Date(day);
    const month = (date.getUTCFullYear() - 2025) * 12 + date.getUTCMonth() - 11;
    const chance = rowsPerWorkday * ([0, 6].includes(date.getUTCDay()) ? 0.1 : 1);
    for (const [item, costs] of Object.entries(monthly)) {
      if (random() > chance || costs[month] === 0) continue;
      const time = new Date(day + Math.floor((8 + 10 * random()) * 60) * 60_000).toISOString().replace(".000", "");
      rows.push(`${time},${item},${((costs[month] / (22.5 * rowsPerWorkday)) * (0.4 + 1.2 * random())).toFixed(2)}`);
    }
  }
  return rows.sort();
}

const team = {
  "code-agent": [60, 110, 290, 380, 420, 460, 400, 310, 240, 430, 520, 560, 540],
  "chat-model": [70, 80, 85, 95, 190, 230, 210, 90, 60, 180, 240, 260, 250],
  "image-model": [10, 15, 20, 25, 90, 140, 110, 20, 10, 30, 120, 150, 130],
  embeddings: [12, 14, 15, 18, 45, 60, 50, 20, 15, 25, 55, 70, 60],
  transcription: [5, 8, 8, 10, 30, 45, 35, 10, 5, 15, 40, 50, 45],
};
const hobby = {
  "chat-model": [6, 9, 4, 12, 23, 5, 3, 2, 8, 11, 7, 5, 9],
  "image-model": [0, 3, 0, 6, 4, 0, 0, 2, 0, 5, 3, 0, 2],
};
const { item, cost } = synthetic("multi", 40, 3).sequences.find((sequence) => sequence.item.length > 50);

/** One developer's requests, in the columns of Cursor's export. Each month costs about so much. */
function requestsOf(monthly) {
  const own = seededRandom(11);
  const models = ["large-model", "large-model", "fast-model", "reasoning-model"];
  const rows = [];
  for (let day = Date.UTC(2026, 0, 5); day < Date.UTC(2026, 11, 19); day += DAY) {
    const date = new Date(day);
    const count = [0, 6].includes(date.getUTCDay()) ? Number(own() < 0.2) : 2 + Math.floor(3 * own());
    for (let request = 0; request < count; request++) {
      const time = new Date(day + Math.floor((8 + 10 * own()) * 60) * 60_000).toISOString();
      const cost = (monthly[date.getUTCMonth()] / 67) * (0.4 + 1.2 * own());
      const model = models[Math.floor(models.length * own())];
      rows.push(`${time},Included,${model},No,${Math.round(cost * 400_000)},${cost.toFixed(2)}`);
    }
  }
  return rows.sort();
}

/** An hourly AWS bill: servers that follow the working day, a steady cluster, and what no new plan would cover. */
function cloudBill() {
  const own = seededRandom(13);
  const rows = [];
  const start = Date.UTC(2026, 9, 10);
  const stamp = (time) => new Date(time).toISOString().replace(":00.000", "");
  for (let time = start; time < Date.UTC(2026, 11, 19); time += DAY / 24) {
    const date = new Date(time);
    const hour = date.getUTCHours();
    const daylight = Math.max(0, Math.sin(((hour - 5) * Math.PI) / 16)) * ([0, 6].includes(date.getUTCDay()) ? 0.4 : 1);
    const growth = 1 + (time - start) / (700 * DAY);
    const charge = (service, usageType, cost, type = "Usage", plan = ",,") =>
      rows.push([stamp(time), type, service, usageType, cost.toFixed(2), "USD", plan].join());
    // A plan of 2.19 an hour covers 3.00 of the servers, at 27% off.
    charge("ComputeSavingsPlans", "ComputeSP:1yrNoUpfront", 2.19, "SavingsPlanRecurringFee", "plan-1,,2027-01-15");
    charge("AmazonEC2", "BoxUsage:m6i.xlarge", 3, "SavingsPlanCoveredUsage", "plan-1,2.19,");
    charge("AmazonEC2", "BoxUsage:m6i.xlarge", 0.2 * Math.round(growth * (20 + 28 * daylight + 3 * own())));
    charge("AmazonEC2", "BoxUsage:r6g.2xlarge", 0.4 * 8);
    // Batch jobs run while the servers are quiet, which suits a commitment that both can use.
    if (daylight < 0.3) charge("AmazonEC2", "BoxUsage:c6i.2xlarge", 0.35 * Math.round(6 + 4 * own()));
    if (hour > 0) continue;
    charge("AmazonEC2", "SpotUsage:c6i.2xlarge", 20 + 10 * own());
    charge("AmazonEC2", "EBS:VolumeUsage.gp3", 31 * growth);
    charge("AmazonRDS", "InstanceUsage:db.r6g.xlarge", 26);
  }
  return rows;
}

await write(
  "cloud-billing.csv",
  "ten weeks of an hourly cloud bill",
  "lineItem/UsageStartDate,lineItem/LineItemType,lineItem/ProductCode,lineItem/UsageType,lineItem/UnblendedCost,lineItem/CurrencyCode,savingsPlan/SavingsPlanARN,savingsPlan/SavingsPlanEffectiveCost,savingsPlan/EndTime",
  cloudBill(),
);
await write(
  "developer-usage.csv",
  "a developer's year of requests",
  "Date,Kind,Model,Max Mode,Total Tokens,Cost",
  requestsOf([24, 30, 28, 85, 110, 95, 40, 26, 120, 260, 330, 340]),
);
await write("team-ai-usage.csv", "a year of a team's AI usage", "time,model,cost_usd", yearOf(team, 0.95));
await write("side-project-usage.csv", "light use that no plan beats", "time,model,cost_usd", yearOf(hobby, 0.3));
await write(
  "paper-usage.csv",
  "one sequence in the paper's setting",
  "slot,item,demand",
  Array.from(item, (k, slot) => `${slot + 1},item-${k + 1},${cost[slot]}`),
);
