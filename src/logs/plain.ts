import type { Role } from "../settings/schema";
import { hasCurrencySign, isNullText, looksLikeAmount } from "./cells/amounts";
import { splitCurrency } from "./cells/currency";
import { parseClock, parseWritten } from "./cells/date-text";
import { isDateNumber, numberIn } from "./cells/times";
import { LogError, quoted } from "./errors";
import { ABSENT, type Header, keyOf } from "./header";
import type { Layout } from "./layout";
import type { SampleRow } from "./tables/table";
import { mayBeTotal } from "./total-labels";

/** Names for each role, best first. Names in one group fit equally well, so between those the user must choose. */
const NAMES: Record<Role, string[][]> = {
  time: [
    ["time", "timestamp", "date", "datetime", "day", "createdat", "slot", "t"],
    [
      "usagedate",
      "transactiondate",
      "startdate",
      "starttime",
      "startedat",
      "created",
      "ts",
      "month",
      "week",
      "period",
      "timeslot",
    ],
  ],
  item: [
    ["item"],
    ["service", "product", "resource", "model", "app", "sku", "name"],
    [
      "itemname",
      "servicename",
      "productname",
      "resourcename",
      "modelname",
      "appname",
      "itemid",
      "appid",
      "resourceid",
      "application",
      "merchant",
    ],
    ["description"],
  ],
  cost: [
    ["cost", "charge", "spend"],
    ["totalcost", "costs", "charges", "spent"],
  ],
  quantity: [
    ["quantity", "amount", "usage", "units", "demand", "count"],
    ["qty", "requests", "requestsused", "tokens", "totaltokens"],
  ],
};

/** The columns that the user named. ABSENT stands for "none". */
export type Chosen = Partial<Record<Role, number>>;

const bareKey = (name: string) => keyOf(splitCurrency(name).name).replace(/(?<=.)utc$/, "");

/** How many roles a row's cells name, were it the header. */
export function rolesNamed(cells: readonly string[]): number {
  const keys = cells.map(bareKey);
  return Object.values(NAMES).filter((groups) => groups.flat().some((name) => keys.includes(name))).length;
}

/** What the first rows show about each column. */
export class Sample {
  constructor(private readonly rows: readonly SampleRow[]) {}

  values(column: number): string[] {
    return this.rows.map(({ cells }) => cells[column] ?? "").filter((text) => !isNullText(text) && !mayBeTotal(text));
  }

  mostly(column: number, fits: (text: string) => unknown): boolean {
    const values = this.values(column);
    return values.filter(fits).length > values.length / 2;
  }

  /** Whether a column adds up two or more others, as a wide table's last one may. */
  isSumOf(column: number, parts: number[]): boolean {
    const cents = (text = "") =>
      Number(
        text
          .replace(/[^\d.,-]/g, "")
          .replace(/,(?=\d\d?$)/, ".")
          .replaceAll(",", ""),
      ) * 100;
    const fits = this.rows.filter(
      ({ cells }) =>
        Math.abs(parts.reduce((rest, part) => rest - cents(cells[part]), cents(cells[column]))) <= parts.length,
    );
    return parts.length > 1 && fits.length > this.rows.length / 2;
  }

  isDates = (column: number) => this.mostly(column, parseWritten);
  isAmounts = (column: number) => this.mostly(column, looksLikeAmount);
  isClocks = (column: number) =>
    this.mostly(column, (text) => /\D/.test(text) && !parseWritten(text) && parseClock(text));
}

function choose(role: Role, columns: number[], header: Header): number {
  if (columns.length <= 1) return columns[0] ?? ABSENT;
  const names = columns.map((column) => quoted(header.names[column])).join(" and ");
  const message = `The columns ${names} could each be the ${role}. Choose one in costPlan.columns, as in {"${role}": ${quoted(header.names[columns[0]])}}.`;
  throw new LogError(message, { setting: "columns" });
}

function isSlots(column: number, key: string, sample: Sample): boolean {
  const numbers = sample.values(column).map(numberIn).filter(Number.isFinite);
  if (numbers.length <= sample.values(column).length / 2) return false;
  const dates = numbers.filter(["slot", "t", "timeslot"].includes(key) ? (number) => number >= 1e8 : isDateNumber);
  return dates.length <= numbers.length / 2;
}

/** Finds the roles of a plain table's columns by their names and first values. */
export function plainLayout(header: Header, headerLine: number, sample: Sample, chosen: Chosen): Layout {
  const keys = header.names.map(bareKey);
  const columns = keys.map((_, column) => column);
  const free = columns.filter((column) => !Object.values(chosen).includes(column));
  const named = (role: Role, fits: (column: number) => boolean = () => true) =>
    NAMES[role]
      .map((names) => free.filter((column) => names.includes(keys[column]) && fits(column)))
      .find((found) => found.length > 0) ?? [];
  const isMoney = (column: number) =>
    splitCurrency(header.names[column]).currency !== undefined || sample.values(column).some(hasCurrencySign);

  // Beside a real date, a "day" of weekday names or a "time" of day is no rival.
  const times = named("time", (column) => !sample.isClocks(column));
  const dated = times.filter((column) => sample.isDates(column));
  let time = chosen.time ?? choose("time", dated.length > 0 ? dated : times, header);
  const isNumeric = (column: number) => sample.isAmounts(column) || sample.values(column).length === 0;
  if (
    chosen.time === undefined &&
    time === ABSENT &&
    columns.length > 1 &&
    sample.isDates(0) &&
    columns.slice(1).every(isNumeric)
  )
    time = 0;
  const clock = free.find(
    (column) => ["time", "starttime", "timeofday"].includes(keys[column]) && sample.isClocks(column),
  );
  const base = {
    header,
    headerLine,
    time,
    clock: time === ABSENT ? undefined : clock,
    slots: time !== ABSENT && isSlots(time, keys[time], sample),
  };

  const currency = header.find("currency", "currency code");
  const pricedAmounts = free.filter(
    (column) => ["amount", "total"].includes(keys[column]) && (isMoney(column) || currency !== ABSENT),
  );
  const costs =
    [named("cost"), chosen.quantity === undefined ? pricedAmounts : []].find((found) => found.length > 0) ?? [];
  const others = columns.filter(
    (column) => column !== time && column !== clock && column !== currency && header.names[column],
  );
  const isRowTotal = (column: number) =>
    keys[column].startsWith("total") &&
    others.every(isNumeric) &&
    sample.isSumOf(
      column,
      others.filter((other) => other !== column),
    );
  const cost =
    chosen.cost ??
    choose(
      "cost",
      costs.filter((column) => !isRowTotal(column)),
      header,
    );
  const quantities = named("quantity", (column) => column !== cost);
  const quantity =
    chosen.quantity ?? (cost === ABSENT || quantities.length === 1 ? choose("quantity", quantities, header) : ABSENT);
  const items = named("item");

  const couldBeWide =
    time !== ABSENT &&
    cost === ABSENT &&
    quantity === ABSENT &&
    others.every(isNumeric) &&
    others.some(sample.isAmounts);
  if (couldBeWide && (chosen.item ?? items[0] ?? ABSENT) === ABSENT) {
    const wide = others.map((column) => {
      const item = splitCurrency(header.names[column]).name;
      return {
        column,
        item,
        leftOut: mayBeTotal(item.replaceAll("_", " ")) ? "total column" : undefined,
      };
    });
    return {
      ...base,
      items: [],
      costs: [],
      currency,
      wide,
      wideQuantities: currency === ABSENT && !others.some(isMoney),
    };
  }
  if (couldBeWide && chosen.item === undefined && chosen.quantity === undefined && others.length > 1) {
    const message = `The column ${quoted(header.names[items[0]])} holds numbers, so it could name the items or be one of them. In costPlan.columns, set "item" to its name, or to "" if each column is an item.`;
    throw new LogError(message, { setting: "columns" });
  }
  const item = chosen.item ?? choose("item", items, header);
  return {
    ...base,
    items: item === ABSENT ? [] : [item],
    costs: cost === ABSENT ? [] : [{ columns: [cost] }],
    quantity,
    currency,
  };
}
