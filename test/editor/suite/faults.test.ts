import assert from "node:assert/strict";
import { appendFileSync, renameSync, rmSync } from "node:fs";
import * as vscode from "vscode";
import { eventually } from "../../support/eventually";
import { configure, lensesMatch, lensesOf, LOG, nextWorker, open, run, tidyUp, workers, write } from "./editor";

const ROWS = 1_000_000;
const longLog = (name) => write(name, `time,item,cost\n${"2026-01-05,a,1\n".repeat(ROWS)}`);

/** Analyzes a log, and acts when its worker first reports progress. */
async function analyzeWhile(uri, act) {
  const acted = nextWorker().then(
    (worker) => new Promise((resolve) => worker.once("message", ({ type }) => resolve([type, act(worker)]))),
  );
  const [analysis, [type]] = await Promise.all([run("costPlan.analyze", uri), acted]);
  assert.equal(type, "progress");
  return analysis;
}

describe("a fault", () => {
  afterEach(tidyUp);

  it("of rows appended in mid-analysis gives the longer log's result", async () => {
    const uri = longLog("appended.csv");
    assert.equal((await analyzeWhile(uri, () => appendFileSync(uri.fsPath, "2026-01-06,a,7\n"))).payAsYouGo, ROWS + 7);
  });

  it("of a log replaced in mid-analysis gives the new one's result", async () => {
    const [uri, next] = [longLog("replaced.csv"), write("next.csv")];
    assert.equal((await analyzeWhile(uri, () => renameSync(next.fsPath, uri.fsPath))).payAsYouGo, 18);
  });

  it("of a log deleted in mid-analysis gives a message", async () => {
    const uri = longLog("deleted.csv");
    assert.equal(await analyzeWhile(uri, () => rmSync(uri.fsPath)), undefined);
    await eventually(() => assert.match(vscode.languages.getDiagnostics(uri)[0].message, /does not exist/));
  });

  it("of an open log that is deleted leaves no figure, and ends when it is back", async () => {
    const uri = await open("gone-usage.csv");
    await lensesMatch(uri, /LADTSR/);
    rmSync(uri.fsPath);
    await lensesMatch(uri, /does not exist/);
    assert.doesNotMatch(await lensesOf(uri), /LADTSR/);
    write("gone-usage.csv");
    await lensesMatch(uri, /LADTSR 16.00/);
  });

  it("of a worker that dies gives a message, and the next run a result", async () => {
    void nextWorker().then((worker) => worker.terminate());
    const uri = await open("dying-usage.csv");
    await lensesMatch(uri, /stopped unexpectedly/);
    assert.equal((await run("costPlan.analyze", uri)).payAsYouGo, 18);
  });

  it("of a worker that dies while idle goes unnoticed", async () => {
    const uri = await open("idle-usage.csv");
    await lensesMatch(uri, /LADTSR 16.00/);
    for (const worker of workers) await worker.terminate();
    await configure("planPrice", 5);
    await lensesMatch(uri, /LADTSR 5.00/);
  });

  it("of a cancelled run ends its worker", async () => {
    const uri = longLog("cancelled.csv");
    assert.equal(await analyzeWhile(uri, () => run("costPlan.cancel", uri)), undefined);
    await eventually(() => assert.equal(workers.size, 0));
  });

  it("of fifty quick settings changes ends at the last, on the rows already read", async () => {
    const uri = await open("busy-usage.csv", LOG + "2026-01-08,a,1\n".repeat(50_000));
    await lensesMatch(uri, /LADTSR 16.00/);
    const before = [...workers];
    await Promise.all(Array.from({ length: 50 }, (_, step) => configure("planPrice", (step + 1) / 10)));
    await lensesMatch(uri, /LADTSR 5.00, saves 50,013.00 vs pay-as-you-go\n/);
    assert.deepEqual([...workers], before);
  });
});

describe("a log's memory", () => {
  afterEach(tidyUp);

  it("is freed when both its editor and its report are closed", async () => {
    const uri = await open("held-usage.csv");
    await run("costPlan.analyze", uri);
    const tabs = () => vscode.window.tabGroups.all.flatMap((group) => group.tabs);
    await eventually(() => assert.equal(tabs().length, 2));
    await vscode.window.tabGroups.close(tabs()[0]);
    assert.equal(workers.size, 1);
    await vscode.window.tabGroups.close(tabs());
    await eventually(() => assert.equal(workers.size, 0));
  });
});
