import { appendFileSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import Mocha from "mocha";
import * as vscode from "vscode";

/** Runs inside the extension host. In a browser its console goes nowhere useful, so it reports through files too. */
export async function runMocha(defineTests) {
  const scratch = dirname(vscode.workspace.workspaceFile.fsPath);
  const say = (line) => {
    console.log(line);
    appendFileSync(join(scratch, "report.txt"), `${line}\n`);
  };
  function reporter(runner) {
    runner.on("pass", (test) => say(`  ok      ${test.fullTitle()}`));
    runner.on("fail", (test, error) => say(`  FAILED  ${test.fullTitle()}\n${error.stack}`));
  }
  const mocha = new Mocha({
    timeout: 120_000,
    reporter,
    forbidOnly: true,
    forbidPending: true,
    failZero: true,
    grep: process.env.COST_PLAN_GREP,
  });
  mocha.suite.emit("pre-require", globalThis, "suite", mocha);
  defineTests();
  const { failures, passes } = await new Promise((resolve) => {
    const runner = mocha.run((count) => resolve({ failures: count, passes: runner.stats.passes }));
  });
  say(`${passes} passed, ${failures} failed`);
  writeFileSync(join(scratch, "failures.txt"), String(failures));
  if (failures > 0) throw new Error(`${failures} editor tests failed.`);
}
