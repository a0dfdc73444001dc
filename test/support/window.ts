// Drives the real editor's window, with the packaged extension installed.
import assert from "node:assert/strict";
import { mkdirSync, mkdtempSync, readdirSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { parse } from "jsonc-parser";
import { version } from "../../package.json";
import { launchBrowser } from "../../scripts/browser";
import { startCodeServer } from "../../scripts/code-server";
import { AGENTS } from "../../src/logs/agents/all";
import { eventually } from "./eventually";
import { writeFiles } from "./files";
import { QUIET_SETTINGS } from "./quiet-settings";

const SETTINGS_FILE = ".vscode/settings.json";
const WIDE = { width: 1500, height: 950 };
/** A window takes several times longer to start than anything that happens in it. */
const STARTING = { timeout: 120_000 };
/** Puts a window back as it opened. */
const RESET = {
  key: "F8",
  command: "runCommands",
  args: {
    commands: [
      "workbench.action.closeQuickOpen",
      "workbench.action.closeAllEditors",
      "workbench.action.editorLayoutSingle",
      "notifications.clearAll",
      "workbench.action.closePanel",
      "workbench.files.action.focusFilesExplorer",
    ],
  },
};

export async function startEditor({ isQuiet = true, userSettings: given, ...options } = {}) {
  const scratch = mkdtempSync(join(tmpdir(), "cost-plan-window-"));
  // No test may find the logs of this machine's own coding agents.
  const agentHomes = Object.fromEntries(AGENTS.map(({ id }) => [id, join(scratch, id)]));
  const environment = {
    CLAUDE_CONFIG_DIR: agentHomes.claude,
    CODEX_HOME: agentHomes.codex,
    COPILOT_HOME: agentHomes.copilot,
    GEMINI_CLI_HOME: agentHomes.gemini,
    PI_CODING_AGENT_DIR: agentHomes.pi,
    PI_CODING_AGENT_SESSION_DIR: "",
  };
  const server = await startCodeServer({
    scratch,
    vsix: resolve(`cost-plan-${version}.vsix`),
    environment,
    userSettings: { ...(isQuiet && QUIET_SETTINGS), ...given },
    ...options,
  });
  const user = writeFiles(join(scratch, "user-data", "User"), { "keybindings.json": [RESET] });
  const userSettings = readFileSync(join(user, "settings.json"), "utf8");
  const browser = await launchBrowser();
  let folders = 0;
  let shared;

  /** Undoes what an earlier test left outside its folder. */
  function resetUser() {
    for (const home of Object.values(agentHomes)) rmSync(home, { recursive: true, force: true });
    if (readFileSync(join(user, "settings.json"), "utf8") !== userSettings)
      writeFiles(user, { "settings.json": userSettings });
  }

  /** Opens a window on a new folder with these files, or with no files on no folder. */
  async function open(
    files,
    { file, folder = files && join(scratch, `workspace ${++folders} é`), viewport = WIDE, ...page } = {},
  ) {
    resetUser();
    if (folder) mkdirSync(folder, { recursive: true });
    if (files) writeFiles(folder, files);
    const context = await browser.newContext({ viewport, ...page });
    context.setDefaultTimeout(40_000);
    const window = new EditorWindow(await context.newPage(), folder, user, agentHomes);
    await window.page.goto(server.urlOf(folder, file ? { openFile: join(folder, file) } : {}), STARTING);
    await window.page.locator(".monaco-workbench .statusbar").waitFor(STARTING);
    if (file) await window.page.locator(".monaco-editor .view-line").first().waitFor(STARTING);
    return window;
  }

  return {
    browser,
    scratch,
    open,
    sharedWindow: () => (shared?.page.isClosed() ? undefined : shared),
    /** The same in one window that stays open, since starting one takes longer than most tests do. */
    async reuse(files, { file, viewport = WIDE } = {}) {
      if (!shared || shared.page.isClosed()) {
        shared = await open({ "usage.csv": "item,cost\na,1" }, { file: "usage.csv" });
        // Extensions that are still starting would redraw the Settings editor and the palette under a test.
        await shared.lens("Analyze plan").waitFor(STARTING);
      }
      await shared.page.setViewportSize(viewport);
      resetUser();
      await shared.startOver(files, `test ${++folders}.`);
      if (file) await shared.openFile(file);
      return shared;
    },
    async stop() {
      await browser.close();
      server.stop();
      rmSync(scratch, { recursive: true, force: true, maxRetries: 5 });
    },
  };
}

export async function hasText(locator, pattern) {
  await eventually(async () =>
    assert.match((await locator.allInnerTexts()).join("\n").replaceAll("\u00a0", " "), pattern),
  );
}

export class EditorWindow {
  constructor(page, folder, userFolder, agentHomes) {
    this.page = page;
    this.folder = folder;
    this.userFolder = userFolder;
    this.agentHomes = agentHomes;
    this.report = page.locator("iframe.webview:visible").last().contentFrame().frameLocator("#active-frame");
    this.picker = page.locator(".quick-input-widget");
    // Lenses without links are the editor's memory of an earlier file.
    this.lenses = page.locator(".codelens-decoration:has(a)");
  }

  /**
   * Empties the window and its folder. It waits until the editor has the new settings, which its title shows, and the
   * Explorer the new files, which one more that is written last shows. Until then their rows can move under a click.
   */
  async startOver(files, title) {
    const { page, folder } = this;
    await page.bringToFront();
    await page.keyboard.press(RESET.key);
    await eventually(async () => assert.equal(await page.locator(".tab").count(), 0));
    for (const name of readdirSync(folder)) if (name !== ".vscode") rmSync(join(folder, name), { recursive: true });
    const given = files[SETTINGS_FILE] ?? {};
    const text = typeof given === "string" ? given : JSON.stringify(given, undefined, 2);
    // A window that has just reloaded is not watching its folder yet, and misses what is written before it does.
    const briefly = { timeout: 5000 };
    let tries = 0;
    await eventually(async () => {
      writeFiles(folder, { ...files, [SETTINGS_FILE]: text.replace("{", `{ "window.title": "${title}",`) });
      const last = `.${title}done ${++tries}`;
      writeFiles(folder, { [last]: "" });
      await page.waitForFunction((wanted) => document.title.includes(wanted), title, briefly);
      await page.locator(".explorer-folders-view .label-name", { hasText: last }).waitFor(briefly);
    });
  }

  /** From the Explorer. A name may lie in one folder. */
  async openFile(path) {
    const itemOf = (name) =>
      this.page.getByRole("tree", { name: "Files Explorer" }).getByRole("treeitem", { name, exact: true });
    const [name, folder] = path.split("/").reverse();
    if (folder && (await itemOf(folder).getAttribute("aria-expanded")) === "false") await itemOf(folder).click();
    await itemOf(name).dblclick();
    await this.page.locator(".tab.active", { hasText: name }).first().waitFor();
    await this.page.locator(".monaco-editor .view-line").first().waitFor();
  }

  lens(text) {
    return this.lenses.locator("a", { hasText: text }).first();
  }

  figure(id) {
    return this.report.locator(`#${id} .value`);
  }

  button(name) {
    return this.report.locator("vscode-button", { hasText: name });
  }

  /** Opens a fold of the report. */
  async unfold(title) {
    await this.report.locator("details:not([open]) > summary", { hasText: title }).first().click();
  }

  /** Wherever it stands: beneath the question, or behind the link to more. */
  async chooseTemplate(title) {
    const tile = this.report.locator(".templates button", { hasText: title }).first();
    await this.report.locator(".templates").first().waitFor();
    if ((await tile.count()) === 0) await this.report.getByRole("button", { name: "More templates" }).first().click();
    await tile.click();
  }

  async openForm() {
    await this.button("What if").click();
    await this.report.locator("#what-if").waitFor();
  }

  chip(name) {
    return this.report.locator("#answer").getByRole("button", { name, exact: true });
  }

  savedSettings() {
    const settings = parse(readFileSync(join(this.folder, SETTINGS_FILE), "utf8"));
    delete settings["window.title"];
    return settings;
  }

  userSettings() {
    return parse(readFileSync(join(this.userFolder, "settings.json"), "utf8"));
  }

  /** While the window starts, the palette may lose the focus or lack the extension's commands, so it tries again. */
  command(name) {
    const briefly = { timeout: 3000 };
    return eventually(async () => {
      if (!(await this.picker.isVisible())) await this.page.locator(".titlebar-center").click(briefly);
      await this.picker.locator("input").fill("", briefly);
      await this.picker.locator("input").fill(`>${name}`, briefly);
      await this.picker.locator(".monaco-list-row", { hasText: name }).first().click(briefly);
    });
  }

  /** Answers the quick pick that asks `question`. */
  async choose(question, answer) {
    await this.picker.locator(`input[placeholder*="${question}"]`).waitFor();
    await this.picker
      .locator(".monaco-list-row", { has: this.page.locator(".label-name", { hasText: answer }) })
      .first()
      .click();
  }

  async type(question, text) {
    await this.picker.locator(".quick-input-message", { hasText: question }).waitFor();
    await this.picker.locator("input").fill(text);
    await this.page.keyboard.press("Enter");
  }

  /** Opens one setting in the workspace's Settings UI. */
  async setting(key) {
    await this.command("Preferences: Open Workspace Settings");
    await this.page.locator(".settings-editor .suggest-input-container").click();
    // Typed key by key, it would start several searches, and the later ones would redraw the setting.
    await this.page.keyboard.press("ControlOrMeta+A");
    await this.page.keyboard.insertText(`@id:${key}`);
    await hasText(this.page.locator(".settings-count-widget"), /^1 Setting/);
    return this.page.locator(`.setting-item-contents[data-key="${key}"]`);
  }

  async setTheme(name, kind) {
    await this.command("Preferences: Color Theme");
    await this.picker.locator('input[placeholder*="Color Theme"]').fill(name);
    await this.choose("Color Theme", name);
    await this.report.locator(`body[data-vscode-theme-kind="${kind}"]`).waitFor();
  }

  /** The address keeps no file to open, which would otherwise take the report's place. */
  async reload() {
    await this.page.evaluate(() => history.replaceState(undefined, "", location.href.replace(/&payload=.*/, "")));
    const loaded = this.page.waitForEvent("load", STARTING);
    await this.command("Developer: Reload Window");
    await loaded;
    await this.page.locator(".monaco-workbench .statusbar").waitFor(STARTING);
  }

  close() {
    return this.page.context().close();
  }
}

export const THEMES = [
  ["Light Modern", "vscode-light"],
  ["Dark Modern", "vscode-dark"],
  ["Dark High Contrast", "vscode-high-contrast"],
  ["Light High Contrast", "vscode-high-contrast-light"],
];
