// A real VS Code from npm packages: code-server's workbench and extension host, shown in Chromium.
import { execFileSync, spawn } from "node:child_process";
import { existsSync, mkdirSync, writeFileSync } from "node:fs";
import { homedir } from "node:os";
import { delimiter, join } from "node:path";

const VERSION = "4.100.3";
const HOME = join(process.env.XDG_CACHE_HOME ?? join(homedir(), ".cache"), "cost-plan", `code-server-${VERSION}`);
const PACKAGE = join(HOME, "node_modules", "code-server");

export function findOnPath(...names) {
  const endings = process.platform === "win32" ? [".cmd", ".exe"] : [""];
  const folders = (process.env.PATH ?? "").split(delimiter).filter(Boolean);
  return names
    .flatMap((name) => folders.flatMap((folder) => endings.map((ending) => join(folder, name + ending))))
    .find(existsSync);
}

function install() {
  const done = join(HOME, "installed");
  if (existsSync(done)) return;
  console.log(`Installing code-server ${VERSION} in ${HOME}`);
  mkdirSync(HOME, { recursive: true });
  // This argon2 ships its binaries, so nothing needs a compiler or an install script.
  writeFileSync(join(HOME, "package.json"), JSON.stringify({ private: true, overrides: { argon2: "0.44.0" } }));
  const npm = (cwd, ...args) =>
    execFileSync("npm", ["install", "--ignore-scripts", "--loglevel=error", ...args], {
      cwd,
      stdio: "inherit",
      shell: process.platform === "win32",
    });
  npm(HOME, `code-server@${VERSION}`);
  npm(join(PACKAGE, "lib", "vscode"), "--omit=dev", "@vscode/ripgrep@1.18.0");
  writeFileSync(done, "");
}

/** Starts a server on loopback that keeps its state in `scratch`. With no password it is fit for short tests only. */
export async function startCodeServer({ scratch, vsix, password, userSettings = {}, workspaceTrust = false }) {
  install();
  const userData = join(scratch, "user-data");
  mkdirSync(join(userData, "User"), { recursive: true });
  const quiet = {
    "workbench.startupEditor": "none",
    "workbench.tips.enabled": false,
    "chat.commandCenter.enabled": false,
    "telemetry.telemetryLevel": "off",
    "git.enabled": false,
  };
  writeFileSync(join(userData, "User", "settings.json"), JSON.stringify({ ...quiet, ...userSettings }));
  const config = join(scratch, "config.yaml");
  writeFileSync(config, password ? `auth: password\npassword: "${password}"\n` : "auth: none\n", { mode: 0o600 });

  const args = [
    join(PACKAGE, "out", "node", "entry.js"),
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
  const env = { ...Object.fromEntries(inherited), EXTENSIONS_GALLERY: "{}" };
  if (vsix) execFileSync(process.execPath, [...args, "--install-extension", vsix], { env, stdio: "pipe" });

  const flags = [
    "--bind-addr",
    "127.0.0.1:0",
    "--disable-telemetry",
    "--disable-update-check",
    ...(workspaceTrust ? [] : ["--disable-workspace-trust"]),
  ];
  const server = spawn(process.execPath, [...args, ...flags], {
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

  const remote = (path) => `vscode-remote://${new URL(address).host}${encodeURI(path)}`;
  /** `payload` maps the workbench's options, such as openFile, to paths. */
  const urlOf = (workspace, payload = {}) => {
    const pairs = Object.entries(payload).map(([key, path]) => [key, remote(path)]);
    return `${address}/?${workspace.endsWith(".code-workspace") ? "workspace" : "folder"}=${encodeURIComponent(workspace)}&payload=${encodeURIComponent(JSON.stringify(pairs))}`;
  };
  return { urlOf, stop, output: () => output };
}
