import { detectTables, findHeading } from "./detect";
import { LogError } from "./errors";
import { ABSENT } from "./header";
import type { LogFile } from "./inputs";
import { Sample } from "./plain";
import { walkFile } from "./read-log";
import { itemMatcher } from "../settings/globs";
import type { Role } from "../settings/schema";

export interface ColumnPreview {
  name: string;
  values: string[];
  holds: "dates" | "numbers" | "text";
}

/** What a picker needs to ask about a file's columns. */
export interface Preview {
  columns: ColumnPreview[];
  /** The columns that are read now, as far as they are clear. */
  roles: Partial<Record<Role, string>>;
  sheets: string[];
}

export async function previewOf(file: LogFile): Promise<Preview> {
  const { settings } = file;
  let preview: Preview | undefined;
  await walkFile(
    file,
    async ({ tables }) => {
      if (preview) return;
      const [detected] = await detectTables(tables, settings, "asked").catch((error: unknown) => {
        if (error instanceof LogError) return [];
        throw error;
      });
      const table = detected?.table ?? tables.find(({ name = "" }) => itemMatcher(settings.sheet)(name)) ?? tables[0];
      const heading = await findHeading(table, settings.columns);
      const { names } = heading.header;
      const sample = new Sample(await heading.rows());
      const columns = names.map((name, column): ColumnPreview => {
        const holds =
          sample.isDates(column) || sample.isClocks(column) ? "dates" : sample.isAmounts(column) ? "numbers" : "text";
        return {
          name,
          holds,
          values: [...new Set(sample.values(column))].slice(0, 4).map((value) => value.slice(0, 40)),
        };
      });
      const { time = ABSENT, items = [], costs = [], quantity = ABSENT } = detected?.layout ?? {};
      const roles = {
        time: names[time],
        item: names[items[0]],
        cost: names[costs[0]?.columns[0]],
        quantity: names[quantity],
      };
      preview = { columns: columns.filter(({ name }) => name), roles, sheets: tables.map(({ name = "" }) => name) };
    },
    () => undefined,
  );
  if (!preview) throw new LogError("The file holds no table.", { file: file.name });
  return preview;
}
