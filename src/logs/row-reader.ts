import { reaches, Sum } from "../base/decimal";
import { DAY, HOUR, type TimeZone, UTC } from "../base/time-zone";
import { NO_PRICE } from "../result/input";
import type { SettingKey } from "../settings/schema";
import { type AmountReader, isNullText, UNSTATED } from "./cells/amounts";
import { currencyOf, sameCurrency } from "./cells/currency";
import { numberIn, type TimeReader } from "./cells/times";
import type { CostSource } from "./costs";
import { LogError, quoted } from "./errors";
import { ABSENT, keyOf } from "./header";
import { type Layout, type LeaveOutRule, neededColumns } from "./layout";
import type { Ledger } from "./ledger";
import type { RowCosts } from "./row-costs";
import { RowSpans } from "./row-grain";
import { isComment, type Row, textsOf } from "./tables/table";
import { isTotal, mayBeTotal } from "./total-labels";
import { PAID_IN } from "./usage-log";

const TOTAL_ROW = "total row";
const NO_ITEM = "(no item)";

export interface Reading {
  layout: Layout;
  /** The sources of a row's amount, best first. With none, each row is one unit. */
  sources: CostSource[];
  costs: RowCosts;
  /** The item of a table with no item column. */
  onlyItem: string;
  zone: TimeZone;
  times: TimeReader;
  amounts: AmountReader;
  ledger: Ledger;
}

/** Decides what each record below the header is, and enters it in the ledger. */
export class RowReader {
  sawOwnName = false;
  readonly spans = new RowSpans();
  currency: string | undefined = undefined;
  private readonly rules: LeaveOutRule[];
  private readonly headerKeys: string[];
  /** A row narrower than this lacks a cell that it can't do without. */
  private readonly leastWidth: number;
  private readonly runningTotal = new Sum();
  private readonly itemIds = new Map<string, number>();
  private lastCurrencyText = "";
  private weighsSpans: boolean;

  constructor(private readonly reading: Reading) {
    const { layout, sources } = reading;
    this.rules = layout.rules ?? [];
    this.weighsSpans = layout.time !== ABSENT && (layout.end ?? ABSENT) !== ABSENT;
    this.headerKeys = layout.header.names.filter(Boolean).map(keyOf);
    // Some writers drop an empty last cell. A row that lacks an amount, or an earlier cell that is read, was cut off.
    const inner = neededColumns(layout).filter((column) => column < layout.header.names.length - 1);
    const amounts = layout.tokens
      ? [layout.tokens.counts.input, layout.tokens.counts.output]
      : sources.flatMap(({ columns }) => columns);
    this.leastWidth = 1 + Math.max(layout.time, ...amounts, ...(layout.wide ? [] : inner));
  }

  read(row: Row): void {
    const { layout, ledger, amounts, costs } = this.reading;
    if (row.fault) return ledger.reject({ line: row.line, message: row.fault });
    const time = this.timeOf(row);
    if ((Number.isNaN(time) || layout.time === ABSENT) && this.isNoData(row, time)) return;
    if (row.raw && row.width > layout.header.names.length && this.hasExtraCells(row)) {
      return this.rejectWidth(row, "A separator inside a cell, such as a decimal comma, needs quotes around the cell.");
    }
    if (layout.wide) return this.readWide(row, time);

    const isCutOff = row.raw !== undefined && row.width < this.leastWidth;
    if (isCutOff && !layout.format?.hasShortRows) return this.rejectWidth(row, "It may be cut off.");
    for (const rule of this.rules) {
      const reason = rule.reason(row);
      if (reason) return this.leaveOut(row, reason);
    }
    if (isCutOff) return this.rejectWidth(row, "It may be cut off.");
    amounts.currency = undefined;
    const amount = costs.payAsYouGo(row);
    if (Number.isNaN(time)) return this.rejectTime(row, amount);
    if (Number.isNaN(amount))
      return this.rejectCell(row, amounts.column, layout.tokens ? "is not a count" : "is not a number");
    const { statement } = layout;
    const isPlainCharge = !statement || (statement.takesPositives && amount > 0 && amount !== UNSTATED);
    const reason = isPlainCharge ? undefined : statement.reason(row, amount);
    if (reason) return ledger.leaveOut(row.line, reason, reason === PAID_IN ? this.paidIn(row, amount) : amount);
    if (amount === UNSTATED) return ledger.leaveOut(row.line, NO_PRICE, 0);
    const item = this.itemOf(row, amount);
    if (item === ABSENT) return ledger.leaveOut(row.line, TOTAL_ROW, amount);

    ledger.use(row.line, time, item, amount);
    costs.count();
    // A row that does not say what was billed shows no discount.
    if (layout.billed) ledger.billed[item].add(Number.isFinite(costs.billed) ? costs.billed : amount);
    if (layout.time === ABSENT) this.runningTotal.add(amount);
    if (this.weighsSpans) this.weighSpan(row, time, amount);
    this.noteCurrency(row);
  }

  private leaveOut(row: Row, reason: string): void {
    const { layout, ledger, amounts, costs } = this.reading;
    ledger.leaveOut(row.line, reason, costs.written(row));
    const billed = layout.billedBeside?.read(row, amounts) ?? NaN;
    if (!Number.isFinite(billed)) return;
    const item = layout.items.map((column) => row.text(column)).find((text) => !isNullText(text));
    ledger.billBeside(item ?? NO_ITEM, billed);
  }

  /** The size of a payment, whichever column and sign it is written with. */
  private paidIn(row: Row, amount: number): number {
    const { layout, amounts } = this.reading;
    const credit = layout.statement?.credit ?? ABSENT;
    return Math.abs(credit !== ABSENT && (amount === 0 || amount === UNSTATED) ? amounts.read(row, credit) : amount);
  }

  private weighSpan(row: Row, time: number, amount: number): void {
    const { layout, times } = this.reading;
    this.spans.add(time, times.read(row, layout.end ?? ABSENT), amount);
    this.weighsSpans = !this.spans.isSettled;
  }

  private readWide(row: Row, time: number, leftOutRow?: string): void {
    const { layout, ledger, amounts } = this.reading;
    for (const { column, item, leftOut } of layout.wide ?? []) {
      if (row.text(column) === "") continue;
      amounts.currency = undefined;
      const amount = amounts.read(row, column);
      const reason = leftOutRow ?? leftOut ?? (amount === UNSTATED ? NO_PRICE : undefined);
      if (reason) ledger.leaveOut(row.line, reason, amount);
      else if (Number.isNaN(time)) this.rejectTime(row, amount);
      else if (Number.isNaN(amount)) this.rejectCell(row, column, "is not a number");
      else {
        ledger.use(row.line, time, ledger.idOf(item), amount);
        this.noteCurrency(row);
      }
    }
  }

  private timeOf(row: Row): number {
    const { layout, times, zone } = this.reading;
    if (layout.time === ABSENT) return 0;
    if (layout.slots) {
      const slot = numberIn(row.text(layout.time));
      return Number.isFinite(slot) ? slot : NaN;
    }
    const time = times.read(row, layout.time, layout.clock);
    if (zone === UTC && time === times.wall) return time;
    // A billing row for whole days keeps its written date in every time zone.
    const { wall } = times;
    const isWholeDays =
      wall % DAY === 0 &&
      (layout.end ?? ABSENT) !== ABSENT &&
      times.read(row, layout.end ?? ABSENT) - time >= DAY - HOUR;
    return isWholeDays ? zone.toInstant(wall) : time;
  }

  /** ABSENT for a row that adds up others. */
  private itemOf(row: Row, amount: number): number {
    const { layout, ledger, onlyItem } = this.reading;
    if (layout.ownName?.applies.of(row)) {
      this.sawOwnName = true;
      const name = layout.ownName.name.of(row);
      if (name) return ledger.idOf(name);
    }
    for (const column of layout.items) {
      const text = row.text(column);
      const known = this.itemIds.get(text);
      if (known !== undefined) return known;
      if (isNullText(text)) continue;
      const id = !layout.format && isTotal(text) ? ABSENT : ledger.idOf(text);
      this.itemIds.set(text, id);
      return id;
    }
    if (layout.items.length === 0) return ledger.idOf(onlyItem);
    // A row that names no item may say in another cell that it is an "InvoiceTotal".
    if (!layout.format && textsOf(row).some((text) => text.length < 40 && /(^|[^a-z])total$|Total$/.test(text)))
      return ABSENT;
    const total = this.runningTotal.value;
    const isBareTotal = layout.time === ABSENT && ledger.used > 1 && reaches(amount, total) && reaches(total, amount);
    return isBareTotal ? ABSENT : ledger.idOf(NO_ITEM);
  }

  private noteCurrency(row: Row): void {
    const { layout, amounts } = this.reading;
    if (amounts.currency) this.currency = sameCurrency(this.currency, amounts.currency, row.line);
    if ((layout.currency ?? ABSENT) === ABSENT) return;
    const text = row.text(layout.currency ?? ABSENT);
    if (text === this.lastCurrencyText || isNullText(text)) return;
    this.lastCurrencyText = text;
    const mark = text.normalize("NFKC").replace(/\.$/, "");
    this.currency = sameCurrency(this.currency, currencyOf(mark) ?? mark.toUpperCase(), row.line);
  }

  /** Deals with what stands among the rows without being usage: blanks, comments, rules, units, repeated headers and totals. */
  private isNoData(row: Row, time: number): boolean {
    const { layout, ledger } = this.reading;
    const hasTime = !Number.isNaN(time);
    // In a table with no times every row comes here, so the usual one leaves quickly.
    if (hasTime && this.itemIds.has(row.text(layout.items[0] ?? ABSENT)) && row.width >= this.leastWidth) return false;
    const cells = textsOf(row).filter(Boolean);
    if (cells.length === 0) return row.raw !== undefined || layout.headerLine > 0;
    if (row.raw && cells.length === 1 && layout.header.names.length > 1 && isComment(cells[0])) return true;

    if (cells.every((cell) => /^:?-{3,}:?$/.test(cell))) return true;
    const isUnitsRow = ledger.dataRows === 0 && !hasTime && layout.headerLine > 0 && row.text(layout.time) === "";
    if (isUnitsRow && !cells.some((cell) => /\d/.test(cell))) return true;

    const names = this.headerKeys;
    if (cells.length > 1 && cells.every((cell) => names.includes(keyOf(cell)))) {
      if (cells.map(keyOf).join() === names.join()) return true;
      throw new LogError("A second header with other columns starts here. Keep each table in a file of its own.", {
        line: row.line,
      });
    }
    const label = hasTime ? isTotal(cells[0]) : cells.some(mayBeTotal) && !/\d/.test(row.text(layout.time));
    if (!label) return false;
    if (layout.wide) this.readWide(row, time, TOTAL_ROW);
    else ledger.leaveOut(row.line, TOTAL_ROW, this.reading.costs.written(row));
    return true;
  }

  private hasExtraCells(row: Row): boolean {
    return textsOf(row).slice(this.reading.layout.header.names.length).some(Boolean);
  }

  private rejectWidth(row: Row, advice: string): void {
    const { layout, ledger } = this.reading;
    const cells = row.width === 1 ? "1 cell" : `${row.width} cells`;
    ledger.reject({
      line: row.line,
      message: `The row has ${cells} and the header ${layout.header.names.length}. ${advice}`,
    });
  }

  private rejectTime(row: Row, cost: number): void {
    const { layout, times } = this.reading;
    const isClockBad = layout.clock !== undefined && !Number.isNaN(times.read(row, layout.time));
    if (isClockBad) return this.rejectCell(row, layout.clock ?? ABSENT, "is not a time of day", "columns", cost);
    const setting = /^\d\d?[-/.]\d\d?[-/.]\d\d/.test(row.text(layout.time)) ? "dateOrder" : "columns";
    this.rejectCell(row, layout.time, layout.slots ? "is not a slot number" : "is not a date or time", setting, cost);
  }

  private rejectCell(row: Row, at: number, fault: string, cure?: SettingKey, cost?: number): void {
    const column = this.reading.layout.header.names[at];
    const text = row.text(at);
    const message = text
      ? `${quoted(text)} in column ${quoted(column)} ${fault}.`
      : `Column ${quoted(column)} is empty.`;
    const setting = cure ?? (/^[-\d.,]+$/.test(text) ? "decimalSeparator" : "columns");
    this.reading.ledger.reject({ line: row.line, column, message, setting }, cost);
  }
}
