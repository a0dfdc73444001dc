import type { ColumnPreview, Preview } from "../../logs/preview";
import type { Role } from "../../settings/schema";
import type { Log } from "../log";
import { logFilesOf } from "../log-files";
import { saveSettings } from "../save-settings";
import { pick } from "./pick";

const TITLE = "Choose columns";

const QUESTIONS: Record<Role, { name: string; ask: string; none: string; holds: ColumnPreview["holds"] }> = {
  time: {
    name: "Time",
    ask: "Which column says when?",
    none: "No time: replay in file order, as one period",
    holds: "dates",
  },
  item: { name: "Item", ask: "Which column names what a plan would cover?", none: "No item column", holds: "text" },
  cost: {
    name: "Cost",
    ask: "Which column has the cost?",
    none: "No cost: multiply a quantity by a unit price",
    holds: "numbers",
  },
  quantity: {
    name: "Quantity",
    ask: "Which column has the quantity?",
    none: "No quantity: each row is one unit",
    holds: "numbers",
  },
};

/** The column's name, or "" for none. Those that hold the right kind of value come first. */
function askColumn(role: Role, { columns, roles }: Preview, taken: string[]): Promise<string | undefined> {
  const { name: roleName, ask, none, holds } = QUESTIONS[role];
  const free = columns.filter(({ name }) => !taken.includes(name));
  const ordered = [
    ...free.filter((column) => column.holds === holds),
    ...free.filter((column) => column.holds !== holds),
  ];
  const likely = roles[role] ?? (ordered[0]?.holds === holds ? ordered[0].name : "");
  return pick({
    title: `${TITLE}: ${roleName.toLowerCase()}`,
    placeholder: ask,
    choices: [
      ...ordered.map(({ name, values }) => ({ value: name, label: name, description: values.join("  ·  ") })),
      { value: "", label: none },
    ],
    preferred: (name) => name === likely,
  });
}

function askRoles({ roles }: Preview): Promise<Role[] | undefined> {
  const choices = (["item", "time", "cost"] as const).map((role) => ({
    value: [role],
    label: QUESTIONS[role].name,
    description: roles[role] ?? (role === "cost" && roles.quantity ? `${roles.quantity} × unit price` : "none"),
    detail: QUESTIONS[role].ask,
  }));
  return pick<Role[]>({ title: TITLE, placeholder: "What should change?", choices });
}

/** Asks for every column of a table that was not understood, or else for the one to change. True if it saved. */
export async function chooseColumns(log: Log): Promise<boolean> {
  const { analysis } = log.outcome;
  const preview = await log.ask({ type: "preview" });
  const isUnderstood =
    analysis && !analysis.notes.some(({ level, setting }) => level === "warning" && setting === "columns");
  const roles: Role[] | undefined = isUnderstood ? await askRoles(preview) : ["time", "item", "cost"];
  if (!roles) return false;

  const columns: Partial<Record<Role, string>> = {};
  for (const role of roles) {
    columns[role] = await askColumn(role, preview, Object.values(columns));
    if (columns[role] === undefined) return false;
    if (role === "cost" && columns.cost === "") roles.push("quantity");
  }
  // A quantity column that the settings name and this table lacks would keep it from being read.
  if (!isUnderstood && (await logFilesOf(log.roots)).files[0].settings.columns.quantity) columns.quantity ??= "";
  await saveSettings(log.roots, { columns }, "log");
  return true;
}
