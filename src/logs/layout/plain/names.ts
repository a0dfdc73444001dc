// What the names of a plain table's columns say about them.
import type { Role } from "../../../settings/schema";
import { splitCurrency } from "../../cells/currency";
import type { Sample } from "../../cells/sample";
import { quoted } from "../../types/errors";
import { type Header, keyOf, wordsOf } from "../../types/header";

const list = (words: string) => words.split(/\s+/);

/** Names for each role, best first. Names in one group fit equally well, so between those the user must choose. */
const NAMES: Record<Role, string[][]> = {
  time: [
    list("time timestamp date datetime day createdat slot t"),
    list("usagedate transactiondate startdate starttime startedat created ts month week period timeslot"),
  ],
  item: [
    ["item"],
    list("service product resource model app sku name"),
    list(
      "itemname servicename productname resourcename modelname appname itemid appid resourceid application merchant",
    ),
    ["description"],
    list("modelid modelversion merchantname payee"),
  ],
  cost: [list("cost charge spend"), list("totalcost costs charges spent")],
  quantity: [list("quantity amount usage units demand count"), list("qty requests requestsused tokens totaltokens")],
};

/** The columns that the user named. ABSENT stands for "none". */
export type Chosen = Partial<Record<Role, number>>;

/** "Total inc. VAT" is a total, and no tax. */
const WITH_TAX = /(?<![a-z])(incl?\.?|including|with)[ _](vat|tax|taxes|gst)(?![a-z])/i;

const bareKey = (name: string) => keyOf(splitCurrency(name).name).replace(/(?<=.)utc$/, "");

const NAMES_BY_ROLE = Object.values(NAMES).map((groups) => new Set(groups.flat()));

/** How many roles a row's cells name, were it the header. */
export function rolesNamed(cells: readonly string[]): number {
  const keys = cells.map(bareKey);
  return NAMES_BY_ROLE.filter((names) => keys.some((key) => names.has(key))).length;
}

/** A set of words, any of which may stand in a column's name. */
export const vocabulary = (words: string): ReadonlySet<string> => new Set(list(words));

/** A plain table's header and first rows, while its columns are given their roles. */
export class ColumnClues {
  /** Each name without case, punctuation and currency. */
  readonly keys: string[];
  readonly all: number[];
  /** The columns to which the user gave no role. */
  readonly free: number[];
  private readonly words: string[][];

  constructor(
    readonly header: Header,
    readonly sample: Sample,
    readonly chosen: Chosen,
  ) {
    this.keys = header.names.map(bareKey);
    this.words = header.names.map((name) => wordsOf(name.replace(WITH_TAX, "")));
    this.all = this.keys.map((_, column) => column);
    this.free = this.all.filter((column) => !Object.values(chosen).includes(column));
  }

  says(column: number, words: ReadonlySet<string>): boolean {
    return this.words[column].some((word) => words.has(word));
  }

  saysOnly(column: number, vocabularies: ReadonlySet<string>[]): boolean {
    return this.words[column].every((word) => vocabularies.some((words) => words.has(word)));
  }

  shareWord(a: number, b: number): boolean {
    return this.says(a, new Set(this.words[b]));
  }

  /** The columns that have the best of the role's usual names. */
  named(role: Role, fits: (column: number) => boolean = () => true): number[] {
    const groups = NAMES[role].map((names) =>
      this.free.filter((each) => names.includes(this.keys[each]) && fits(each)),
    );
    return groups.find((found) => found.length > 0) ?? [];
  }

  /** A column as it stands in a question: its name, and a few of its values. */
  shown(column: number): string {
    const examples = this.sample.examples(column, 2).map(quoted).join(", ");
    return `${quoted(this.header.names[column])}${examples && ` (${examples})`}`;
  }
}
