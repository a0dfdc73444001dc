import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { eventually } from "../support/eventually";
import { settingsOf, writeFiles } from "../support/files";
import { useEditor } from "../support/use-editor";
import { hasText } from "../support/window";

const LOG = "time,item,cost_usd\n2026-01-05,gpu,6\n2026-01-06,gpu,6\n2026-01-15,gpu,6\n";
const FILES = { "usage.csv": LOG, ".vscode/settings.json": settingsOf({ planPrice: 10 }) };

async function showsFigures(window, figures) {
  for (const [id, text] of Object.entries(figures))
    await eventually(async () => assert.equal(await window.figure(id).innerText(), text));
}

describe("in the editor's window", () => {
  const editor = useEditor();

  it("a lens opens the report, which follows a price changed in the Settings UI", async () => {
    const window = await editor.open(FILES, { file: "usage.csv" });
    await window.lens("Analyze plan").click();
    await showsFigures(window, {
      payAsYouGo: "$18.00",
      cost: "$16.00",
      savings: "$2.00",
      optimum: "$10.00",
      optGap: "$6.00",
    });
    await hasText(window.report.locator("#answer"), /take the plan for gpu.*only 11 days/s);

    await window.report.getByRole("button", { name: "See the decisions" }).click();
    await hasText(window.report.locator("#lanes"), /LADTSR\s*The optimum.*The plan for gpu/s);
    await window.report.locator("#decisions .link", { hasText: "3" }).click();
    await hasText(window.page.locator(".statusbar"), /Take a plan, save \$.*Ln 3, Col 1/s);

    await (await window.setting("costPlan.planPrice")).locator("input").fill("15");
    await showsFigures(window, { cost: "$27.00", savings: "-$9.00", optimum: "$15.00", optGap: "$12.00" });
    await hasText(window.report.locator("#savings"), /a loss/);
    await window.page.locator(".tab", { hasText: /^usage.csv/ }).click();
    await hasText(window.lenses, /loses \$9.00/);
  });

  it("an unrecognized table leads to an exported report, with no JSON to edit", async () => {
    const table =
      "Wann;Wer;Was;Betrag\n05/01/2026;ann;</script>=1+1;6,50\n06/01/2026;bob;</script>=1+1;6,50\n07/01/2026;ann;disk;1,00\n";
    const window = await editor.open(
      { "März (1).csv": table, ".vscode/settings.json": '{\n  // mine\n  "costPlan.theta": 0.5\n}' },
      { file: "März (1).csv" },
    );
    await window.page.getByRole("button", { name: "Analyze plan" }).click();
    await hasText(window.report.locator("#failure"), /"Betrag" holds numbers/);

    await window.button("Choose columns").click();
    await hasText(window.picker, /Wann.*05\/01\/2026/s);
    await window.choose("says when", "Wann");
    await window.choose("plan would cover", "Was");
    await window.choose("has the cost", "Betrag");
    await hasText(window.picker, /05\/01\/2026 is 5 January 2026/);
    await window.choose("dates written", "Day first");
    await hasText(window.report.locator("#recommendation"), /^This usage costs 14.00 in 3 days/);

    await window.command("Cost Plan: Set prices");
    await window.choose("How long", "month");
    await hasText(window.picker, /It costs 13.00 a month as you go/);
    await window.choose("on offer", "Plan for </script>=1+1");
    await window.type("what does it cost", "8");
    await window.choose("on offer", "Save these prices");
    await window.choose("Where", "For this log only");
    await showsFigures(window, { payAsYouGo: "14.00", cost: "15.50", optimum: "9.00" });

    await window.openForm();
    await window.report.getByLabel("Bundle price").fill("5");
    await showsFigures(window, { cost: "5.00", optimum: "5.00" });
    await hasText(window.report.locator("#price-curve"), /wins below 9.00 a month/);
    assert.doesNotMatch(JSON.stringify(window.savedSettings()), /bundlePrice/);
    await window.button("Save to settings").click();
    await window.choose("Where", "For every log in the folder");
    await window.report.locator("#unsaved").waitFor({ state: "detached" });
    assert.deepEqual(
      window.savedSettings(),
      settingsOf({
        theta: 0.5,
        bundlePrice: 5,
        overrides: [
          {
            files: "./März \\(1\\).csv",
            columns: { time: "Wann", item: "Was", cost: "Betrag" },
            dateOrder: "dmy",
            planPrices: { "</script>=1+1": 8 },
          },
        ],
      }),
    );
    assert.match(readFileSync(join(window.folder, ".vscode/settings.json"), "utf8"), /\/\/ mine/);

    const exported = async (kind, name) => {
      await window.button("Export").click();
      await window.choose("exported", kind);
      await eventually(async () => assert.ok((await window.picker.locator("input").inputValue()).endsWith(name)));
      await window.picker.getByRole("button", { name: "OK" }).click();
      return eventually(() => readFileSync(join(window.folder, name), "utf8") || assert.fail("not written yet"));
    };
    assert.match(await exported("Decisions", "März (1)-decisions.csv"), /"bundle",,5,14,9,/);
    assert.equal(JSON.parse(await exported("Result", "März (1)-result.json")).optimum.cost, 5);
    await exported("Report", "März (1)-report.html");

    const page = await window.page.context().newPage();
    const faults = [];
    page.on("console", (message) => message.type() === "error" && faults.push(message.text()));
    page.on("pageerror", (error) => faults.push(error.message));
    page.on("request", (request) => request.isNavigationRequest() || faults.push(request.url()));
    await page.goto(pathToFileURL(join(window.folder, "März (1)-report.html")).href);
    await page.getByText("All offers, and how they would have done").click();
    await hasText(page.locator("main"), /Change nothing yet.*The bundle.*The plan for <\/script>=1\+1/s);
    await eventually(async () =>
      assert.ok(
        await page
          .locator("#timeline canvas")
          .evaluate((canvas) =>
            canvas.getContext("2d").getImageData(0, 0, canvas.width, canvas.height).data.some(Boolean),
          ),
      ),
    );
    assert.deepEqual(faults, []);
    assert.equal(readFileSync(join(window.folder, "März (1).csv"), "utf8"), table);
  });

  it("a click on a lens reaches its own log, even just after the lenses were made anew", async () => {
    const rows = "2026-01-20,gpu,1\n".repeat(300);
    const window = await editor.open(
      { ...FILES, "usage.csv": LOG + rows, "other-usage.csv": LOG },
      { file: "other-usage.csv" },
    );
    await window.lens("Analyze plan").click();
    await showsFigures(window, { payAsYouGo: "$18.00" });
    await window.page.locator(".tab", { hasText: /^other-usage/ }).click();
    await window.openFile("usage.csv");
    await hasText(window.lenses, /saves \$302.00/);

    // A lens that is out of sight keeps its old command when the others are renewed.
    await window.page.keyboard.press("ControlOrMeta+End");
    writeFiles(window.folder, { "usage.csv": `${LOG}${rows}2026-03-21,gpu,50\n` });
    await hasText(window.lenses, /saved \$40.00/);
    // The click comes in the very frame in which the lens shows again.
    await window.lens("Analyze plan").evaluate((link) => {
      const observer = new MutationObserver(() => {
        if (!link.parentElement.hasAttribute("monaco-visible-content-widget")) return;
        observer.disconnect();
        const { x, y } = link.getBoundingClientRect();
        for (const type of ["pointerdown", "mousedown", "pointerup", "mouseup"])
          link.dispatchEvent(
            new PointerEvent(type, { bubbles: true, view: globalThis, clientX: x + 5, clientY: y + 5, detail: 1 }),
          );
      });
      observer.observe(link.parentElement, { attributes: true });
    });
    await window.page.keyboard.press("ControlOrMeta+Home");
    await showsFigures(window, { payAsYouGo: "$368.00" });

    // The report has the focus now, and the click is in another group.
    await window.page.locator(".tab", { hasText: "Cost Plan: other" }).click();
    await showsFigures(window, { payAsYouGo: "$18.00" });
    await window.lens("Analyze plan").click();
    await showsFigures(window, { payAsYouGo: "$368.00" });
  });

  it("an item's price can be added in the Settings UI", async () => {
    const window = await editor.open(FILES, { file: "usage.csv" });
    const setting = await window.setting("costPlan.planPrices");
    await setting.getByText("Add Item").click();
    await setting.getByPlaceholder("Key").fill("gpu");
    await setting.getByPlaceholder("Value").fill("4.5");
    await setting.getByText("OK").click();
    await eventually(() => assert.deepEqual(window.savedSettings()["costPlan.planPrices"], { gpu: 4.5 }));
  });

  it("a what-if survives hiding and a reload, and resets", async () => {
    const window = await editor.open(FILES, { file: "usage.csv" });
    await window.lens("Analyze plan").click();
    await window.openForm();
    await window.unfold("Period, strategy");
    await window.report.getByLabel("Period", { exact: true }).selectOption("day");
    await window.report.getByLabel("Strategy", { exact: true }).selectOption("rdtsr");
    await showsFigures(window, { cost: "$18.00", optimum: "$18.00" });
    await hasText(window.lenses, /LADTSR \$16.00/);

    await window.command("File: New Untitled Text File");
    await window.page.locator(".tab.active", { hasText: "Untitled" }).waitFor();
    await window.page.locator(".tab", { hasText: "Cost Plan" }).click();
    await hasText(window.report.locator("#cost"), /RDTSR cost\s+\$18.00/);

    await window.reload();
    await hasText(window.report.locator("#cost"), /RDTSR cost\s+\$18.00/);
    await window.button("Reset").click();
    await hasText(window.report.locator("#cost"), /LADTSR cost\s+\$16.00/);
  });
});

// These rest on our page and our worker, so one release of the editor is enough for them.
describe("the report's own controls", () => {
  const editor = useEditor();

  it("training the LSTM shows its progress, and can be cancelled", async () => {
    const window = await editor.open({ ...FILES, "usage.csv": `${LOG}2026-12-31,gpu,6\n` }, { file: "usage.csv" });
    await window.lens("Analyze plan").click();
    await window.openForm();
    await window.unfold("Period, strategy");
    await window.report.getByLabel("Period", { exact: true }).selectOption("day");
    await window.report.getByLabel("Forecaster", { exact: true }).selectOption("lstm");
    await hasText(window.report.locator("#working"), /Training the LSTM \d+%/);
    await window.button("Cancel").click();
    await hasText(window.report.locator("#failure"), /cancelled/);
    await window.button("Reset").click();
    await showsFigures(window, { payAsYouGo: "$24.00" });
  });

  it("the same picker changes what counts as an item", async () => {
    const window = await editor.open(
      { "usage.csv": "date,model,user,cost\n2026-01-05,large,ann,6\n" },
      { file: "usage.csv" },
    );
    await window.lens("Analyze plan").click();
    await window.unfold("What was read");
    await window.report.locator("#reading").getByText("Choose columns").click();
    await window.choose("What should change", "Item");
    await window.choose("plan would cover", "user");
    await hasText(window.report.locator("#reading"), /item: user/);
  });

  it("the report pages and filters 10,000 items and purchases", async () => {
    const rows = Array.from({ length: 10_000 }, (_, item) => `2026-01-05,item-${item},20`);
    const window = await editor.open(
      { ...FILES, "usage.csv": ["time,item,cost", ...rows].join("\n") },
      { file: "usage.csv" },
    );
    await window.lens("Analyze plan").click();
    await showsFigures(window, { cost: "100,000.00" });
    assert.ok((await window.report.locator("tr").count()) < 100);
    await window.report.getByLabel("Filter: Decisions").fill("item-9999");
    await hasText(window.report.locator("#decisions tbody"), /^Jan 5, 2026\s+line 10001\s+The plan for item-9999/);
  });
});
