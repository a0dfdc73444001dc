import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { calcPrice, waitForUpdate } from "@pydantic/genai-prices";
import fc from "fast-check";
import { Session } from "../../src/analysis/prepare/session";
import { Pricer } from "../../src/logs/tokens/pricer";
import { TABLE_VERSION } from "../../src/logs/tokens/table-date";
import { validate } from "../../src/settings/resolve";
import { analyzeLog, assertClose, filesOf, holds, warningsOf } from "../support/analyze";
import { runAnalyze } from "../support/command-line";
import { scratchFolder } from "../support/files";

const SONNET = "claude-sonnet-4-5";
const lines = (...rows) => `${rows.join("\n")}\n`;
const costOf = async (log, values) => (await analyzeLog(log, values)).payAsYouGo;
const notesOf = ({ notes }) => notes.map(({ text }) => text).join("\n");

describe("the price of tokens", () => {
  const NONE = { mode: "", input: 0, output: 0, cacheRead: 0, cacheWrite: 0, cacheWrite1h: 0, context: 0, searches: 0 };
  const price = async (use, own = {}, day = "2026-05-01") =>
    (await Pricer.load(own)).costOf({ ...NONE, ...use }, Date.parse(day));

  it("has the date of the bundled table", () => {
    const { version } = JSON.parse(readFileSync("node_modules/@pydantic/genai-prices/package.json", "utf8"));
    assert.equal(version, TABLE_VERSION, "set the version and the day of its release in table-date.ts");
  });

  it("is the library's own for any one request", async () => {
    const pricer = await Pricer.load({});
    const models = [SONNET, "claude-opus-4-6", "claude-haiku-5-5", "gpt-5.4", "gpt-5.6-sol", "o3", "deepseek-chat"];
    const count = fc.integer({ min: 0, max: 120_000 });
    const time = fc.integer({ min: Date.UTC(2025, 0), max: Date.UTC(2027, 0) });
    const agrees = (model, at, [input, output, cacheRead, cacheWrite, cacheWrite1h]) => {
      const context = input + cacheRead + cacheWrite + cacheWrite1h;
      const usage = {
        ...{ input_tokens: context, output_tokens: output, cache_read_tokens: cacheRead },
        ...{ cache_write_tokens: cacheWrite + cacheWrite1h, cache_write_1h_tokens: cacheWrite1h },
      };
      assertClose(
        pricer.costOf({ ...NONE, model, input, output, cacheRead, cacheWrite, cacheWrite1h, context }, at),
        calcPrice(usage, model, { timestamp: new Date(at) }).total_price,
      );
    };
    holds(fc.property(fc.constantFrom(...models), time, fc.array(count, { minLength: 5, maxLength: 5 }), agrees));
  });

  it("is the same in the built product, which packs the table anew, for every provider", async () => {
    const rows = (await waitForUpdate()).flatMap(({ id, models }) =>
      models.slice(0, 5).map((model) => `2026-05-01,${id}/${model.id},1000000,1000000`),
    );
    const log = lines("date,model,input_tokens,output_tokens", ...rows);
    const { stdout, stderr } = runAnalyze({}, join(scratchFolder({ "usage.csv": log }), "usage.csv"), "--json");
    assert.ok(stdout, stderr);
    const [built, plain] = [JSON.parse(stdout), await analyzeLog(log)];
    assert.ok(plain.input.tokens.rows.listed > 100);
    assert.deepEqual([built.payAsYouGo, built.input.tokens.rows], [plain.payAsYouGo, plain.input.tokens.rows]);
  });

  /** What a million tokens of output cost. */
  const OUTPUT = {
    "a batch, before the table listed batches": [{ model: SONNET, mode: "batch" }, 7.5],
    "a batch of a retired model": [{ model: "claude-3-5-sonnet-20241022", mode: "batch" }, 7.5],
    "Anthropic's fast mode": [{ model: "claude-opus-4-6", mode: "fast" }, 150],
    "fast mode in the name": [{ model: "claude-opus-4-8-fast" }, 50],
    "OpenAI's fast mode": [{ model: "gpt-5.5", mode: "fast" }, 75],
    "OpenAI's flex mode": [{ model: "gpt-5", mode: "flex" }, 5],
    "a mode with no known rate": [{ model: SONNET, mode: "fast" }, Infinity],
    "inference in the US alone": [{ model: "claude-opus-4-6", isUsOnly: true }, 27.5],
    "a gateway's name": [{ model: "anthropic/claude-sonnet-4.5" }, 15],
    "Bedrock's name": [{ model: "us.anthropic.claude-sonnet-4-5-20250929-v1:0" }, 16.5],
    "a name that shows no provider": [{ model: "codex-mini-latest" }, 6],
    "a price of the user's": [{ model: SONNET, context: 300_000 }, 4, { "claude-*": { output: 4 } }],
    "a price of the user's, in a batch": [{ model: SONNET, mode: "batch" }, 2, { "claude-*": { output: 4 } }],
    "a price of the user's for a mode": [{ model: SONNET, mode: "fast" }, 9, { "*-fast": { output: 9 } }],
    "a price of the user's for input alone": [{ model: SONNET }, 7.5, { [SONNET]: { input: 1.5 } }],
    "a free model": [{ model: "local" }, 0, { local: { output: 0 } }],
  };
  for (const [name, [use, cost, own]] of Object.entries(OUTPUT))
    it(`heeds ${name}`, async () => assert.equal(await price({ output: 1e6, ...use }, own), cost));

  it("is that of the row's own day", async () => {
    const log = lines("date,model,input_tokens,output_tokens", "2025-06-01,o3,0,1000000", "2025-07-01,o3,0,1000000");
    assert.equal(await costOf(log), 40 + 8);
  });

  it("is refused as a setting with a key that is no kind of token", () =>
    assert.throws(() => validate({ tokenPrices: { a: { cached: 1 } } }), /unknown key "cached"; it takes input/));
});

describe("Anthropic's tokens", () => {
  const HEADER =
    "usage_date_utc,model_version,usage_type,context_window,usage_input_tokens_no_cache,usage_input_tokens_cache_write_5m,usage_input_tokens_cache_write_1h,usage_input_tokens_cache_read,usage_output_tokens,web_search_count,inference_geo,speed";
  const row = (type, window, day = "02") =>
    `2026-03-${day},${SONNET},${type},${window},1000000,1000000,1000000,1000000,1000000,0,global,`;
  const SHORT = 3 + 3.75 + 6 + 0.3 + 15;
  const LONG = 6 + 7.5 + 12 + 0.6 + 22.5;

  for (const [window, cost] of Object.entries({
    "≤ 200k": SHORT,
    "? 200k": SHORT,
    "": SHORT,
    "200k - 1M": LONG,
    "> 200k": LONG,
  }))
    it(`have the rates of the context window "${window}"`, async () =>
      assertClose(await costOf(lines(HEADER, row("standard", window))), cost));

  it("cost half in a batch, and searches cost extra", async () => {
    const searches = `2026-03-03,${SONNET},standard,≤ 200k,0,0,0,0,0,300,global,`;
    const analysis = await analyzeLog(lines(HEADER, row("batch", "≤ 200k"), searches));
    assertClose(analysis.payAsYouGo, SHORT / 2 + 3);
    assert.deepEqual([analysis.input.format, analysis.display.currency], ["anthropic", "USD"]);
    assert.match(
      notesOf(analysis),
      /worked out from tokens, at list prices from a table of Oct 15, 2026, which is \d+ days old/,
    );
  });

  it("are read from the usage API, with its empty days and further pages", async () => {
    const result = {
      ...{ model: SONNET, context_window: "200k-1M", service_tier: "standard" },
      ...{ uncached_input_tokens: 1e6, cache_read_input_tokens: 1e6, output_tokens: 1e6 },
      cache_creation: { ephemeral_5m_input_tokens: 1e6, ephemeral_1h_input_tokens: 1e6 },
    };
    const bucket = (day, results) => ({
      starting_at: `2026-03-0${day}T00:00:00Z`,
      ending_at: `2026-03-0${day + 1}T00:00:00Z`,
      results,
    });
    const data = [bucket(1, []), bucket(2, [result, { ...result, context_window: "0-200k" }])];
    const analysis = await analyzeLog(JSON.stringify({ data, has_more: true }));
    assertClose(analysis.payAsYouGo, LONG + SHORT);
    assert.match(warningsOf(analysis), /one page of a longer reply/);
    const ungrouped = JSON.stringify({ data: [bucket(1, [{ ...result, model: null }])] });
    await assert.rejects(analyzeLog(ungrouped), /rows that name no model.*Export the usage by model/);
  });

  it("give way to the costs of the same days, with a warning if those are fewer", async () => {
    const costs = lines("usage_date_utc,model,cost_usd", "2026-03-02,Claude Sonnet 4.5,28");
    const same = await analyzeLog({ "costs.csv": costs, "tokens.csv": lines(HEADER, row("standard", "")) });
    assert.equal(same.payAsYouGo, 28);
    assert.doesNotMatch(warningsOf(same), /tokens.csv/);
    const longer = lines(HEADER, row("standard", ""), row("standard", "", "09"));
    assert.match(
      warningsOf(await analyzeLog({ "costs.csv": costs, "tokens.csv": longer })),
      /days that the costs lack/,
    );
  });
});

describe("OpenAI's tokens", () => {
  const HEADER =
    "start_time,end_time,num_model_requests,model,batch,service_tier,input_tokens,input_cached_tokens,output_tokens,input_audio_tokens";
  const DAY = "1772409600,1772496000";

  it("include the cached ones, are no long context as a sum, and have modes", async () => {
    const row = (batch, tier) => `${DAY},9.0,gpt-5.4,${batch},${tier},3000000.0,2000000.0,1000000.0,0.0`;
    const analysis = await analyzeLog(lines(HEADER, row("False", "default"), row("False", "priority"), DAY));
    assertClose(analysis.payAsYouGo, 18 + 36);
    assert.deepEqual(analysis.input.leftOut, [{ reason: "day with no usage", rows: 1, cost: 0 }]);
    assertClose(await costOf(lines(HEADER, `${DAY},9,gpt-5,True,,0,0,1000000,0`)), 5);
  });

  it("make no empty day of a row that lacks only its input", async () => {
    const { input } = await analyzeLog(lines(HEADER, `${DAY},9,gpt-5,,,1,0,1,0`, `${DAY},9,gpt-5,,,,0,1,0`));
    assert.equal(input.noPrice, 1);
  });

  it("are not priced as text where they are audio", () =>
    assert.rejects(
      analyzeLog(lines(HEADER, `${DAY},9,gpt-4o-realtime-preview,,,10,0,10,5000`)),
      /realtime-preview-audio/,
    ));

  it("are read from the usage API", async () => {
    const results = [
      { model: "gpt-5", input_tokens: 2e6, input_cached_tokens: 1e6, output_tokens: 1e6, batch: null },
      { model: "text-embedding-3-small", input_tokens: 1e6 },
    ];
    const analysis = await analyzeLog(JSON.stringify({ data: [{ start_time: 1772409600, results }] }));
    assertClose(analysis.payAsYouGo, 1.25 + 0.125 + 10 + 0.02);
  });
});

describe("a plain table of tokens", () => {
  const AT = "2026-03-02T10:15:00Z";
  /** The columns after the time and the model, a row, and its cost. */
  const READ = {
    "prompts and completions": ["prompt_tokens,completion_tokens,total_tokens", "gpt-5,100000,10000,110000", 0.225],
    "other spellings": ["Tokens In,Tokens Out,Max tokens", "gpt-5,100000,10000,64000", 0.225],
    "OpenAI's cache": ["input_tokens,cached_tokens,output_tokens", "gpt-5,100000,80000,0", 0.035],
    "Anthropic's cache": [
      "input_tokens,cache_read_input_tokens,cache_creation_input_tokens,output_tokens",
      `${SONNET},100000,50000,10000,0`,
      0.3525,
    ],
    "Claude's cache under any name": [
      "input_tokens,cache_read_tokens,output_tokens",
      `${SONNET},100000,50000,0`,
      0.315,
    ],
    "Claude's cache within a prompt": [
      "prompt_tokens,cache_read_input_tokens,completion_tokens",
      `${SONNET},100000,50000,0`,
      0.165,
    ],
    "a total that has the cache within": [
      "input_tokens,cached_tokens,output_tokens,total_tokens",
      `${SONNET},100000,50000,0,100000`,
      0.165,
    ],
    "a total that has the cache beside": [
      "input_tokens,cached_tokens,output_tokens,total_tokens",
      "gpt-5,100000,80000,0,180000",
      0.135,
    ],
    "reasoning within the output": [
      "input_tokens,output_tokens,reasoning_tokens,total_tokens",
      "gpt-5,0,10000,5000,10000",
      0.1,
    ],
    "reasoning beside the output": [
      "promptTokenCount,candidatesTokenCount,thoughtsTokenCount",
      "gemini-2.5-pro,0,10000,5000",
      0.15,
    ],
    "one long request": ["input_tokens,output_tokens", `${SONNET},300000,0`, 1.8],
    "a sum of requests": ["requests,input_tokens,output_tokens", `${SONNET},7,300000,0`, 0.9],
    "a cost, which wins": ["input_tokens,output_tokens,cost", "gpt-5,100000,10000,7", 7],
  };
  for (const [name, [header, row, cost]] of Object.entries(READ))
    it(`is read with ${name}`, async () =>
      assertClose(await costOf(lines(`time,model,${header}`, `${AT},${row}`)), cost));

  it("has no long context in sums by day or by hour", async () => {
    const sums = (times) =>
      lines("time,model,input_tokens,output_tokens", ...times.map((time) => `${time},${SONNET},1000000,0`));
    assert.equal(await costOf(sums(["2026-03-02", "2026-03-03"])), 6);
    assert.equal(await costOf(sums([1, 2, 3, 4, 5, 6].map((hour) => `2026-03-02 0${hour}:00`))), 18);
  });

  it("is read from an API's replies, one on each line", async () => {
    const usage = {
      prompt_tokens: 1e5,
      completion_tokens: 1e4,
      prompt_tokens_details: { cached_tokens: 8e4, audio_tokens: 0 },
    };
    const record = JSON.stringify({ created: 1772446512, model: "gpt-5", usage });
    assertClose(await costOf(lines(record, record)), 2 * 0.135);
  });

  const MIXED = lines(
    "time,user,model,input_tokens,output_tokens",
    `${AT},ann,gpt-5,0,100000`,
    `${AT},bo,house,200000,100000`,
    "Total,,,200000,200000",
  );

  it("leaves out an unknown model, and says how much of the usage that is", async () => {
    const { payAsYouGo, input, notes } = await analyzeLog(MIXED);
    assert.deepEqual([payAsYouGo, input.noPrice], [1, 1]);
    assert.deepEqual(input.tokens.unpriced, [{ model: "house", rows: 1, tokens: 300_000, lacks: ["input", "output"] }]);
    assert.match(notes.find(({ setting }) => setting === "tokenPrices").text, /"house".*1 row with 75% of the tokens/);
  });

  it("asks for the prices instead of advising, where over a fifth of the tokens have none", async () => {
    const days = Array.from({ length: 30 }, (_, day) => `2026-01-${String(day + 1).padStart(2, "0")}`);
    const adviceWith = async (unknown) => {
      const rows = days.flatMap((day) => [`${day},gpt-5,0,80000`, `${day},house,0,${unknown}`]);
      const log = lines("time,model,input_tokens,output_tokens", ...rows);
      return (await analyzeLog(log, { offers: [{ name: "Flat", price: 100 }] })).recommendation;
    };
    assert.equal((await adviceWith(20_000)).action, "payAsYouGo");
    const { action, text, costs } = await adviceWith(240_000);
    assert.deepEqual([action, costs], ["ask", []]);
    assert.equal(text, "75% of the tokens have no price. Set their prices to get an answer.");
  });

  it("prices by the model whatever the item is", async () => {
    const analysis = await analyzeLog(MIXED, {
      columns: { item: "user" },
      tokenPrices: { "h*": { input: 5, output: 10 } },
    });
    assert.deepEqual([analysis.payAsYouGo, analysis.items.length], [3, 2]);
    assert.match(notesOf(analysis), /1 row at list prices.*and 1 row at your prices/);
  });

  it("asks for the price of a cache that the user's prices lack", () => {
    const log = lines("time,model,input_tokens,cached_tokens,output_tokens", `${AT},house,900,800,10`);
    return assert.rejects(
      analyzeLog(log, { tokenPrices: { house: { input: 1, output: 2 } } }),
      /cached tokens of "house"/,
    );
  });

  it("reports a count that is negative, a fraction or text", async () => {
    const rows = ["1,100000", "-5,1", "1.5,1", "1,many"].map((counts) => `${AT},gpt-5,${counts}`);
    const { input } = await analyzeLog(lines("time,model,input_tokens,output_tokens", ...rows));
    assert.deepEqual(
      input.problems.map(({ column }) => column),
      ["input_tokens", "input_tokens", "output_tokens"],
    );
  });

  it("takes an empty input or output as unknown, and an empty cache as none", async () => {
    const rows = ["0,,100000", ",0,100000", "100000,0,n/a"].map((counts) => `${AT},gpt-5,${counts}`);
    const analysis = await analyzeLog(lines("time,model,input_tokens,cached_tokens,output_tokens", ...rows));
    assert.equal(analysis.payAsYouGo, 1);
    assert.match(warningsOf(analysis), /2 rows with no price/);
  });

  it("does not choose between two counts of one kind", () =>
    assert.rejects(
      analyzeLog(lines("time,model,input_tokens,prompt_tokens,output_tokens", `${AT},gpt-5,1,2,3`)),
      /counts tokens/,
    ));

  it("keeps a unit price for its quantity, also when that is set later", async () => {
    const log = lines("time,model,requests,input_tokens,output_tokens", `${AT},gpt-5,4,0,100000`);
    const session = new Session();
    const amounts = async (values) => [...(await session.prepare(filesOf(log, values))).prepared.usage.rows.amount];
    assert.deepEqual([await amounts({}), await amounts({ unitPrice: 2 }), await amounts({})], [[1], [8], [1]]);
  });

  it("warns where the usage is much later than the price table", async () => {
    const log = lines("time,model,input_tokens,output_tokens", "2027-06-01,gpt-5,0,100000");
    assert.match(warningsOf(await analyzeLog(log, {}, Date.UTC(2027, 5, 2))), /230 days old\. Prices may have changed/);
  });
});
