import assert from "node:assert/strict";
import { appendFileSync } from "node:fs";
import { join } from "node:path";
import { counted, jsonl, meta, PRIVATE, prompt, reply, turn } from "../support/agent-logs";
import { eventually } from "../support/eventually";
import { writeFiles } from "../support/files";
import { useEditor } from "../support/use-editor";
import { hasText } from "../support/window";

const COMMAND = "Analyze my coding-agent usage";
const at = (day, hour) => new Date(Date.UTC(2026, 0, day, hour, 30)).toISOString();

/** Forty days with one stretch of work each: $3 on most, and $12 on every fourth. */
function workDays() {
  const days = Array.from({ length: 40 }, (_, index) => index + 1);
  return Object.fromEntries(
    days.map((day) => {
      const hours = day % 4 === 0 ? [9, 10, 11, 12] : [9];
      const cwd = day % 2 === 0 ? "/home/me/shop" : "/home/me/blog";
      const records = hours.flatMap((hour) => [
        prompt(at(day, hour)),
        reply(`${day}-${hour}`, at(day, hour), {}, { cwd }),
      ]);
      return [`projects/${cwd.replaceAll("/", "-")}/day-${day}.jsonl`, jsonl(records)];
    }),
  );
}

describe("coding agents' logs, in the editor's window", () => {
  const editor = useEditor();

  it("with no folder open, the command leads to how often a 5-hour limit is hit, and saves to user settings", async () => {
    const window = await editor.open(undefined, { fresh: true });
    const { claude } = window.agentHomes;
    writeFiles(claude, { ...workDays(), "stats-cache.json": { firstSessionDate: "2025-09-10T12:00:00.000Z" } });
    await window.command(COMMAND);
    await hasText(window.picker, new RegExp(`Claude Code\\s+Reads ${join(claude, "projects")}`));
    assert.doesNotMatch(await window.picker.innerText(), /Codex/);
    await window.choose("Whose logs", "Claude Code");
    await hasText(window.page.locator(".tabs-container"), /Cost Plan: Claude Code/);
    await hasText(window.report.locator(".warnings"), /older logs are gone: you have used it since Sep 10, 2025/);
    await hasText(window.report.locator(".templates button").first(), /Claude/);

    await window.template("Claude").click();
    await window.report.locator("#template").waitFor();
    await window.report.getByLabel("At most, limit 1 of offer 1").fill("10");
    await hasText(window.report.locator("main"), /limit per 5 hours hit in 10 of 40 windows/);
    await hasText(window.figure("payAsYouGo"), /\$210\.00/);

    await window.button("Save to settings").click();
    await window.choose("Where", "For the logs of Claude Code only");
    await window.report.locator("#unsaved").waitFor({ state: "detached" });
    const [{ files, offers }] = window.userSettings()["costPlan.overrides"];
    assert.equal(files, `${claude}/projects/**`);
    assert.deepEqual(offers[0].limits, [{ amount: 10, per: "5 hours" }]);

    appendFileSync(join(claude, "projects/-home-me-shop/day-40.jsonl"), `${jsonl(reply("late", at(40, 20)))}{"mess`);
    await hasText(window.figure("payAsYouGo"), /\$213\.00/);

    await window.command("Cost Plan: Choose columns");
    await hasText(window.picker, /project\s*blog {1,2}· {1,2}shop/);
    await window.choose("plan would cover", "project");
    await window.unfold("What was read");
    await hasText(window.report.locator("#reading"), /item: project/);
    assert.ok(!(await window.report.locator("body").innerHTML()).includes(PRIVATE));
  });

  it("says where it looked, and then keeps Codex's settings whole when its archive appears", async () => {
    const window = await editor.open({});
    const { codex } = window.agentHomes;
    await window.command(COMMAND);
    await hasText(window.page.locator(".notifications-toasts"), /Claude Code has no logs in .*CLAUDE_CONFIG_DIR/s);
    await window.command("Notifications: Clear All Notifications");

    const thread = (day, model) =>
      jsonl(meta(at(day, 8), `t${day}`), turn(at(day, 8), model), counted(at(day, 9), 1, 1));
    writeFiles(codex, { "sessions/a.jsonl": thread(1, "gpt-5"), "sessions/b.jsonl": thread(2, "house") });
    await window.command(COMMAND);
    await window.choose("Whose logs", "Codex");
    await hasText(window.report.locator(".warnings"), /No price is known for "house".*50% of the tokens/);
    await window.report.getByRole("button", { name: "Set token prices" }).click();
    await window.type("a million input tokens", "10");
    await window.type("a million output tokens", "20");
    await window.type("read from the cache", "0");
    await eventually(() =>
      assert.deepEqual(window.userSettings()["costPlan.tokenPrices"], {
        house: { input: 10, output: 20, cacheRead: 0 },
      }),
    );

    await hasText(window.report.locator("#recommendation"), /\$3\.24/);
    await window.template("ChatGPT").click();
    await window.button("Save to settings").click();
    await window.choose("Where", "For the logs of Codex only");
    await window.report.locator("#unsaved").waitFor({ state: "detached" });
    writeFiles(codex, { "archived_sessions/c.jsonl": thread(3, "gpt-5") });
    await window.command("View: Close All Editors");
    await window.command(COMMAND);
    await window.choose("Whose logs", "Codex");
    await window.unfold("What was read");
    await hasText(window.report.locator("#reading"), /archived_sessions\/c\.jsonl.*3 rows/s);
  });
});

describe("tokens in a log that is open, in the editor's window", () => {
  const editor = useEditor();

  it("shows no conversation in the problems or hovers of an open log, and prices a table from its lens", async () => {
    const broken = `{"message":{"content":"${PRIVATE}","usage":{"input_tokens":${PRIVATE}}}}\n`;
    const log = jsonl(reply("a", at(1, 9))) + broken + jsonl(reply("a", at(1, 9)), reply("b", at(2, 9)));
    const table = "time,model,input_tokens,output_tokens\n2026-01-14,large,0,2000000\n";
    const window = await editor.open({ "usage.jsonl": log, "usage.csv": table }, { file: "usage.jsonl" });
    await window.lens("Analyze plan").waitFor();
    await window.command("Problems: Focus on Problems View");
    await hasText(window.page.locator(".markers-panel"), /The line is not valid JSON/);
    assert.ok(!(await window.page.locator(".markers-panel").innerText()).includes(PRIVATE));
    const hover = window.page.locator(".monaco-hover:visible");
    await window.page.locator(".view-line", { hasText: "msg_b" }).hover({ position: { x: 40, y: 5 } });
    await hasText(hover, /claude-sonnet-4-5-20250929: \$3\.00 paid as you go/);
    assert.ok(!(await hover.innerText()).includes(PRIVATE));

    await window.page.locator(".explorer-folders-view").getByText("usage.csv").click();
    await window.lens("Set token prices").click();
    await window.type("a million output tokens", "15");
    await hasText(window.lenses, /30\.00 in 1 day/);
    assert.deepEqual(window.savedSettings()["costPlan.tokenPrices"], { large: { output: 15 } });
  });

  it("prices a table's tokens in the place of its cost, with no question about a unit price", async () => {
    const table = "time,model,input_tokens,output_tokens,cost\n2026-01-14,gpt-5,0,2000000,0.50\n";
    const window = await editor.open({ "usage.csv": table }, { file: "usage.csv" });
    await hasText(window.lenses, /0\.50 in 1 day/);
    await window.command("Cost Plan: Choose columns");
    await window.choose("What should change", "Cost");
    await window.choose("has the cost", "No cost");
    await window.choose("has the quantity", "price the tokens");
    await hasText(window.lenses, /\$20\.00 in 1 day/);
  });
});
