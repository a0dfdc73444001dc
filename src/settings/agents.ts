// The coding agents whose logs can be read, and where each keeps them. Nothing here touches the disk.
import { homedir } from "node:os";
import { join, resolve, sep } from "node:path";

export interface Agent {
  /** What the command line calls it. */
  id: "claude" | "codex";
  /** What results call its logs. */
  format: string;
  title: string;
  /** The environment variable that moves its home, to one folder or to several with commas between. */
  variable: string;
  defaultHomes(): string[];
  /** The folders of a home that hold logs. */
  inner: string[];
}

export const CLAUDE: Agent = {
  id: "claude",
  format: "claude-code",
  title: "Claude Code",
  variable: "CLAUDE_CONFIG_DIR",
  defaultHomes: () => [
    join(process.env.XDG_CONFIG_HOME || join(homedir(), ".config"), "claude"),
    join(homedir(), ".claude"),
  ],
  inner: ["projects"],
};

export const CODEX: Agent = {
  id: "codex",
  format: "codex",
  title: "Codex",
  variable: "CODEX_HOME",
  defaultHomes: () => [join(homedir(), ".codex")],
  inner: ["sessions", "archived_sessions"],
};

export const AGENTS = [CLAUDE, CODEX];

export function homesOf(agent: Agent): string[] {
  const given = (process.env[agent.variable] ?? "").split(",").flatMap((path) => path.trim() || []);
  const homes = given.length > 0 ? given : agent.defaultHomes();
  // No shell expands a tilde that follows a comma, or one in an editor's settings.
  return [...new Set(homes.map((home) => resolve(home.replace(/^~(?=$|[/\\])/, homedir))))];
}

/** Where its logs may be. */
export function foldersOf(agent: Agent): string[] {
  return homesOf(agent).flatMap((home) => agent.inner.map((name) => join(home, name)));
}

/** The editor writes a Windows drive in lower case. */
const comparable = (path: string) => (process.platform === "win32" ? path.toLowerCase() : path);

/** The agent whose logs are in this very folder. */
export function agentOfFolder(path: string): Agent | undefined {
  return AGENTS.find((agent) => foldersOf(agent).map(comparable).includes(comparable(path)));
}

export function isInAgentFolder(path: string): boolean {
  return AGENTS.flatMap(foldersOf).some((folder) => comparable(path).startsWith(comparable(folder) + sep));
}

export function notFoundText(agent: Agent): string {
  return `${agent.title} has no logs in ${foldersOf(agent).join(" or ")}. If it keeps them elsewhere, set ${agent.variable}.`;
}
