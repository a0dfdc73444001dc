import assert from "node:assert/strict";
import { appendFileSync, renameSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { Session } from "../../src/analysis/prepare/session";
import { sum } from "../../src/base/decimal";
import { WorkerClient } from "../../src/extension/worker/client";
import { resolve } from "../../src/settings/resolve";
import { scratchFolder } from "../support/files";

describe("a session", () => {
  const ROWS = 40_000;
  let path;
  beforeEach(
    () => (path = join(scratchFolder({ "log.csv": `time,item,units\n${"2026-01-05,a,1\n".repeat(ROWS)}` }), "log.csv")),
  );

  /** Runs `meanwhile` in the middle of each reading. */
  async function totalOf(session, settings, meanwhile = () => undefined) {
    const { prepared } = await session.prepare([{ name: "log.csv", content: { path }, settings: resolve(settings) }], {
      onProgress: meanwhile,
    });
    return sum(prepared.usage.rows.amount);
  }
  function once(action) {
    let isDone = false;
    return () => {
      if (!isDone) action();
      isDone = true;
    };
  }

  it("reads again only for a setting that changes the reading", async () => {
    const session = new Session();
    await totalOf(session, {});
    assert.equal(
      await totalOf(session, { planPrice: 5, unitPrice: 2, period: "day", groups: { a: "b" } }, () =>
        assert.fail("read again"),
      ),
      2 * ROWS,
    );
    await assert.rejects(
      totalOf(session, { timeZone: "Asia/Tokyo" }, () => assert.fail("read again")),
      /read again/,
    );
  });

  it("includes rows that are appended in mid-reading", async () => {
    assert.equal(
      await totalOf(
        new Session(),
        {},
        once(() => appendFileSync(path, "2026-01-06,a,7\n")),
      ),
      ROWS + 7,
    );
  });

  it("gives the new file's result when it is replaced in mid-reading", async () => {
    writeFileSync(`${path}.new`, "item,cost\nb,3");
    assert.equal(
      await totalOf(
        new Session(),
        {},
        once(() => renameSync(`${path}.new`, path)),
      ),
      3,
    );
  });

  it("says so when the file is deleted in mid-reading, or never rests", async () => {
    await assert.rejects(
      totalOf(new Session(), {}, () => appendFileSync(path, "2026-01-06,a,7\n")),
      /keeps changing/,
    );
    await assert.rejects(
      totalOf(
        new Session(),
        {},
        once(() => rmSync(path)),
      ),
      /does not exist/,
    );
  });
});

describe("the editor's worker", () => {
  const worker = new WorkerClient(join(process.cwd(), "dist/worker.js"));
  after(() => worker.stop());

  it("explains a row from the replay that is shown, however many what-ifs have come since", async () => {
    const path = join(scratchFolder({ "log.csv": "time,item,cost\n2026-01-05,a,6\n2026-01-06,a,6\n" }), "log.csv");
    const call = (job, values) =>
      worker.call(job, {
        files: [{ name: "log.csv", content: { path }, settings: resolve(values) }],
        claim: "asked",
        presentation: { title: "log", locale: "en", now: Date.now() },
      });
    await call({ type: "analyze", isShown: true }, { planPrice: 10 });
    for (const period of ["day", "week", "year"]) await call({ type: "analyze" }, { planPrice: 50, period });
    // Nothing can be worked out again without the file.
    rmSync(path);
    const [text] = await call({ type: "explain", file: "log.csv", line: 3 }, { planPrice: 10 });
    assert.match(text, /6.00 covered by the plan for a, which this row buys/);
  });
});
