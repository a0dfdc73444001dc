import { randomBytes } from "node:crypto";
import * as vscode from "vscode";

/** The panel's empty page. No text from a log is ever part of it: results arrive as messages. */
export function shellOf(webview: vscode.Webview, assets: vscode.Uri): string {
  const nonce = randomBytes(16).toString("base64");
  const asset = (name: string) => webview.asWebviewUri(vscode.Uri.joinPath(assets, name)).toString();
  return `<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; script-src 'nonce-${nonce}'; style-src ${webview.cspSource} 'nonce-${nonce}'">
<meta property="csp-nonce" content="${nonce}">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>Cost Plan report</title>
<link rel="stylesheet" href="${asset("panel.css")}">
</head>
<body><script nonce="${nonce}" src="${asset("panel.js")}"></script></body>
</html>`;
}
