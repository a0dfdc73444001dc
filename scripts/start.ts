// Opens a copy of the samples with the extension loaded. `npm start -- FOLDER` opens that folder instead.
import { execFileSync, spawn } from "node:child_process";
import { randomBytes } from "node:crypto";
import { cpSync, existsSync, mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { startCodeServer } from "./code-server";
import { npm } from "./editors";
import { findOnPath } from "./find-on-path";

const samples = resolve("out", "samples");
if (!existsSync(samples)) cpSync("media/samples", samples, { recursive: true });
const folder = process.argv[2] ? resolve(process.env.INIT_CWD ?? ".", process.argv[2]) : samples;
const openFile = folder === samples ? join(samples, "developer-usage.csv") : undefined;
const code = findOnPath("code");

if (code) {
  const args = ["--new-window", `--extensionDevelopmentPath=${resolve(".")}`, folder, ...(openFile ? [openFile] : [])];
  // On Windows `code` is a batch file, which only a shell can run.
  if (process.platform === "win32")
    execFileSync(
      `"${code}"`,
      args.map((arg) => `"${arg}"`),
      { stdio: "inherit", shell: true },
    );
  else execFileSync(code, args, { stdio: "inherit" });
} else {
  npm(["run", "--silent", "package", "--", "--out", "out/cost-plan.vsix"], {
    stdio: ["ignore", "ignore", "inherit"],
  });
  const scratch = mkdtempSync(join(tmpdir(), "cost-plan-start-"));
  const password = randomBytes(12).toString("hex");
  const server = await startCodeServer({ scratch, vsix: resolve("out/cost-plan.vsix"), password });
  process.on("exit", () => rmSync(scratch, { recursive: true, force: true, maxRetries: 3 }));
  const url = server.urlOf(folder, openFile ? { openFile } : {});
  console.log(`\nCost Plan is running. Stop it with Ctrl+C.\n\n  Address:  ${url}\n  Password: ${password}\n`);
  const opener =
    process.platform === "darwin"
      ? "open"
      : (process.env.DISPLAY ?? process.env.WAYLAND_DISPLAY) && findOnPath("xdg-open");
  if (opener) spawn(opener, [url], { stdio: "ignore" });
}
