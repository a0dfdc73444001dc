import assert from "node:assert/strict";
import { spawn } from "node:child_process";
import { once } from "node:events";
import { appendFileSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { gzipSync } from "node:zlib";
import fc from "fast-check";
import { zipSync } from "fflate";
import { Session } from "../../src/analysis/prepare/session";
import { replayOf } from "../../src/analysis/replay/replay";
import { explainLine } from "../../src/analysis/results/explain";
import { filesIn } from "../../src/logs/open/inputs";
import { resolve as resolveSettings } from "../../src/settings/resolve";
import { counted, event, jsonl, meta, PRIVATE, prompt, reply, SONNET, steps, turn } from "../support/agent-logs";
import { analyzeLog, assertClose, holds, rowsOf, warningsOf } from "../support/analyze";
import { runAnalyze as run } from "../support/command-line";
import { scratchFolder } from "../support/files";

const at = (second, day = 2) => new Date(Date.UTC(2026, 2, day, 10, 0, 0, 1000 * second)).toISOString();
const logOf = (...files) => Object.fromEntries(files.map((records, index) => [`${index}.jsonl`, jsonl(records)]));
const costOf = async (...files) => (await analyzeLog(logOf(...files))).payAsYouGo;
const leftOutOf = ({ input }) => Object.fromEntries(input.leftOut.map(({ reason, rows }) => [reason, rows]));

async function folderFiles(folder, values = {}) {
  const settings = resolveSettings(values);
  return (await filesIn(folder)).map((name) => ({
    name,
    content: { path: join(folder, name) },
    settings,
    isFound: true,
  }));
}

async function totalOf(session, files) {
  const { usage, log } = (await session.prepare(files)).prepared;
  assert.ok(log.parts.every(({ badRows }) => badRows === 0));
  return usage.rows.amount.reduce((a, b) => a + b);
}

/** One frame of one block that is stored as it is. */
function zstd(text) {
  const header = Buffer.from([0x28, 0xb5, 0x2f, 0xfd, 0, 0x50, 0, 0, 0]);
  header.writeUIntLE((Buffer.byteLength(text) << 3) | 1, 6, 3);
  return Buffer.concat([header, Buffer.from(text)]);
}

describe("Claude Code's logs", () => {
  it("count a reply once, at its fullest, across files", async () => {
    const early = reply("a", at(1), { output_tokens: 3 });
    const analysis = await analyzeLog(logOf([prompt(at(0)), early, reply("a", at(2))], [early, reply("b", at(9))]));
    assert.deepEqual([analysis.payAsYouGo, analysis.input.format, analysis.incomplete], [6, "claude-code", false]);
    assert.deepEqual(leftOutOf(analysis), { "repeat of another row": 2 });
    assert.doesNotMatch(warningsOf(analysis), /overlap/);
  });

  const progress = (message) => ({ type: "progress", isSidechain: false, timestamp: at(5), data: { message } });
  const writes = (total, short, long) => ({
    output_tokens: 0,
    cache_creation_input_tokens: total,
    cache_creation: { ephemeral_5m_input_tokens: short, ephemeral_1h_input_tokens: long },
  });
  const advice = { type: "advisor_message", model: "claude-opus-4-6", input_tokens: 0, output_tokens: 40_000 };
  const advised = reply("a", at(1), { iterations: [{ type: "message", output_tokens: 200_000 }, advice] });
  /** The cost, and the records of each file. */
  const COSTS = {
    "one id under two requests": [6, [reply("a", at(1)), reply("a", at(2), {}, { requestId: "other" })]],
    "no request ids": [3, [1, 2].map((second) => reply("a", at(second), {}, { requestId: undefined }))],
    "a side question's replay": [
      3,
      [reply("a", at(8), { input_tokens: 9 }, { requestId: "x", isSidechain: true })],
      [reply("a", at(1))],
    ],
    "a sub-agent's own file and its progress": [
      6,
      [progress(reply("a", at(1))), progress(reply("b", at(2)))],
      [reply("a", at(1), {}, { isSidechain: true })],
    ],
    "a tool's result that sums a sub-agent": [
      3,
      [reply("a", at(1)), { ...prompt(at(2)), toolUseResult: { usage: { input_tokens: 9e6 } } }],
    ],
    "a tool's input that looks like usage": [3, [reply("a", at(1), {}, { text: { usage: { input_tokens: 9e6 } } })]],
    "both lengths of cache": [0.15 + 0.36, [reply("a", at(1), writes(100_000, 40_000, 60_000))]],
    "a split that is left empty": [0.375, [reply("a", at(1), writes(100_000, 0, 0))]],
    "a long context, with its cache": [0.15 + 4.5, [reply("a", at(1), { cache_read_input_tokens: 250_000 })]],
    "fast mode": [30, [reply("a", at(1), { speed: "fast" }, { model: "claude-opus-4-6" })]],
    "a stated cost": [0.5, [reply("a", at(1), {}, { costUSD: 0.5, model: "unheard-of" })]],
    "an advisor": [4, [advised, advised]],
    "nulls for counts": [3, [reply("a", at(1), { cache_read_input_tokens: null, cache_creation: null })]],
  };
  for (const [name, [cost, ...files]] of Object.entries(COSTS))
    it(`are priced with ${name}`, async () => assertClose(await costOf(...files), cost));

  it("leave out made-up replies without asking for their price", async () => {
    const analysis = await analyzeLog(
      logOf([reply("a", at(1)), reply("b", at(2), { output_tokens: 0 }, { model: "<synthetic>" })]),
    );
    assert.deepEqual([leftOutOf(analysis), analysis.input.tokens.unpriced], [{ "no tokens": 1 }, []]);
  });

  it("have the model as the item, or the folder in which the agent was started", async () => {
    const log = {
      "projects/-home-me-caf--app/a.jsonl": jsonl(reply("a", at(0), {}, { cwd: "/home/me/café.app/src" })),
      "b.jsonl": jsonl(reply("b", at(60), {}, { cwd: "C:\\work\\site" })),
    };
    const itemsOf = async (columns) => (await rowsOf(log, { columns })).map((row) => row.split(" ")[1]);
    assert.deepEqual(await itemsOf({}), [SONNET, SONNET]);
    assert.deepEqual(await itemsOf({ item: "project" }), ["café.app", "site"]);
    await assert.rejects(itemsOf({ item: "message.content" }), /has only "model" and "project"/);
  });

  const text = jsonl(prompt(at(0)), reply("a", at(1)));
  const SAVED = {
    gzip: gzipSync(text),
    Zstandard: zstd(text),
    "a zip with other files": zipSync({
      "a/x.json": Buffer.from(`[{"${PRIVATE}":1}]`),
      "a/y.jsonl": Buffer.from(text),
    }),
    "UTF-16": Buffer.from(`\ufeff${text}`, "utf16le"),
    "a byte-order mark and CRLF": `\ufeff${text.replaceAll("\n", "\r\n")}`,
    "spaces between the fields": text.replaceAll('":', '": ').replaceAll(',"', ', "'),
    "zeros that a crash left": text.replace("\n", "\n\0\0\0"),
    "no end to the last line": text.trim(),
  };
  for (const [name, data] of Object.entries(SAVED)) {
    it(`are read as ${name}`, async () => {
      assert.equal((await analyzeLog({ log: data })).payAsYouGo, 3);
      const [file] = await folderFiles(scratchFolder({ log: data }));
      assert.equal(await totalOf(new Session(), [{ ...file, isFound: false }]), 3);
    });
  }
});

describe("Codex's logs", () => {
  const STEP = 1.035;
  const begin = (id, second = 0, more) => [meta(at(second), id, more), turn(at(second))];
  const parent = [...begin("p"), counted(at(10), 1, 1), counted(at(20), 3, 2)];
  const spawned = { source: { subagent: { thread_spawn: { parent_thread_id: "p" } } } };
  const replay = [counted(at(100.01), 1, 1), counted(at(100.02), 3, 2)];
  const child = [...begin("c", 100, spawned), ...replay, counted(at(110), 4, 1)];
  const tier = (second, name) =>
    event(at(second), { type: "thread_settings_applied", thread_settings: { service_tier: name } });
  /** How many steps are paid for, and the records of each file. */
  const STEPS = {
    "a total that is restated": [
      3,
      [...parent, counted(at(30), 3, 2), event(at(31), { type: "token_count", info: null })],
    ],
    "totals alone": [3, [...begin("a"), counted(at(10), 1), counted(at(15), 1), counted(at(20), 3)]],
    "a total that starts over": [4, [...begin("a"), counted(at(10), 3), counted(at(20), 1)]],
    "the earliest kind of event": [
      2,
      [...begin("a"), ...[10, 20].map((second) => event(at(second), { type: "token_count", ...steps(1) }))],
    ],
    "an archived copy": [3, parent, parent],
    "a spawned thread": [4, child, parent],
    "a spawned thread whose parent is gone": [1, child],
    "a replay at its first times, whose parent is gone": [
      1,
      [...begin("c", 100, spawned), ...parent.slice(2), counted(at(110), 4, 1)],
    ],
    "a spawned thread that replays nothing": [5, parent, [...begin("c", 100, spawned), counted(at(110), 2, 2)]],
    "two threads that do the same after their replay": [
      5,
      parent,
      child,
      [...begin("d", 100, spawned), ...replay, counted(at(111), 4, 1)],
    ],
    "a fork that was never used": [3, parent, [...begin("f", 100, { forked_from_id: "p" }), ...replay]],
    "a fork of a fork, with totals alone": [
      6,
      parent,
      child,
      [
        ...begin("g", 200, { forked_from_id: "c" }),
        counted(at(200), 1),
        counted(at(200), 3),
        counted(at(200), 4),
        counted(at(210), 6),
      ],
    ],
    "a history that brings its own heading": [
      4,
      parent,
      [meta(at(100), "r"), ...begin("p", 100), ...replay, counted(at(110), 4, 1)],
    ],
    "two unrelated threads that begin alike": [
      2,
      [...begin("a"), counted(at(10), 1, 1)],
      [...begin("b"), counted(at(11), 1, 1)],
    ],
    "fast mode, and its end": [
      3,
      [...begin("a"), tier(1, "priority"), counted(at(10), 1, 1), tier(11, "default"), counted(at(20), 2, 1)],
    ],
  };
  for (const [name, [count, ...files]] of Object.entries(STEPS))
    it(`are priced with ${name}`, async () => assertClose(await costOf(...files), count * STEP));

  it("report a line that was cut short, whatever the next line is", async () => {
    // The next line's type lies just where that of an item of the conversation would.
    const cut = '{"token_count"';
    const next = '{"timestamp":"123456789","type":"response_item"}';
    const { input } = await analyzeLog({ "0.jsonl": `${jsonl(parent)}${cut}\n${next}\n` });
    assert.deepEqual(
      input.problems.map(({ line, message }) => [line, message]),
      [[5, "The line is not valid JSON."]],
    );
  });

  it("follow a change of model, and guess none", async () => {
    const log = logOf([
      meta(at(0), "a"),
      counted(at(5), 1, 1),
      turn(at(6)),
      counted(at(10), 2, 1),
      turn(at(11), "gpt-5-mini"),
      counted(at(20), 3, 1),
    ]);
    const { payAsYouGo, input } = await analyzeLog(log);
    assertClose(payAsYouGo, STEP + STEP / 5);
    assert.deepEqual([input.format, input.tokens.unpriced.map(({ model }) => model)], ["codex", ["unnamed"]]);
  });
});

describe("an agent's folder", () => {
  const FIRST = jsonl(prompt(at(0), "x".repeat(3_000_000)), reply("a", at(1)));

  it("is read again only where it has grown", async () => {
    const folder = scratchFolder({ "a.jsonl": FIRST, "b.jsonl": jsonl(reply("b", at(2))) });
    const session = new Session();
    assert.equal(await totalOf(session, await folderFiles(folder)), 6);
    const before = session.agentCache.bytesRead;
    const more = jsonl(reply("c", at(3)));
    appendFileSync(join(folder, "a.jsonl"), more);
    assert.equal(await totalOf(session, await folderFiles(folder)), 9);
    assert.equal(await totalOf(session, await folderFiles(folder, { tokenPrices: { "*": { output: 30 } } })), 18);
    assert.equal(session.agentCache.bytesRead - before, more.length);
  });

  it("gives the same rows and lines wherever the writing pauses", () => {
    const records = [1, 2, 2, 3].flatMap((id) => [prompt(at(id), "é"), reply(id, at(id))]);
    const bytes = Buffer.from(jsonl(records));
    const ends = [...bytes.keys()].filter((index) => bytes[index] === 10);
    const cuts = fc.array(fc.oneof(fc.nat(bytes.length), fc.constantFrom(...ends)), { maxLength: 4 });
    const agrees = async (pauses) => {
      const folder = scratchFolder({ "a.jsonl": "", "b.jsonl": jsonl(reply("b", at(0))) });
      const [session, files] = [new Session(), await folderFiles(folder)];
      let written = 0;
      for (const pause of [...pauses.toSorted((a, b) => a - b), bytes.length]) {
        appendFileSync(join(folder, "a.jsonl"), bytes.subarray(written, pause));
        written = pause;
        await totalOf(session, files);
      }
      assert.deepEqual([...(await session.prepare(files)).prepared.log.rows.place.subarray(0, 3)], [2, 4, 8]);
    };
    return holds(fc.asyncProperty(cuts, agrees), 60);
  });

  it("follows a file that is written anew, cut short or deleted", async () => {
    const folder = scratchFolder({ "a.jsonl": jsonl(reply("a", at(1))), "b.jsonl": jsonl(reply("b", at(2))) });
    const [session, files] = [new Session(), await folderFiles(folder)];
    const totals = [await totalOf(session, files)];
    writeFileSync(join(folder, "a.jsonl"), jsonl(reply("b", at(2)), reply("c", at(3)), reply("d", at(4))));
    totals.push(await totalOf(session, files));
    writeFileSync(join(folder, "a.jsonl"), jsonl(reply("e", at(3))));
    totals.push(await totalOf(session, files));
    rmSync(join(folder, "a.jsonl"));
    assert.deepEqual([...totals, await totalOf(session, files)], [6, 9, 6, 3]);
  });

  it("is analyzed while another process writes to it without pause", async () => {
    const folder = scratchFolder({ "a.jsonl": FIRST, "state.json": "" });
    const script = `const { appendFileSync: add } = require("fs"), [line] = process.argv.slice(1);
      for (console.log(); ; add("state.json", " ")) for (const piece of [line.slice(0, 200), line.slice(200)]) add("a.jsonl", piece);`;
    const writer = spawn(process.execPath, ["-e", script, jsonl(reply("a", at(1)))], { cwd: folder });
    try {
      await once(writer.stdout, "data");
      const [session, files] = [new Session(), await folderFiles(folder)];
      for (let round = 0; round < 3; round++) assert.equal(await totalOf(session, files), 3);
    } finally {
      writer.kill();
      await once(writer, "exit");
    }
  });

  it("is read for the agent's logs alone, whatever line they begin with", async () => {
    const folder = scratchFolder({
      "a.jsonl": jsonl({ type: "something-new", text: "x".repeat(70_000) }, reply("a", at(1))),
      "b.jsonl": jsonl(reply("b", at(2))),
      "old.jsonl.zst": zstd(jsonl(reply("c", at(3)))),
      "result.json": [{ date: "2026-03-02", item: PRIVATE, cost: 9 }],
      "bill.jsonl": jsonl({ date: "2026-03-02", cost: 9 }),
      "bill.csv": "date,cost\n2026-03-02,9\n",
    });
    const { usage, log } = (await new Session().prepare(await folderFiles(folder))).prepared;
    assert.deepEqual([...usage.rows.amount], [3, 3, 3]);
    assert.match(warningsOf(log), /the totals lack bill\.csv, bill\.jsonl\./);
  });
});

describe("analyze --agent", () => {
  const inClaude = (id, day = 2) => jsonl(reply(id, at(1, day)));

  it("finds both default homes, or those that the variable lists, and says which", () => {
    const home = scratchFolder({
      ".claude/projects/p/a.jsonl": inClaude("a"),
      ".config/claude/projects/p/s/subagents/agent-1.jsonl": inClaude("b"),
      "work/projects/p/c.jsonl": inClaude("c"),
      ".codex/sessions/2026/03/02/a.jsonl": jsonl(turn(at(0)), counted(at(9), 1, 1)),
      ".codex/archived_sessions/b.jsonl": jsonl(turn(at(0)), counted(at(19), 1, 1)),
    });
    const env = { HOME: home, USERPROFILE: home };
    const { stdout, stderr } = run(env, "--agent", "claude", "--json");
    assert.deepEqual([JSON.parse(stdout).payAsYouGo, JSON.parse(stdout).title], [6, "Claude Code"]);
    assert.ok(
      stderr.includes(join(home, ".config/claude/projects")) && stderr.includes(join(home, ".claude/projects")),
    );
    const listed = run({ ...env, CLAUDE_CONFIG_DIR: `${home}/none, ~/work` }, "--agent", "claude", "--json");
    assert.equal(JSON.parse(listed.stdout).payAsYouGo, 3);
    assert.match(run(env, "--agent", "codex").stdout, /--held-plan: Plus.*Codex, 2 rows/s);
  });

  it("says where it looked, and takes either a log or an agent", () => {
    const { status, stderr } = run({}, "--agent", "codex");
    assert.equal(status, 1);
    assert.match(stderr, /Codex has no logs in .*sessions.*set CODEX_HOME/);
    assert.deepEqual([run({}).status, run({}, "a.csv", "--agent", "codex").status], [2, 2]);
  });

  it("says that older logs are gone, or may be", () => {
    const warningsWith = (files) => {
      const home = scratchFolder({ "projects/p/a.jsonl": inClaude("a", 2) + inClaude("b", 31), ...files });
      return run({ CLAUDE_CONFIG_DIR: home }, "--agent", "claude").stderr;
    };
    const since = (time) => ({ "history.jsonl": jsonl({ display: PRIVATE, timestamp: Date.parse(time) }) });
    assert.match(warningsWith(since("2025-11-05T12:00Z")), /used it since Nov 5, 2025, and these begin on Mar 2, 2026/);
    assert.doesNotMatch(warningsWith(since(at(0))), /older/);
    assert.match(warningsWith({}), /may have deleted older ones/);
  });

  describe("keeps conversations to itself", () => {
    const broken = `{"type":"assistant","message":{"content":"${PRIVATE}","usage":{"input_tokens":${PRIVATE}}}}\n`;
    const faulty = jsonl(reply("x", PRIVATE), reply("y", at(3), { output_tokens: PRIVATE })) + broken;
    const files = {
      "history.jsonl": jsonl({ display: PRIVATE, pastedContents: {}, timestamp: 1 }),
      "todos/a.json": [{ content: PRIVATE, name: PRIVATE, date: PRIVATE, amount: PRIVATE }],
      "projects/p/a.jsonl": `${jsonl({ type: "summary", summary: PRIVATE }, reply("a", at(1)))}${faulty}{"${PRIVATE}`,
      "projects/p/talk.jsonl": jsonl(prompt(at(0))),
      "projects/p/bad.jsonl": faulty,
      "projects/p/indented.json": [prompt(at(0)), reply("a", at(1))],
      "sessions/a.jsonl": jsonl(
        meta(at(0), "a"),
        turn(at(0)),
        event(at(1), { type: "user_message", message: PRIVATE }),
        counted(at(9), 1, 1),
      ),
      "sessions/indented.json": [meta(at(0), "a"), turn(at(0)), counted(at(9), 1, 1)],
      "pasted.txt": `\`\`\`json\n${jsonl(meta(at(0), "a"), turn(at(0)), counted(at(9), 1, 1))}\`\`\`\n`,
      "sessions/old.jsonl": jsonl(
        { id: "a", timestamp: at(0), instructions: PRIVATE },
        { type: "message", content: PRIVATE },
      ),
    };
    const home = scratchFolder(files);

    it("in every kind of output", () => {
      const { stdout, stderr, cwd } = run(
        {},
        home,
        "--json",
        "--template",
        "claude",
        "--html",
        "a.html",
        "--csv",
        "a.csv",
      );
      assert.deepEqual([JSON.parse(stdout).payAsYouGo, JSON.parse(stdout).input.badRows], [4.035, 6]);
      const others = [run({}, home, "--markdown").stdout, run({}, home, "--template", "copilot-team").stderr];
      const saved = ["a.html", "a.csv"].map((name) => readFileSync(join(cwd, name), "utf8"));
      for (const text of [stdout, stderr, ...others, ...saved]) assert.ok(text !== "" && !text.includes(PRIVATE));
    });

    it("in the errors, column samples and hovers of the folder and of each log in it", async () => {
      const all = await folderFiles(home);
      const single = all.filter(({ name }) => !name.includes("todos")).map((file) => [{ ...file, isFound: false }]);
      for (const log of [all, ...single]) {
        const session = new Session();
        const hovers = ({ prepared, settings }) =>
          [1, 2, 3, 4, 5].map((line) =>
            explainLine(replayOf(prepared, settings), settings, "en", { file: prepared.log.parts[0].name, line }),
          );
        const answers = [session.prepare(log).then(hovers), session.preview(log), session.preview(log, "todos/a.json")];
        for (const { value, reason } of await Promise.allSettled(answers)) {
          assert.ok(value ?? reason.details, String(reason));
          assert.ok(!JSON.stringify([value, reason?.message, reason?.details]).includes(PRIVATE), log[0].name);
        }
      }
    });
  });
});

describe("an agent's logs that have gone quiet", () => {
  it("are not said to need a fresh export, as a table of the same age is", async () => {
    const caveatsOf = async (log) => (await analyzeLog(log, { bundlePrice: 1 })).recommendation.caveats.join("\n");
    assert.match(await caveatsOf(logOf([reply("a", at(0))])), /^These logs hold no usage after Mar 2, 2026\.$/);
    assert.match(await caveatsOf(`time,item,cost\n${at(0)},a,3`), /Export a fresh one/);
  });
});
