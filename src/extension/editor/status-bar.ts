import * as vscode from "vscode";
import { COMMANDS } from "../commands";
import type { Log } from "../log";
import type { Store } from "../store";
import { summaryOf } from "./summary";

export function showStatus(
  store: Store,
  activeLog: () => Log | undefined,
  onDidFocusReport: vscode.Event<void>,
): vscode.Disposable {
  const item = vscode.window.createStatusBarItem("verdict", vscode.StatusBarAlignment.Right, 90);
  item.name = "Cost Plan";
  item.command = COMMANDS.analyze;
  let wasLog = false;

  const update = () => {
    const log = activeLog();
    const isLog = log?.isShown ?? false;
    // The button in the editor's title shows for logs of any name.
    if (isLog !== wasLog) void vscode.commands.executeCommand("setContext", "costPlan.activeIsLog", isLog);
    wasLog = isLog;
    if (!log || !isLog) return item.hide();
    const { icon, label, detail } = summaryOf(log);
    item.text = `$(${icon}) ${label}`;
    item.tooltip = detail;
    item.accessibilityInformation = { label: `Cost Plan: ${label}` };
    item.show();
  };
  const { tabGroups } = vscode.window;
  return vscode.Disposable.from(
    item,
    store.onDidChange(update),
    tabGroups.onDidChangeTabs(update),
    tabGroups.onDidChangeTabGroups(update),
    onDidFocusReport(update),
  );
}
