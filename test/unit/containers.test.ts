import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { gzipSync } from "node:zlib";
import { DuckDBInstance } from "@duckdb/node-api";
import { zipSync } from "fflate";
import { parquetMetadata } from "hyparquet";
import writeWorkbook from "write-excel-file/node";
import { readLog } from "../../src/logs/read-log";
import { analyzeLog, csv, filesOf, rowsOf, warningsOf } from "../support/analyze";
import { scratchFolder } from "../support/files";

const JANUARY = csv("2026-01-05,a,1.5");
const FEBRUARY = csv("2026-02-05,a,2");
const BOTH = ["2026-01-05 a 1.5", "2026-02-05 a 2"];
const zip = (files, options) =>
  Buffer.from(
    zipSync(Object.fromEntries(Object.entries(files).map(([name, data]) => [name, Buffer.from(data)])), options),
  );

async function parquet(query, codec = "snappy") {
  const path = join(scratchFolder(), "log.parquet");
  await (
    await (await DuckDBInstance.create()).connect()
  ).run(`COPY (${query}) TO '${path}' (COMPRESSION ${codec}, ROW_GROUP_SIZE 2048)`);
  return readFileSync(path);
}

function workbook(sheets) {
  const cell = (value) =>
    value instanceof Date ? { value, format: "dd/mm/yyyy hh:mm" } : typeof value === "object" ? value : { value };
  return writeWorkbook(
    Object.entries(sheets).map(([sheet, rows]) => ({ sheet, data: rows.map((row) => row.map(cell)) })),
  ).toBuffer();
}

describe("containers", () => {
  it("reads both entries of a zip that holds one name twice", async () => {
    const twice = Buffer.from(
      zip({ "a.csv": JANUARY, "b.csv": FEBRUARY }).toString("latin1").replaceAll("b.csv", "a.csv"),
      "latin1",
    );
    assert.deepEqual(await rowsOf(twice), BOTH);
    assert.deepEqual(
      (await analyzeLog({ "z.zip": twice })).input.files.map(({ name }) => name),
      ["z.zip/a.csv", "z.zip/a.csv (2)"],
    );
  });

  it("names a Marketplace product from the map in which CUR 2.0 keeps it", async () => {
    const columns =
      "bill_billing_entity, line_item_usage_start_date, line_item_product_code, line_item_unblended_cost, product";
    const query = `FROM (VALUES ('AWS', '2026-01-05', 'AmazonS3', 1, MAP {'product_name': 'Storage'}),
      ('AWS Marketplace', '2026-01-05', 'x7code', 2, MAP {'a': 'b', 'product_name': 'Search, hosted'})) AS cur(${columns})`;
    const expected = ["2026-01-05 AmazonS3 1", "2026-01-05 Search, hosted 2"];
    assert.deepEqual(await rowsOf(await parquet(query)), expected);
    const printed = [
      columns.split(", "),
      ["AWS Marketplace", "2026-01-05", "x7code", 2, "{product_name=Search, hosted, a=b}"],
    ];
    assert.deepEqual(await rowsOf(printed.map((cells) => cells.join("\x01")).join("\n")), expected.slice(1));
  });

  it("passes over an empty file among others, with a note", async () => {
    const files = { "a.csv": JANUARY, "b.csv": "" };
    for (const log of [files, zip(files)]) {
      const { payAsYouGo, notes } = await analyzeLog(log);
      assert.deepEqual([payAsYouGo, notes.some(({ text }) => /they are empty: .*b.csv/.test(text))], [1.5, true]);
    }
    await assert.rejects(analyzeLog({ "a.csv": "", "b.csv": "\n" }), /empty, and there is no other log/);
  });

  it("takes a number format's padding for neither a currency nor a date", async () => {
    for (const format of ["#,##0.00\\ _€", "#,##0.00\\ _D_K_K", "*y0.00"]) {
      const book = await workbook({
        S: [
          ["date", "cost", "currency"],
          ["2026-01-05", { value: 7.5, format }, "USD"],
        ],
      });
      assert.equal((await analyzeLog(book)).payAsYouGo, 7.5);
    }
  });

  it("reads gzip, in several members too", async () => {
    assert.deepEqual(await rowsOf(Buffer.concat([gzipSync(JANUARY), gzipSync(FEBRUARY)])), BOTH);
  });

  it("reads the parts of a zip, and passes over what is no log", async () => {
    const archive = zip({
      "x/1.csv": JANUARY,
      "x/2.csv.gz": gzipSync(FEBRUARY),
      "x/Manifest.json": "{}",
      "x/config.json": '{\n"a": 1\n}',
      "__MACOSX/._1.csv": "\0",
      "readme.txt": "hello",
    });
    assert.deepEqual(await rowsOf(archive), BOTH);
    assert.match(JSON.stringify((await analyzeLog(archive)).notes), /Not read.*readme.txt/);
  });

  it("refuses a cut-off or damaged file", async () => {
    const long = csv(...Array.from({ length: 9000 }, (_, row) => `2026-01-05,a,${row}`));
    for (const whole of [
      gzipSync(long),
      zip({ "a.csv": long }),
      await parquet("SELECT 1 AS cost"),
      await workbook({ a: [["cost"], [1]] }),
    ]) {
      await assert.rejects(rowsOf(whole.subarray(0, whole.length - 30)), /cut off or damaged/);
    }
    const changed = zip({ "a.csv": JANUARY }, { level: 0 });
    changed.write("9", changed.indexOf("1.5"));
    await assert.rejects(rowsOf(changed), /checksum/);
  });

  for (const codec of ["uncompressed", "snappy", "gzip", "zstd", "brotli", "lz4_raw"]) {
    it(`reads Parquet in ${codec}`, async () => {
      const file = await parquet(
        "SELECT TIMESTAMP '2026-01-05' + INTERVAL (n) MINUTE AS time, 'i' || n % 3 AS item, 0.01::DECIMAL(18, 4) AS cost FROM range(5000) t(n)",
        codec,
      );
      const { payAsYouGo, items, strategies } = await analyzeLog(file, { bundlePrice: 45 });
      assert.deepEqual([payAsYouGo, items.length, strategies.rdtsr.purchases[0].line], [50, 3, 4500]);
    });
  }

  it("reads Parquet's dates, zones, floats and structs", async () => {
    const zone = { timeZone: "Asia/Tokyo" };
    const at = async (time) =>
      (await rowsOf(await parquet(`SELECT ${time} AS time, 'a' AS item, 0.1::FLOAT AS cost`), zone))[0];
    assert.equal(await at("DATE '2026-01-05'"), "2026-01-04T15:00 a 0.1");
    assert.equal(await at("TIMESTAMP '2026-01-05 10:00'"), "2026-01-05T01:00 a 0.1");
    assert.equal(await at("TIMESTAMPTZ '2026-01-05 10:00:00+00'"), "2026-01-05T10:00 a 0.1");
    const google =
      "SELECT {id: 1, description: 'a'} AS service, [{k: 1}] AS labels, TIMESTAMP '2026-01-05' AS usage_start_time, 2::BIGINT AS cost";
    assert.deepEqual(await rowsOf(gzipSync(await parquet(google))), ["2026-01-05 a 2"]);
  });

  it("refuses Parquet whose page is damaged, though that shows only once its rows are read", async () => {
    const file = await parquet("SELECT DATE '2026-01-05' AS time, 'a' AS item, n / 7 AS cost FROM range(5000) t(n)");
    const cost = parquetMetadata(new Uint8Array(file).buffer).row_groups[0].columns[2].meta_data;
    const start = Number(cost.data_page_offset);
    file.fill(0xff, start + 40, start + 400);
    await assert.rejects(rowsOf(file), /Parquet file is cut off or damaged/);
  });

  it("reads only the needed columns of an export in Parquet", async () => {
    const file = await parquet(
      "SELECT DATE '2026-01-05' AS ChargePeriodStart, 'a' AS ServiceName, 2 AS ListCost, 'x' AS Tags",
    );
    const tags = parquetMetadata(new Uint8Array(file).buffer).row_groups[0].columns[3].meta_data;
    const start = Number(tags.dictionary_page_offset ?? tags.data_page_offset);
    file.fill(0xff, start, start + Number(tags.total_compressed_size));
    assert.deepEqual(await rowsOf(file), ["2026-01-05 a 2"]);
  });

  describe("a workbook", () => {
    const head = ["Date", "Item", "Cost"];
    const january = [["Made-up report"], [], head, [new Date("2026-01-05"), "a", 1.5]];
    const february = [head, [new Date("2026-02-05"), "a", 2]];

    it("gives the sheet that holds usage, with its row numbers", async () => {
      const book = await workbook({ Notes: [["About"], ["Nothing here"]], Data: january });
      assert.deepEqual(await rowsOf(book), BOTH.slice(0, 1));
      assert.equal((await analyzeLog(book, { planPrice: 1 })).strategies.rdtsr.purchases[0].line, 4);
    });

    it("asks when two sheets hold usage", async () => {
      const book = await workbook({ Jan: january, Feb: february });
      await assert.rejects(rowsOf(book), /"Jan", "Feb" each hold usage/);
      assert.deepEqual(await rowsOf(book, { sheet: "Feb" }), BOTH.slice(1));
      assert.deepEqual(await rowsOf(book, { sheet: "*" }), BOTH);
    });

    it("takes the currency from a cell's format", async () => {
      const euros = (value) => [new Date("2026-01-05"), "a", { value, format: "#,##0.00 [$€-407]" }];
      const { payAsYouGo, display } = await analyzeLog(await workbook({ a: [head, euros(1.234), euros(1000)] }));
      assert.deepEqual([payAsYouGo, display.currency], [1001.234, "EUR"]);
    });
  });

  describe("several files", () => {
    it("are one log, and a purchase knows its file", async () => {
      const analysis = await analyzeLog({ "b.csv": FEBRUARY, "empty.csv": csv(), "a.csv": JANUARY }, { planPrice: 1 });
      assert.deepEqual(
        analysis.strategies.rdtsr.purchases.map(({ file, line }) => `${file}:${line}`),
        ["a.csv:2", "b.csv:2"],
      );
      assert.equal(warningsOf(analysis), "");
    });

    it("warn when they overlap, and count both", async () => {
      const analysis = await analyzeLog({ "a.csv": JANUARY, "b.csv": JANUARY });
      assert.equal(analysis.payAsYouGo, 3);
      assert.match(warningsOf(analysis), /a.csv and b.csv overlap/);
    });

    it("are refused in two currencies, or with and without dates", async () => {
      await assert.rejects(rowsOf({ a: csv("2026-01-05,a,€1"), b: csv("2026-01-05,a,£1") }), /two currencies/);
      await assert.rejects(rowsOf({ a: JANUARY, b: "item,cost\na,1" }), /can't be one log/);
    });

    it("share the row limit, which a log that only nears it passes", async () => {
      const rows = (count) => `item,cost\n${"a,1\n".repeat(count)}`;
      await assert.rejects(readLog(filesOf({ a: rows(6), b: rows(6) }), { mostRows: 10 }), /limit. Aggregate/);
      await assert.rejects(readLog(filesOf(rows(400_001)), { mostRows: 400_000 }), /limit. Aggregate/);
      assert.equal((await readLog(filesOf(rows(400_000)), { mostRows: 400_000 })).rows.time.length, 400_000);
    });
  });
});
