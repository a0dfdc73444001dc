import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import * as vscode from "vscode";
import { eventually } from "../../support/eventually";
import { workers } from "./editor";

describe("activation", () => {
  it("registers every command, and loads no reader or forecaster", async () => {
    const extension = vscode.extensions.getExtension("cost-plan.cost-plan");
    await eventually(() => assert.ok(extension.isActive));
    const registered = await vscode.commands.getCommands();
    for (const { command } of extension.packageJSON.contributes.commands)
      assert.ok(registered.includes(command), command);

    assert.equal(workers.size, 0);
    assert.doesNotMatch(
      readFileSync(`${extension.extensionPath}/dist/extension.cjs`, "utf8"),
      /never closed|PAR1|ChargePeriodStart|meanAbsoluteError|LSTM needs/,
    );
  });
});
