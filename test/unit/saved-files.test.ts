import assert from "node:assert/strict";
import { analyzeLog, csv, rowsOf, warningsOf } from "../support/analyze";

describe("a file as people save it", () => {
  const CLEAN = csv("2026-01-02,café,1234.5", "2026-01-25,b,0.25");
  const utf16 = (text) => Buffer.from(text, "utf16le");
  const SAVED = {
    "a byte-order mark, twice": `\ufeff${CLEAN.replace("\n", "\n\ufeff")}`,
    "UTF-16": utf16(`\ufeff${CLEAN}`),
    "UTF-16, big-endian": utf16(`\ufeff${CLEAN}`).swap16(),
    "UTF-16 with no mark": utf16(CLEAN),
    "Windows-1252": Buffer.from(CLEAN.replace("0.25", "\x800.25"), "latin1"),
    "decomposed accents": CLEAN.normalize("NFD"),
    "Windows line ends": CLEAN.replaceAll("\n", "\r\n"),
    "old Mac line ends": CLEAN.replaceAll("\n", "\r"),
    "tabs, all quoted": CLEAN.replace(/[^,\n]+/g, '"$&"').replaceAll(",", "\t"),
    "spaces around separators": CLEAN.replace("café", '"café"').replaceAll(",", " , "),
    "semicolons and decimal commas": "time;item;cost\n02.01.2026;café;1.234,50 €\n25.01.2026;b;0,25 €",
    "a line that names the separator": `sep=;\n${CLEAN.replaceAll(",", ";")}`,
    "currency signs and thousands": csv('2026-01-02,café,"$1,234.50 "', "2026-01-25,b,USD .25"),
    "title rows": `,,\nUsage report\nDate,2026-02-01\nProduct,Made up\n\n${CLEAN}`,
    "a row of units": CLEAN.replace("\n", "\n,,(USD)\n"),
    "empty rows": `${CLEAN.replace("\n", "\n\n,,\n  \n")},,\n`,
    "a total row": `${CLEAN}Total,,1234.75`,
    "a total among the items": `${CLEAN}2026-01-25,Total,1234.75`,
    "a repeated header": CLEAN.replace("\n2026-01-25", "\ntime,item,cost\n2026-01-25"),
    "a header in capitals": CLEAN.replace("time,item,cost", " TIME,Item ,COST"),
    "rows one field short": CLEAN.replace("cost", "cost,note"),
    "the form of a Markdown table": CLEAN.replace("\n", "\n---,:---,---:\n")
      .replaceAll(",", " | ")
      .replace(/.+/g, "| $& |"),
    "a code fence": `\`\`\`csv\n${CLEAN}\`\`\``,
  };
  for (const [name, log] of Object.entries(SAVED)) {
    it(`gives the clean rows with ${name}`, async () => {
      assert.deepEqual(await rowsOf(log), ["2026-01-02 café 1234.5", "2026-01-25 b 0.25"]);
      assert.equal((await analyzeLog(log)).incomplete, false);
    });
  }

  it("warns of a guessed code page, and takes a given one", async () => {
    const cyrillic = Buffer.from(csv("2026-01-02,\xe4\xe0,1"), "latin1");
    assert.match(warningsOf(await analyzeLog(cyrillic)), /costPlan.encoding/);
    assert.deepEqual(await rowsOf(cyrillic, { encoding: "windows-1251" }), ["2026-01-02 да 1"]);
  });

  const TIMES = {
    "2026-01-31": [
      "2026/1/31",
      "31-Jan-2026",
      "31 January 2026",
      "Jan 31, 2026",
      "Sat, 31 Jan 26",
      "20260131",
      "46053",
      "1769817600",
      "1/31/26",
      "31.1.2026",
      "2026年1月31日",
    ],
    "2026-01-31T14:12": [
      "2026-01-31 14:12:00 UTC",
      "1/31/2026 2:12:00 PM",
      "2026-01-31T19:42+05:30",
      "2026-01-31 06:12:00.000000-0800",
      "1769868720000",
      "20260131T141200Z",
      "20260131141200",
      "Sat Jan 31 2026 15:12:00 GMT+0100 (CET)",
      "Jan 31, 2026 at 9:12 AM EST",
    ],
    "2026-01-01": ["2026-01", "January 2026", "202601", "1/1/2026 12:00 AM"],
  };
  for (const [time, spellings] of Object.entries(TIMES)) {
    for (const spelling of spellings) {
      it(`reads the time ${spelling}`, async () =>
        assert.deepEqual(await rowsOf(csv(`"${spelling}",a,1`)), [`${time} a 1`]));
    }
  }

  it("decides the order of dates from the whole file, or asks", async () => {
    const log = (...dates) => csv(...dates.map((date) => `${date},a,1`));
    assert.equal((await rowsOf(log(...new Array(500).fill("01/02/2026"), "13/02/2026")))[0], "2026-02-01 a 1");
    assert.equal((await rowsOf(log("01/02/2026", "02/13/2026")))[0], "2026-01-02 a 1");
    assert.deepEqual(await rowsOf(log("01-02-2026"), { dateOrder: "dmy" }), ["2026-02-01 a 1"]);
    await assert.rejects(rowsOf(log("01/02/2026")), /"01\/02\/2026" is ambiguous.*dateOrder/);
    await assert.rejects(rowsOf(log("13/02/2026", "02/13/2026")), /mix two orders/);
    await assert.rejects(rowsOf(log("26-01-05", "26-01-06")), /year could come first/);
    assert.deepEqual(await rowsOf(log("26-01-05"), { dateOrder: "ymd" }), ["2026-01-05 a 1"]);
  });

  it("decides the decimal separator from the whole file, or asks", async () => {
    const total = async (cells, settings) =>
      (await analyzeLog(`item;cost\n${cells.map((cell) => `a;${cell}`).join("\n")}`, settings)).payAsYouGo;
    assert.equal(await total(["1,234", "0,5"]), 1.734);
    assert.equal(await total(["1,234", "0.5"]), 1234.5);
    assert.equal(await total(["1.234", "0,5"]), 1234.5);
    assert.equal(await total(["$1,234", "1'000", "1 000", "(4)", "-$10", "20-"]), 3200);
    assert.equal(await total(["1.234"], { decimalSeparator: "comma" }), 1234);
    for (const cell of ["1,234", "1.234"]) await assert.rejects(total([cell]), /ambiguous.*decimalSeparator/);
  });
});
