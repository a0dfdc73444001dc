// A real VS Code from npm packages: code-server's workbench and extension host, shown in Chromium.
import { execFileSync, spawn } from "node:child_process";
import { mkdirSync, writeFileSync } from "node:fs";
import native, { join } from "node:path";
import { installEditor } from "./editors";

/** A path as it stands in an address: with slashes, and on Windows with one before the drive. */
export function addressPath(path, system = native) {
  return path.replaceAll(system.sep, "/").replace(/^(?!\/)/, "/");
}

export function remoteAddress(host, path, system = native) {
  return `vscode-remote://${host}${addressPath(path, system).split("/").map(encodeURIComponent).join("/")}`;
}

/** Starts a server on loopback that keeps its state in `scratch`. With no password it is fit for short tests only. */
export async function startCodeServer({
  scratch,
  vsix,
  password,
  userSettings = {},
  workspaceTrust = false,
  environment = {},
  release = process.env.COST_PLAN_EDITOR ?? "oldest",
}) {
  const { node, entry } = installEditor(release);
  const userData = join(scratch, "user-data");
  mkdirSync(join(userData, "User"), { recursive: true });
  writeFileSync(join(userData, "User", "settings.json"), JSON.stringify(userSettings));
  const config = join(scratch, "config.yaml");
  writeFileSync(config, password ? `auth: password\npassword: "${password}"\n` : "auth: none\n", { mode: 0o600 });

  const args = [
    entry,
    "--config",
    config,
    "--user-data-dir",
    userData,
    "--extensions-dir",
    join(scratch, "extensions"),
  ];
  // In an editor's terminal, these would send the command to that editor, or move the server off its address.
  const inherited = Object.entries(process.env).filter(
    ([name]) => !/^(VSCODE_|CODE_SERVER_|PORT$|(HASHED_)?PASSWORD$)/.test(name),
  );
  const env = { ...Object.fromEntries(inherited), ...environment, EXTENSIONS_GALLERY: "{}" };
  if (vsix) execFileSync(node, [...args, "--install-extension", vsix], { env, stdio: "pipe" });

  const flags = [
    "--bind-addr",
    "127.0.0.1:0",
    "--disable-telemetry",
    "--disable-update-check",
    ...(workspaceTrust ? [] : ["--disable-workspace-trust"]),
    // The newest editor loads an extension or its tests from a folder only with this.
    ...(release === "newest" && !vsix ? ["--vscode-option", "enable-smoke-test-driver"] : []),
  ];
  const server = spawn(node, [...args, ...flags], {
    env,
    detached: true,
    stdio: ["ignore", "pipe", "pipe"],
  });
  const stop = () => {
    process.off("exit", stop);
    try {
      process.kill(-server.pid, "SIGKILL");
    } catch {
      server.kill();
    }
  };
  process.on("exit", stop);
  for (const signal of ["SIGINT", "SIGTERM"])
    if (process.listenerCount(signal) === 0) process.on(signal, () => process.exit(130));

  let output = "";
  const address = await new Promise((resolve, reject) => {
    const read = (chunk) => {
      output += chunk;
      const match = /listening on (http:\/\/127\.0\.0\.1:\d+)/.exec(output);
      if (match) resolve(match[1]);
    };
    server.stdout.on("data", read);
    server.stderr.on("data", read);
    server.on("exit", () => reject(new Error(`code-server ended before it listened:\n${output}`)));
  });

  /** `payload` maps the workbench's options, such as openFile, to paths. With no workspace, the window is empty. */
  const urlOf = (workspace, payload = {}) => {
    if (!workspace) return `${address}/?ew=true`;
    const pairs = Object.entries(payload).map(([key, path]) => [key, remoteAddress(new URL(address).host, path)]);
    return `${address}/?${workspace.endsWith(".code-workspace") ? "workspace" : "folder"}=${encodeURIComponent(addressPath(workspace))}&payload=${encodeURIComponent(JSON.stringify(pairs))}`;
  };
  return { urlOf, stop, output: () => output };
}
