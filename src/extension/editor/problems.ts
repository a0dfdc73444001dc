import * as vscode from "vscode";
import { cached } from "../../base/cache";
import { type Cure, cureLabel } from "../../text/cures";
import { withoutIcons } from "../../text/escape";
import { COMMANDS } from "../commands";
import type { Log, Outcome } from "../log";
import type { Store } from "../store";

const SOURCE = "Cost Plan";
/** The editor shows no more for one file. */
const MOST_PER_FILE = 1000;
const { Error: ERROR, Warning: WARNING } = vscode.DiagnosticSeverity;

const MISREADINGS: (string | undefined)[] = ["columns", "encoding", "currency", "unitPrice", "tokenPrices"];

interface Finding extends Cure {
  uri: vscode.Uri;
  line?: number;
  message: string;
  severity: vscode.DiagnosticSeverity;
}

function findingsOf({ roots, uris, outcome: { analysis, failure } }: Log): Finding[] {
  if (failure) {
    // A file inside an archive has no address of its own, so its failure stands on the log, with no line.
    const uri = uris.get(failure.file ?? "");
    const isAboutLog = failure.file !== undefined || failure.setting !== undefined;
    return isAboutLog ? [{ ...failure, uri: uri ?? roots[0], line: uri && failure.line, severity: ERROR }] : [];
  }
  if (!analysis) return [];
  const parts = new Map(analysis.input.files.map((part) => [part.name, part]));
  const problems = analysis.input.problems.map(({ file, line, message, setting }): Finding => {
    const part = parts.get(file);
    const place = part?.hasLines ? { line, message } : { message: `${file}, row ${line}: ${message}` };
    return { uri: uris.get(part?.file ?? "") ?? roots[0], ...place, setting, severity: ERROR };
  });
  // Warnings about the result belong to the report. These say that the file or a setting may be misread.
  const doubts = analysis.notes.filter(
    ({ level, setting, rename }) => level === "warning" && (rename ?? MISREADINGS.includes(setting)),
  );
  const first = uris.get(analysis.input.files[0].file) ?? roots[0];
  return [
    ...doubts.map(({ text, setting, rename }) => ({ uri: first, message: text, setting, rename, severity: WARNING })),
    ...problems,
  ];
}

function diagnosticOf({ line = 1, message, severity }: Finding): vscode.Diagnostic {
  return Object.assign(new vscode.Diagnostic(new vscode.Range(line - 1, 0, line - 1, 1000), message, severity), {
    source: SOURCE,
  });
}

const keyOf = (line: number, message: string) => `${line} ${message}`;

/** Shows bad rows in the Problems view, with a quick fix where a setting is the cure. */
export function showProblems(store: Store): vscode.Disposable {
  const collection = vscode.languages.createDiagnosticCollection("costPlan");
  let byFile = new Map<string, Map<string, Finding>>();
  let shown: Outcome[] = [];

  const update = () => {
    const logs = store.logs.filter(({ isShown }) => isShown);
    if (logs.length === shown.length && logs.every(({ outcome }, index) => outcome === shown[index])) return;
    shown = logs.map(({ outcome }) => outcome);
    byFile = new Map();
    for (const finding of logs.flatMap(findingsOf)) {
      const findings = cached(byFile, finding.uri.toString(), () => new Map<string, Finding>());
      if (findings.size < MOST_PER_FILE) findings.set(keyOf(finding.line ?? 1, finding.message), finding);
    }
    collection.clear();
    for (const [uri, findings] of byFile)
      collection.set(vscode.Uri.parse(uri), [...findings.values()].map(diagnosticOf));
  };

  const provideCodeActions = (
    { uri }: vscode.TextDocument,
    _range: vscode.Range,
    { diagnostics }: vscode.CodeActionContext,
  ) =>
    diagnostics.flatMap((diagnostic) => {
      const finding = byFile.get(uri.toString())?.get(keyOf(diagnostic.range.start.line + 1, diagnostic.message));
      if (!finding?.setting) return [];
      const { setting, isBadSetting, rename } = finding;
      const action = new vscode.CodeAction(withoutIcons(cureLabel(finding)), vscode.CodeActionKind.QuickFix);
      action.diagnostics = [diagnostic];
      action.command = {
        title: action.title,
        command: COMMANDS.fix,
        arguments: [uri, { setting, isBadSetting, rename }],
      };
      return [action];
    });

  return vscode.Disposable.from(
    collection,
    store.onDidChange(update),
    vscode.languages.registerCodeActionsProvider(
      "*",
      { provideCodeActions },
      { providedCodeActionKinds: [vscode.CodeActionKind.QuickFix] },
    ),
  );
}
