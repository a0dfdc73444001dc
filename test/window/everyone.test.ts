import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import axe from "axe-core";
import { eventually } from "../support/eventually";
import { settingsOf } from "../support/files";
import { useEditor } from "../support/use-editor";
import { hasText, THEMES } from "../support/window";

const SAMPLE = readFileSync("media/samples/team-ai-usage.csv", "utf8");

describe("the report, for everyone", () => {
  const editor = useEditor();

  async function openReport(settings) {
    const files = {
      "usage.csv": `${SAMPLE}soon,chat-model,1\n`,
      ".vscode/settings.json": settingsOf({ planPrice: 200, bundlePrice: 420, ...settings }),
    };
    const window = await editor.open(files, { file: "usage.csv", viewport: { width: 1280, height: 900 } });
    await window.lens("Analyze plan").click();
    await window.report.locator("#price-curve").waitFor();
    return window;
  }

  it("passes axe, fits its width and redraws its charts in all four theme kinds", async () => {
    const window = await openReport();
    const body = window.report.locator("body");
    await window.report.getByLabel("Bundle price").fill("400");
    await window.report.locator("details").evaluateAll((folds) => folds.forEach((fold) => (fold.open = true)));
    await body.evaluate((_, source) => void (0, eval)(source), axe.source);
    const pictures = new Set();
    for (const [name, kind] of THEMES) {
      await window.setTheme(name, kind);
      await eventually(async () => assert.equal(await window.report.locator('[aria-busy="true"]').count(), 0));
      await eventually(async () =>
        assert.ok(
          !pictures.has(await window.report.locator("#timeline canvas").evaluate((canvas) => canvas.toDataURL())),
        ),
      );
      pictures.add(await window.report.locator("#timeline canvas").evaluate((canvas) => canvas.toDataURL()));
      const { violations, passes } = await body.evaluate(() => globalThis.axe.run(document, { iframes: false }));
      assert.ok(passes.some(({ id }) => id === "color-contrast"));
      const serious = violations.filter(({ impact }) => impact === "serious" || impact === "critical");
      assert.deepEqual(
        serious.map(({ id, nodes }) => `${name}: ${id} at ${nodes[0].html}: ${nodes[0].failureSummary}`),
        [],
      );
      assert.ok(await body.evaluate(() => document.documentElement.scrollWidth <= innerWidth));
    }
    assert.equal(await window.report.locator("figure table").count(), await window.report.locator("canvas").count());
  });

  it("works from the keyboard, under a policy with nothing unsafe", async () => {
    const window = await openReport();
    const { keyboard } = window.page;
    const policy = await window.report.locator('meta[http-equiv="Content-Security-Policy"]').getAttribute("content");
    assert.ok(policy.startsWith("default-src 'none'") && !policy.includes("unsafe"));

    await window.button("Set prices").focus();
    for (const key of ["Tab", "Enter"]) await keyboard.press(key);
    await keyboard.type("100");
    await hasText(window.report.locator("#what-if-result"), /Hold the bundle/);
    for (const key of ["Tab", "Tab", "Tab", "Tab", "Tab", "End"]) await keyboard.press(key);
    await hasText(window.report.locator("#forecast"), /At that error and θ = 1,/);

    await window.report.getByLabel("Bundle price").focus();
    for (const key of ["Shift+Tab", "Enter"]) await keyboard.press(key);
    await hasText(window.report.locator("#timeline table"), /Pay as you go\s+RDTSR\s+LADTSR\s+Optimum/);
  });

  it("writes numbers and dates in the user's locale", async () => {
    const window = await openReport({ locale: "de-DE" });
    await hasText(window.figure("payAsYouGo"), /^\d\.\d{3},\d\d \$$/);
    await hasText(window.report.locator("#advice"), /As of 18\.12\.2026/);
    await hasText(window.lenses, /LADTSR \d\.\d{3},\d\d/);
  });
});
