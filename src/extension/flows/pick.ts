import * as vscode from "vscode";
import { withoutIcons } from "../../text/escape";

export interface Choice<T> extends vscode.QuickPickItem {
  value: T;
}

export interface Question<T> {
  title: string;
  placeholder: string;
  choices: Choice<T>[];
  /** The choice that Enter takes. */
  preferred?: (value: T) => boolean;
}

/** A quick pick that can start on any choice, and that shows a log's text as text. Nothing if the user backs out. */
export function pick<T>({ title, placeholder, choices, preferred }: Question<T>): Promise<T | undefined> {
  const picker = vscode.window.createQuickPick<Choice<T>>();
  const items = choices.map(({ label, description = "", detail, ...rest }) => ({
    ...rest,
    label: withoutIcons(label),
    description: withoutIcons(description),
    detail: detail && withoutIcons(detail),
  }));
  Object.assign(picker, { title, placeholder, items, ignoreFocusOut: true });
  const active = items.find(({ value }) => preferred?.(value));
  if (active) picker.activeItems = [active];
  return new Promise<T | undefined>((resolve) => {
    picker.onDidAccept(() => picker.selectedItems.length > 0 && resolve(picker.selectedItems[0].value));
    picker.onDidHide(() => resolve(undefined));
    picker.show();
  }).finally(() => picker.dispose());
}
