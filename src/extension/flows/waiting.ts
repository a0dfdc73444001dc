import * as vscode from "vscode";
import type { Log, Outcome } from "../log";

const PATIENCE = 500;

/** Waits for a log's outcome, with a notification that can cancel it once that takes a while. */
export async function outcomeOf(log: Log): Promise<Outcome> {
  const settled = log.settled();
  const timer = setTimeout(() => {
    const options = {
      location: vscode.ProgressLocation.Notification,
      title: "Cost Plan is reading the log",
      cancellable: true,
    };
    void vscode.window.withProgress(options, (_, token) => {
      token.onCancellationRequested(() => log.cancel());
      return settled;
    });
  }, PATIENCE);
  return settled.finally(() => clearTimeout(timer));
}
