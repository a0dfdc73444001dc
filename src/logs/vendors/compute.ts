// What the cloud readers share under `usageKind: "compute"`.
import type { Note } from "../../result/input";
import { type CommitmentRules, COVERED_REASON } from "../bills/reader";
import { isNullText } from "../cells/amounts";
import type { RowFact } from "../costs";
import { ABSENT, type Header } from "../header";
import { type Columns, type ComputeScope } from "../layout";

/** What a row is to a new commitment: usage of an item that it could cover, or the reason why not. */
export type Eligibility =
  { item: string; reason?: undefined; covers?: undefined } | { item?: undefined; reason: string; covers?: string };

/** Usage of an item that a commitment has paid for. */
export const covered = (item: string): Eligibility => ({ reason: COVERED_REASON, covers: item });
export const SPOT: Eligibility = { reason: "spot usage" };
export const NOT_COMPUTE: Eligibility = { reason: "not compute that a commitment covers (costPlan.usageKind)" };

export function familyIn(family: string, region: string): Eligibility {
  return { item: region ? `${family} ${region}` : family };
}

const MOST_REMEMBERED = 10_000;

/** What several cells say together. Each is the first of its columns that the header has, and is empty if null. */
export function factOfCells<Key extends string, T>(
  header: Header,
  names: Record<Key, string[]>,
  judge: (cells: Record<Key, string>) => T,
): RowFact<T> {
  const keys = Object.keys(names) as Key[];
  const columns = keys.map((key) => header.find(...names[key]));
  const known = new Map<string, T>();
  return {
    columns: columns.filter((column) => column !== ABSENT),
    of(row) {
      const texts = columns.map((column) => row.text(column));
      const id = texts.join("\0");
      const remembered = known.get(id);
      if (remembered !== undefined) return remembered;
      const cells = keys.map((key, at) => [key, isNullText(texts[at]) ? "" : texts[at].normalize("NFKC")]);
      const judged = judge(Object.fromEntries(cells) as Record<Key, string>);
      if (known.size >= MOST_REMEMBERED) known.clear();
      known.set(id, judged);
      return judged;
    },
  };
}

export const SEVERAL_CLOUDS =
  "The compute is from several providers, and no commitment spans them. Analyze one at a time, or pick its items.";

/** They are taken once a table is read to its end, so a rule can add what the rows turn out to hold. */
export class ComputeFindings implements ComputeScope {
  readonly notes: Note[] = [
    {
      level: "info",
      text: "Only on-demand compute that a new commitment could cover is counted.",
      setting: "usageKind",
    },
  ];
  readonly clouds = new Set<string>();

  warn(text: string): void {
    if (!this.notes.some((note) => note.text === text)) this.notes.push({ level: "warning", text });
  }
}

/** Narrows a bill to what a new commitment could cover. `naming` are the columns that the items' names come from. */
export function onlyCompute(
  columns: Columns,
  eligibility: RowFact<Eligibility>,
  naming: number[],
  rules: CommitmentRules,
  findings = new ComputeFindings(),
): Columns {
  return {
    ...columns,
    items: naming,
    ownName: {
      applies: { columns: [], of: () => true },
      name: { columns: eligibility.columns, of: (row) => eligibility.of(row).item ?? "" },
    },
    // Fees and credits on rows of their own belong to usage that is now left out.
    billedBeside: undefined,
    rules: [...(columns.rules ?? []), { columns: eligibility.columns, reason: (row) => eligibility.of(row).reason }],
    notes: findings.notes,
    compute: findings,
    commitments: {
      rules,
      kindOf(row, reason) {
        if (reason === NOT_COMPUTE.reason || reason === SPOT.reason) return "usage";
        if (reason !== COVERED_REASON) return "other";
        const { item, covers } = eligibility.of(row);
        return { covers: covers ?? item ?? "" };
      },
    },
  };
}
