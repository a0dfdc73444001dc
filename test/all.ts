// Runs every suite, or those whose names hold the argument. Two run at a time, since an editor spends much of a test
// waiting, and each line says whose it is.
import { spawn } from "node:child_process";
import { once } from "node:events";
import { createInterface } from "node:readline";

const AT_ONCE = 2;
/** The longest starts first. */
const SUITES = [
  { name: "window", script: 'test:window -- --grep "default settings" --invert', editor: "oldest" },
  // The other core has an editor on it, and a second process would only load and compile everything again.
  { name: "unit", script: "test:unit -- --jobs 1" },
  { name: "newest window", script: 'test:window -- --grep "^in the editor"', editor: "newest" },
  { name: "newest editor", script: "test:editor", editor: "newest" },
  { name: "editor", script: "test:editor", editor: "oldest" },
];

const outcomes = [];

/** Resolves to whether it passed. */
async function step(name, command, environment) {
  const start = Date.now();
  const env = { ...process.env, ...environment };
  const child = spawn(command, { shell: true, env, stdio: ["ignore", "pipe", "pipe"] });
  for (const input of [child.stdout, child.stderr])
    createInterface({ input }).on("line", (line) => line.trim() && console.log(`[${name}] ${line}`));
  const [code] = await once(child, "close");
  outcomes.push({ name, hasPassed: code === 0, seconds: Math.round((Date.now() - start) / 1000) });
  return code === 0;
}

const waiting = SUITES.filter(({ name }) => name.includes(process.argv[2] ?? ""));
if (waiting.length === 0) throw new Error(`No suite is named ${process.argv[2]}.`);

const needsOf = ({ editor }) => (editor ? ["browser", editor] : []);
const needs = [...new Set(waiting.flatMap(needsOf))];
const installs = new Map(needs.map((what) => [what, step(`install ${what}`, `tsx scripts/install.ts ${what}`)]));

async function runInTurn() {
  while (waiting.length > 0) {
    const suite = waiting.shift();
    // An install that failed fails the whole, and its suites do not run.
    const installed = await Promise.all(needsOf(suite).map((what) => installs.get(what)));
    if (installed.every(Boolean))
      await step(suite.name, `npm run --silent ${suite.script}`, { COST_PLAN_EDITOR: suite.editor });
  }
}
await Promise.all(Array.from({ length: AT_ONCE }, runInTurn));

console.log();
for (const { name, hasPassed, seconds } of outcomes)
  console.log(`${hasPassed ? "ok    " : "FAILED"} ${name} (${seconds} s)`);
process.exitCode = outcomes.every(({ hasPassed }) => hasPassed) ? 0 : 1;
