import assert from "node:assert/strict";
import { readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { eventually } from "../support/eventually";
import { settingsOf } from "../support/files";
import { useEditor } from "../support/use-editor";
import { hasText } from "../support/window";

// Each limit needs an editor of its own, and neither can hide a fault under the other, so they share one.
describe("an editor in Restricted Mode, and with no chat tools, as some forks are", () => {
  const editor = useEditor({
    workspaceTrust: true,
    userSettings: { "security.workspace.trust.startupPrompt": "never" },
  });

  it("still has the commands, the lenses and the report, at the folder's prices", async () => {
    const extensions = join(editor.scratch(), "extensions");
    const installed = readdirSync(extensions).find((name) => name.includes("cost-plan"));
    const bundle = join(extensions, installed, "dist/extension.cjs");
    writeFileSync(bundle, `"use strict"; delete require("vscode").lm.registerTool;\n${readFileSync(bundle, "utf8")}`);
    const window = await editor.open(
      { "usage.csv": "item,cost\na,30\n", ".vscode/settings.json": settingsOf({ planPrice: 12 }) },
      { file: "usage.csv" },
    );
    await hasText(window.page.locator(".statusbar"), /Restricted Mode/);
    await window.lens("Analyze plan").click();
    await eventually(async () => assert.equal(await window.figure("cost").innerText(), "12.00"));
  });
});
