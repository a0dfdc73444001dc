// The only module that knows @vscode/webview-ui-toolkit, which is archived upstream and will need replacing.
import { provideVSCodeDesignSystem, vsCodeButton, vsCodeProgressRing } from "@vscode/webview-ui-toolkit";
import { type ComponentChildren, h } from "preact";

provideVSCodeDesignSystem().register(vsCodeButton(), vsCodeProgressRing());

interface ButtonProps {
  onClick: () => void;
  primary?: boolean;
  children: ComponentChildren;
}

export function Button({ onClick, primary, children }: ButtonProps) {
  return h("vscode-button", { appearance: primary ? "primary" : "secondary", onClick }, children);
}

export function Spinner() {
  return h("vscode-progress-ring", { "aria-hidden": "true" });
}
