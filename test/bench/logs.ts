// The benchmark's made-up logs.
import { closeSync, mkdirSync, openSync, readFileSync, rmSync, statSync, writeFileSync, writeSync } from "node:fs";
import { join } from "node:path";
import { gzipSync } from "node:zlib";
import { DuckDBInstance } from "@duckdb/node-api";
import { randomIndex, seededRandom } from "../../src/forecast/random";

const START = Date.UTC(2025, 0, 1);
const YEAR = 365 * 86_400_000;

function writeLog(path, header, rows, rowAt) {
  const file = openSync(path, "w");
  if (header) writeSync(file, `${header}\n`);
  for (let first = 0; first < rows; first += 10_000) {
    writeSync(
      file,
      Array.from({ length: Math.min(10_000, rows - first) }, (_, offset) => `${rowAt(first + offset)}\n`).join(""),
    );
  }
  closeSync(file);
  return path;
}

const SPELLINGS = {
  iso: (time, item, cost) => `${time},${item},${cost}`,
  us: (time, item, cost) => `${time.replace(/(\d+)-(\d+)-(\d+)T(.*)Z/, "$2/$3/$1 $4")},${item},${cost}`,
  jsonLines: (time, item, cost) => JSON.stringify({ time, item, cost: Number(cost) }),
};

/** A year of time, item and cost. A few items take most of the use. */
export function plainLog(path, rows, { items = 50, shuffled = false, spelling = "iso" } = {}) {
  const random = seededRandom(1);
  return writeLog(path, spelling === "jsonLines" ? "" : "time,item,cost", rows, (row) => {
    const time = new Date(START + Math.floor((shuffled ? random() : row / rows) * (YEAR / 1000)) * 1000).toISOString();
    return SPELLINGS[spelling](
      time.replace(".000", ""),
      `service-${Math.floor(items * random() ** 2)}`,
      (random() * 0.05).toFixed(4),
    );
  });
}

/** A CSV file, or a folder's gzipped parts, as DuckDB writes them by default: with Snappy, and times in microseconds. */
export async function asParquet(log, path) {
  const connection = await (await DuckDBInstance.create(":memory:")).connect();
  const files = statSync(log).isDirectory() ? `${log}/*.csv.gz` : log;
  await connection.run(`COPY (FROM read_csv('${files}')) TO '${path}' (FORMAT parquet)`);
  connection.closeSync();
  return path;
}

const CUR_COLUMNS = `identity/LineItemId identity/TimeInterval bill/PayerAccountId bill/BillingPeriodStartDate
  lineItem/UsageAccountId lineItem/LineItemType lineItem/UsageStartDate lineItem/UsageEndDate lineItem/ProductCode
  lineItem/UsageType lineItem/Operation lineItem/ResourceId lineItem/UsageAmount lineItem/CurrencyCode
  lineItem/UnblendedRate lineItem/UnblendedCost lineItem/LineItemDescription product/region
  pricing/publicOnDemandCost pricing/unit`.split(/\s+/);

/** A folder of hourly AWS report rows, in gzipped parts. */
export function curParts(folder, rows, parts) {
  const random = seededRandom(4);
  const hour = (index) => new Date(START + index * 3_600_000).toISOString().replace(".000", "");
  mkdirSync(folder);
  for (let part = 0; part < parts; part++) {
    const path = writeLog(join(folder, `report-${part + 1}.csv`), CUR_COLUMNS.join(), rows / parts, () => {
      const at = part * 730 + randomIndex(random, 730);
      const service = Math.floor(50 * random() ** 2);
      const cost = (random() * 0.3).toFixed(10);
      const identity = [
        randomIndex(random, 2 ** 40)
          .toString(36)
          .repeat(4),
        `${hour(at)}/${hour(at + 1)}`,
      ];
      const bill = ["000000000001", hour(0), "000000000002", "Usage", hour(at), hour(at + 1), `Service${service}`];
      const usage = ["BoxUsage:made.up", "Run", `i-${randomIndex(random, 5000)}`, "1.0000000000", "USD", cost, cost];
      return [...identity, ...bill, ...usage, '"Made-up usage, by the hour"', "north-1", cost, "Hrs"].join();
    });
    writeFileSync(`${path}.gz`, gzipSync(readFileSync(path)));
    rmSync(path);
  }
  return folder;
}

/** A row for each day and item. Each item has its busy seasons. */
export function dailyLog(path, days, items) {
  const random = seededRandom(3);
  return writeLog(path, "time,item,cost", days * items, (row) => {
    const [day, item] = [Math.floor(row / items), row % items];
    const date = new Date(START + day * 86_400_000).toISOString().slice(0, 10);
    return `${date},item-${item},${(2 * random() * (1 + Math.sin(day / 60 + item))).toFixed(2)}`;
  });
}

const FOCUS_COLUMNS = `AvailabilityZone BilledCost BillingAccountId BillingAccountName BillingCurrency BillingPeriodEnd
  BillingPeriodStart ChargeCategory ChargeClass ChargeDescription ChargeFrequency ChargePeriodEnd ChargePeriodStart
  CommitmentDiscountCategory CommitmentDiscountId CommitmentDiscountName CommitmentDiscountStatus CommitmentDiscountType
  ConsumedQuantity ConsumedUnit ContractedCost ContractedUnitPrice EffectiveCost InvoiceIssuerName ListCost ListUnitPrice
  PricingCategory PricingQuantity PricingUnit ProviderName PublisherName RegionId RegionName ResourceId ResourceName
  ResourceType ServiceCategory ServiceName SkuId SkuPriceId SubAccountId SubAccountName Tags x_Id`.split(/\s+/);

/** Hourly FOCUS rows of about 750 bytes, in no order, with quoted text and JSON tags. */
export function focusLog(path, rows) {
  const random = seededRandom(2);
  const hour = (index) => `"${new Date(START + index * 3_600_000).toISOString().slice(0, 19).replace("T", " ")}"`;
  return writeLog(path, FOCUS_COLUMNS.join(), rows, (row) => {
    const at = randomIndex(random, 365 * 24);
    const service = Math.floor(50 * random() ** 2);
    const cost = random() * 0.3;
    const cells = {
      BilledCost: (0.9 * cost).toFixed(11),
      BillingAccountId: '"000000000001"',
      BillingAccountName: '"Made-up account"',
      BillingCurrency: '"USD"',
      BillingPeriodEnd: hour(365 * 24),
      BillingPeriodStart: hour(0),
      ChargeCategory: '"Usage"',
      ChargeDescription: `"Hourly charge for made-up service ${service}, on demand, in a made-up region"`,
      ChargeFrequency: '"Usage-Based"',
      ChargePeriodEnd: hour(at + 1),
      ChargePeriodStart: hour(at),
      ConsumedQuantity: (10 * cost).toFixed(15),
      ConsumedUnit: '"Hours"',
      ContractedCost: (0.9 * cost).toFixed(11),
      ContractedUnitPrice: "0.09000000000",
      EffectiveCost: (0.9 * cost).toFixed(11),
      InvoiceIssuerName: '"Made-up Cloud, Inc."',
      ListCost: cost.toFixed(11),
      ListUnitPrice: '"0.1"',
      PricingCategory: '"Standard"',
      PricingQuantity: (10 * cost).toFixed(11),
      PricingUnit: '"Hours"',
      ProviderName: '"Made-up Cloud"',
      PublisherName: '"Made-up Cloud, Inc."',
      RegionId: '"north-1"',
      RegionName: '"North (One)"',
      ResourceId: `"urn:made-up:service-${service}:north-1:000000000001:resource/${randomIndex(random, 1e12)}"`,
      ServiceCategory: '"Compute"',
      ServiceName: `"Made-up Service ${service}"`,
      SkuId: `"SKU${1e9 + service}"`,
      SkuPriceId: `"SKU${1e9 + service}.ONDEMAND.HOURLY"`,
      SubAccountId: '"000000000002"',
      SubAccountName: '"Made-up team"',
      Tags: `"{""application"": ""app-${row % 97}"", ""environment"": ""prod"", ""unit"": ""made-up""}"`,
      x_Id: row,
    };
    return FOCUS_COLUMNS.map((column) => cells[column] ?? "NULL").join();
  });
}
