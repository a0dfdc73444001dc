import { readdirSync } from "node:fs";
import { join, resolve } from "node:path";
import esbuild from "esbuild";
import { scratchFolder, settingsOf } from "../support/files";

/** Bundles the suite for the extension host, and makes the two-folder workspace that it runs in. */
export async function prepareSuite() {
  const imports = readdirSync("test/editor/suite")
    .filter((name) => name.endsWith(".test.ts"))
    .map((name) => `require("./suite/${name}");`);
  // Both editors may run it at once.
  const suite = resolve(`out/editor-suite-${process.env.COST_PLAN_EDITOR ?? "oldest"}.cjs`);
  await esbuild.build({
    stdin: {
      contents: `exports.run = () => require("./mocha-entry").runMocha(() => { ${imports.join("")} });`,
      resolveDir: "test/editor",
    },
    outfile: suite,
    bundle: true,
    platform: "node",
    external: ["vscode", "mocha"],
  });
  const scratch = scratchFolder({
    "first földer/.vscode/settings.json": settingsOf({ planPrice: 10 }),
    "second/.vscode/settings.json": settingsOf({ planPrice: 15 }),
    "two.code-workspace": {
      folders: [{ path: "first földer" }, { path: "second" }],
      settings: { "files.autoSave": "off", "files.hotExit": "off" },
    },
  });
  return { suite, scratch, workspace: join(scratch, "two.code-workspace") };
}
