import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";

/** Writes text and bytes as they are, and anything else as JSON. */
export function writeFiles(folder, files) {
  for (const [name, content] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, name)), { recursive: true });
    writeFileSync(
      join(folder, name),
      typeof content === "string" || content instanceof Uint8Array ? content : JSON.stringify(content, undefined, 2),
    );
  }
  return folder;
}

let root;

/** A folder with these files, which lasts until the process ends. */
export function scratchFolder(files = {}) {
  if (!root) {
    root = mkdtempSync(join(tmpdir(), "cost-plan-test-"));
    process.on("exit", () => rmSync(root, { recursive: true, force: true, maxRetries: 5 }));
  }
  return writeFiles(mkdtempSync(join(root, "f-")), files);
}

export const settingsOf = (values) =>
  Object.fromEntries(Object.entries(values).map(([key, value]) => [`costPlan.${key}`, value]));
