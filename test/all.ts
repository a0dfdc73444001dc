// Runs every suite, two at a time, since an editor spends much of a test waiting. Each line says whose it is.
import { spawn } from "node:child_process";
import { once } from "node:events";
import { createInterface } from "node:readline";

const outcomes = [];

/** Resolves to whether it passed. */
async function step(name, command) {
  const start = Date.now();
  const child = spawn(command, { shell: true, stdio: ["ignore", "pipe", "pipe"] });
  for (const input of [child.stdout, child.stderr])
    createInterface({ input }).on("line", (line) => line.trim() && console.log(`[${name}] ${line}`));
  const [code] = await once(child, "close");
  outcomes.push({ name, hasPassed: code === 0, seconds: Math.round((Date.now() - start) / 1000) });
  return code === 0;
}

const install = (what) => step(`install ${what}`, `tsx scripts/install.ts ${what}`);

/** A suite whose editor could not be installed does not run, and the failed install fails the whole. */
async function suite(name, ...installs) {
  if ((await Promise.all(installs)).every(Boolean)) await step(name, `npm run --silent test:${name}`);
}

const [browser, oldest, newest] = ["browser", "oldest", "newest"].map(install);
async function restInTurn() {
  await suite("unit");
  await suite("newest", browser, newest);
  await suite("editor", browser, oldest);
}
await Promise.all([suite("window", browser, oldest), restInTurn()]);

console.log();
for (const { name, hasPassed, seconds } of outcomes)
  console.log(`${hasPassed ? "ok    " : "FAILED"} ${name} (${seconds} s)`);
process.exitCode = outcomes.every(({ hasPassed }) => hasPassed) ? 0 : 1;
