// Runs the editor suite in desktop VS Code, which @vscode/test-electron downloads.
import { join, resolve } from "node:path";
import { runTests } from "@vscode/test-electron";
import { prepareSuite } from "./prepare";

const { suite, scratch, workspace } = await prepareSuite();
await runTests({
  extensionDevelopmentPath: resolve("."),
  extensionTestsPath: suite,
  launchArgs: [workspace, "--disable-extensions", `--user-data-dir=${join(scratch, "user-data")}`],
});
