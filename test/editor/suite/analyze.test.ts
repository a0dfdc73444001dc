import assert from "node:assert/strict";
import { gzipSync } from "node:zlib";
import * as vscode from "vscode";
import { eventually } from "../../support/eventually";
import { configure, lensesMatch, LOG, open, run, tidyUp, uriOf, write } from "./editor";

const reportTabs = () =>
  vscode.window.tabGroups.all
    .flatMap(({ tabs }) => tabs)
    .filter(({ input }) => input instanceof vscode.TabInputWebview)
    .map(({ label }) => label);

describe("Analyze plan", () => {
  afterEach(tidyUp);

  it("works on a file of any name, opens one report, and gives the file lenses", async () => {
    const uri = await open("notes (1).txt");
    assert.equal((await run("costPlan.analyze")).strategies.rdtsr.cost, 16);
    await run("costPlan.analyze", uri);
    await eventually(() => assert.deepEqual(reportTabs(), ["Cost Plan: notes (1).txt"]));
    await lensesMatch(uri, /LADTSR 16.00/);
  });

  it("works on unsaved text, with the first folder's prices", async () => {
    await vscode.window.showTextDocument(await vscode.workspace.openTextDocument({ content: LOG }));
    assert.equal((await run("costPlan.analyze")).optimum.cost, 10);
  });

  it("works on the side of a comparison that has the focus", async () => {
    await run("vscode.diff", write("before.txt"), write("after.txt", `${LOG}2026-01-08,a,2\n`));
    await eventually(() => assert.match(vscode.window.activeTextEditor.document.uri.path, /after.txt$/));
    assert.equal((await run("costPlan.analyze")).payAsYouGo, 20);
  });

  it("takes a selection, or a folder, as one log", async () => {
    const parts = [write("bill/1.csv"), write("bill/2.csv.gz", gzipSync("time,item,cost\n2026-02-05,a,1"))];
    write("bill/manifest.json", "{}");
    assert.equal((await run("costPlan.analyze", parts[0], parts)).payAsYouGo, 19);
    assert.equal((await run("costPlan.analyze", uriOf("bill"))).payAsYouGo, 19);
  });

  it("reads a file that is not on disk", async () => {
    const bytes = Buffer.from(LOG);
    const stat = () => ({ type: vscode.FileType.File, size: bytes.length, mtime: 1, ctime: 1 });
    const provider = {
      stat,
      readFile: () => bytes,
      watch: () => new vscode.Disposable(() => undefined),
      onDidChangeFile: new vscode.EventEmitter().event,
    };
    const unused = Object.fromEntries(
      ["readDirectory", "createDirectory", "writeFile", "delete", "rename"].map((name) => [name, assert.fail]),
    );
    const registration = vscode.workspace.registerFileSystemProvider(
      "memory",
      { ...provider, ...unused },
      { isReadonly: true },
    );
    assert.equal((await run("costPlan.analyze", vscode.Uri.parse("memory:/usage.csv"))).payAsYouGo, 18);
    registration.dispose();
  });

  for (const [name, rows, padding] of [
    ["300,001 lines", 300_000, ""],
    ["over 50 MB", 60_000, "x".repeat(900)],
  ]) {
    it(`works on a log of ${name} from the menu and the palette`, async () => {
      const uri = write(
        `large-${rows}.csv`,
        `time,item,cost,note\n${`2026-01-05,a,0.5,${padding}\n`.repeat(rows - 1)}2026-01-06,a,0.5,`,
      );
      assert.equal((await run("costPlan.analyze", uri, [uri])).payAsYouGo, rows / 2);
      await run("workbench.action.closeAllEditors");
      await run("vscode.open", uri);
      await eventually(() =>
        assert.equal(vscode.window.tabGroups.activeTabGroup.activeTab?.label, `large-${rows}.csv`),
      );
      assert.equal((await run("costPlan.analyze")).payAsYouGo, rows / 2);
    });
  }

  it("trains the LSTM in its worker", async () => {
    const rows = Array.from({ length: 14 }, (_, day) => `2026-01-${10 + day},a,${5 + (day % 3)}`);
    await configure("overrides", [{ files: "daily.csv", period: "day", forecaster: "lstm" }]);
    const { periods } = await run("costPlan.analyze", write("daily.csv", ["time,item,cost", ...rows].join("\n")));
    assert.ok(!Number.isInteger(periods.at(-1).forecast));
  });

  it("copies a Markdown summary", async () => {
    await run("costPlan.copySummary", write("copy.csv"));
    assert.match(
      await vscode.env.clipboard.readText(),
      /^## Cost Plan: copy.csv.*\| RDTSR \| 16.00 \| 2.00 \| 6.00 \|/s,
    );
  });
});

describe("the chat tool", () => {
  afterEach(tidyUp);
  const invoke = async (input) =>
    JSON.parse((await vscode.lm.invokeTool("costPlan_analyze", { input })).content[0].value);

  it("gives the report's figures at the prices it is given, and saves nothing", async () => {
    const uri = write("chat.csv");
    const answer = await invoke({ path: "chat.csv", planPrice: 13 });
    assert.equal((await invoke({ path: uri.fsPath })).optimum.cost, 10);
    await configure("planPrice", 13);
    const { verdict, strategies } = await run("costPlan.analyze", uri);
    assert.deepEqual(
      [answer.verdict, answer.strategies.ladtsr.cost, answer.optimum.cost],
      [verdict, strategies.ladtsr.cost, 13],
    );
  });

  it("takes offers, and gives the recommendation and their comparison", async () => {
    write("offers.csv", `${LOG}2026-02-05,a,50\n`);
    const offers = [{ name: "Small", price: 5, term: "1 month", includes: 8 }];
    const { recommendation, holding, comparison } = await invoke({ path: "offers.csv", planPrice: 0, offers });
    assert.deepEqual(
      [recommendation.offers[0].offer, holding.offers[0].overage, comparison.rows[0].name],
      ["Small", 52, "Small"],
    );
  });

  it("names what is wrong with a call", async () => {
    await assert.rejects(invoke({ path: "nowhere.csv" }), /no workspace folder/);
    await assert.rejects(invoke({ path: write("chat.csv").fsPath, theta: 3 }), /costPlan.theta/);
  });
});
