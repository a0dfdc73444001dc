import * as vscode from "vscode";
import { COMMANDS } from "../commands";
import { hasLogName, SECTION } from "../configuration";
import type { Log } from "../log";
import { baseName, isWithin, statOf } from "../log-files";
import type { Store } from "../store";
import { findLogs } from "./find-logs";
import { type Summary, summaryOf } from "./summary";

/** A larger file is analyzed only when the user asks. */
const MOST_BYTES_UNASKED = 100 * 2 ** 20;
const SEARCH_DELAY = 500;
const NOT_A_LOG = "not a log";

/** The Explorer view. It analyzes one log at a time, only while it shows, and keeps nothing but the verdicts. */
export class LogTree implements vscode.TreeDataProvider<vscode.Uri>, vscode.Disposable {
  private found: vscode.Uri[] = [];
  private listed: vscode.Uri[] = [];
  private readonly nameCounts = new Map<string, number>();
  private readonly summaries = new Map<string, Summary | typeof NOT_A_LOG>();
  private isAnalyzing = false;
  private searches = 0;
  private isListStale = false;
  private timer: NodeJS.Timeout | undefined;
  private readonly changed = new vscode.EventEmitter<vscode.Uri[] | undefined>();
  readonly onDidChangeTreeData = this.changed.event;
  private readonly view = vscode.window.createTreeView("costPlan.logs", {
    treeDataProvider: this,
    canSelectMany: true,
  });
  private readonly resources: vscode.Disposable[];

  constructor(private readonly store: Store) {
    const watcher = vscode.workspace.createFileSystemWatcher("**");
    this.resources = [
      watcher,
      this.view,
      this.changed,
      watcher.onDidCreate((uri) => this.pathChanged(uri)),
      watcher.onDidDelete((uri) => this.pathChanged(uri)),
      watcher.onDidChange((uri) => this.contentChanged(uri)),
      vscode.workspace.onDidChangeWorkspaceFolders(() => this.refresh()),
      vscode.workspace.onDidChangeConfiguration((event) => {
        const changesList = ["logs", "overrides"].some((key) => event.affectsConfiguration(`${SECTION}.${key}`));
        if (event.affectsConfiguration(SECTION)) this.refresh(changesList);
      }),
      store.onDidChange((log) => this.logChanged(log)),
      this.view.onDidChangeSelection(({ selection }) =>
        vscode.commands.executeCommand("setContext", "costPlan.severalSelected", selection.length > 1),
      ),
      this.view.onDidChangeVisibility(() => this.update()),
    ];
    void this.search();
  }

  get logs(): vscode.Uri[] {
    return this.found.filter((uri) => this.summaries.get(uri.toString()) !== NOT_A_LOG);
  }

  get selection(): readonly vscode.Uri[] {
    return this.view.selection;
  }

  getChildren(parent?: vscode.Uri): vscode.Uri[] {
    return parent ? [] : this.listed;
  }

  getTreeItem(uri: vscode.Uri): vscode.TreeItem {
    const summary = this.summaries.get(uri.toString());
    const { icon, label, detail } =
      typeof summary === "object" ? summary : { icon: "circle-outline", label: "", detail: "" };
    const path = vscode.workspace.asRelativePath(uri);
    const hasNamesake = (this.nameCounts.get(baseName(uri)) ?? 0) > 1;
    return {
      id: uri.toString(),
      label: hasNamesake ? path : baseName(uri),
      description: label,
      tooltip: `${path}\n${detail}`,
      accessibilityInformation: { label: `${path}, ${label}` },
      iconPath: new vscode.ThemeIcon(icon),
      contextValue: "log",
      command: { title: "Analyze plan", command: COMMANDS.analyze, arguments: [uri] },
    };
  }

  refresh(searchAgain = true): void {
    this.summaries.clear();
    if (searchAgain) void this.search();
    this.update();
  }

  dispose(): void {
    clearTimeout(this.timer);
    this.found = [];
    vscode.Disposable.from(...this.resources).dispose();
  }

  private async search(): Promise<void> {
    const search = ++this.searches;
    const found = await findLogs();
    if (search !== this.searches) return;
    this.found = found;
    this.nameCounts.clear();
    for (const name of found.map(baseName)) this.nameCounts.set(name, (this.nameCounts.get(name) ?? 0) + 1);
    this.update();
  }

  private pathChanged(uri: vscode.Uri): void {
    if (/\/(node_modules|\.git)(\/|$)/.test(uri.path)) return;
    // A folder that is moved in or deleted is one event.
    const mayBeFolder = !baseName(uri).includes(".") || this.found.some((log) => isWithin(log, uri));
    if (!mayBeFolder && !hasLogName(uri)) return;
    this.isListStale = true;
    this.forget(uri);
  }

  /** Only JSON is listed by what it holds. Any other log that is written to needs a new verdict, and no search. */
  private contentChanged(uri: vscode.Uri): void {
    if (/\.json$/i.test(uri.path)) this.pathChanged(uri);
    else if (this.summaries.has(uri.toString())) this.forget(uri);
  }

  /** Drops a file's verdict at once, and catches up with all such changes a little later. */
  private forget(uri: vscode.Uri): void {
    if (!this.store.find(uri) && this.summaries.delete(uri.toString())) this.redraw();
    this.timer ??= setTimeout(() => {
      this.timer = undefined;
      if (this.isListStale) void this.search();
      else this.update();
      this.isListStale = false;
    }, SEARCH_DELAY);
  }

  private logChanged(log: Log): void {
    const key = log.roots[0].toString();
    if (log.roots.length > 1 || !this.found.some((uri) => uri.toString() === key)) return;
    if (this.store.find(log.roots[0]) === log) this.record(log);
    // A log that was closed with unsaved edits, or in mid-analysis, leaves no verdict on its file.
    else if (!log.isAsOnDisk) this.summaries.delete(key);
    this.update();
  }

  private record(log: Log): void {
    this.summaries.set(log.roots[0].toString(), log.isShown || log.isWorking ? summaryOf(log) : NOT_A_LOG);
  }

  /** The editor loses rows that are selected while it renews the whole list, so it does that only for a new list. */
  private redraw(): void {
    const { logs, listed } = this;
    const isSame = logs.length === listed.length && logs.every((uri, at) => uri.toString() === listed[at].toString());
    if (!isSame) this.listed = logs;
    this.changed.fire(isSame ? listed : undefined);
  }

  private update(): void {
    void vscode.commands.executeCommand("setContext", "costPlan.hasLogs", this.logs.length > 0);
    this.redraw();
    void this.analyzeRest();
  }

  private async analyzeRest(): Promise<void> {
    if (this.isAnalyzing) return;
    this.isAnalyzing = true;
    while (this.view.visible) {
      const uri = this.found.find((each) => !this.summaries.has(each.toString()));
      if (!uri) break;
      const size = (await statOf(uri))?.size ?? 0;
      if (size > MOST_BYTES_UNASKED && !this.store.find(uri)) {
        this.summaries.set(uri.toString(), {
          icon: "circle-outline",
          label: "Large file: select it to analyze",
          detail: "",
        });
      } else {
        const hold = this.store.hold([uri], "name");
        await hold.log.settled();
        this.record(hold.log);
        hold.dispose();
      }
      this.redraw();
    }
    this.isAnalyzing = false;
  }
}
