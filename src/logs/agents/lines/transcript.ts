import { isRecord } from "../../../settings/kinds";
import type { LimitSigns } from "../../types/limit-signs";
import { type TokenUse, UNNAMED } from "../../types/token-use";
import type { FieldPicker, Fields } from "./field-picker";
import { ThinnedLine } from "./thinned-line";

/** One line's usage. Nothing else of a line is kept. */
export interface Request extends TokenUse {
  line: number;
  time: number;
  /** The cost, where the line states it. */
  stated: number | undefined;
  /** Another line has the same usage. That depends on the other files, so each reading of the log decides it anew. */
  isRepeat: boolean;
  /** What it added to the latest reading of the log. NaN until it is priced, and where it has no price. */
  cost: number;
  /** Why it does not count, if it does not. */
  leftOut?: string;
  /** Added to its item's name, where no subscription covers it. */
  suffix?: string;
}

const LINE_FEED = 10;
const LONGEST_NAME = 200;
/** It is less than what is read at a time, so that reading never needs more room. */
const LONG_LINE = 2 ** 19;

const NO_FIELDS: Fields = Object.freeze({});

export const fieldsOf = (value: unknown): Fields => (isRecord(value) ? value : NO_FIELDS);
export const textOf = (value: unknown): string => (typeof value === "string" ? value : "");

/** The first bytes of a line, for a pattern to test. */
export const headText = (bytes: Buffer, start: number, end: number, length: number) =>
  bytes.toString("latin1", start, Math.min(end, start + length));

/** A count that is not there is 0, and one that is no count is NaN. */
export function countOf(value: unknown): number {
  if (value === undefined || value === null) return 0;
  return typeof value === "number" && value >= 0 && value <= Number.MAX_SAFE_INTEGER ? value : NaN;
}

/** Nothing where the field is not there. */
export const amountOf = (value: unknown) => (value === undefined || value === null ? undefined : countOf(value));

/** Agents write UTC with its mark. Any other spelling would be read in the machine's own zone, or guessed at. */
export function timeOf(value: unknown): number {
  return typeof value === "string" && /^\d{4}-\d\d-\d\d[T ].*(Z|[+-]\d\d:?\d\d)$/.test(value) ? Date.parse(value) : NaN;
}

export function modelOf(value: unknown): string {
  const name = textOf(value).trim();
  return name !== "" && name.length <= LONGEST_NAME ? name : UNNAMED;
}

/** A request whose cost the log states, with no tokens to go by. */
export function statedRequest(line: number, time: number, model: string, stated: number | undefined): Request {
  const tokens = { input: 0, output: 0, cacheRead: 0, cacheWrite: 0, cacheWrite1h: 0, context: 0, searches: 0 };
  return { line, time, model, mode: "", ...tokens, isUsOnly: false, stated, isRepeat: false, cost: NaN };
}

/** Of the requests that share a key, the one that is `better` than the others counts, and else the first. */
export function markCopies<R extends Request>(
  requests: Iterable<R>,
  keyOf: (request: R) => string,
  isBetter: (request: R, known: R) => boolean = () => false,
): void {
  const best = new Map<string, R>();
  for (const request of requests) {
    const key = keyOf(request);
    const known = key === "" ? undefined : best.get(key);
    request.isRepeat = known !== undefined && !isBetter(request, known);
    if (request.isRepeat) continue;
    if (known) known.isRepeat = true;
    best.set(key, request);
  }
}

/** What has been read of one agent's file. It takes the bytes as they come, and parses only lines that may matter. */
export abstract class Transcript<R extends Request = Request> {
  readonly requests: R[] = [];
  /** Lines whose usage can't be read. A message never quotes its line. */
  readonly faults: { line: number; message: string }[] = [];
  /** The folder in which the session began. */
  folder = "";
  /** The number of the line that comes next. */
  line = 1;

  /** Every line that matters holds one of these. */
  protected abstract readonly marks: readonly Buffer[];
  protected abstract readonly pick: FieldPicker;
  /** The line that is under way, where it is too long to hold. */
  private long: ThinnedLine | "noise" | undefined;

  /** A document is one record over many lines, which is written anew whenever it changes. */
  constructor(readonly isDocument = false) {}

  /** `line` is for a record that turns out to have more to take. */
  protected abstract readRecord(record: Fields, line: Buffer): void;

  /** Most bytes are in lines that show by their start that they hold no usage, and so need no search. */
  protected isNoise?(bytes: Buffer, start: number, end: number): boolean;

  /** What it shows of its plan's limits. It is asked once the requests have their costs. */
  limitSigns?(): Partial<LimitSigns>;

  /** Reads the whole lines of these bytes, and gives how many bytes that was. The rest must be handed in again. */
  take(bytes: Buffer, isEnd: boolean): number {
    let start = 0;
    for (let end; !this.isDocument && (end = bytes.indexOf(LINE_FEED, start)) >= 0; start = end + 1, this.line++) {
      if (this.long) this.endLong(bytes.subarray(start, end));
      else if (!this.isNoise?.(bytes, start, end)) this.readLine(bytes.subarray(start, end));
    }
    const rest = bytes.subarray(start);
    if (rest.length >= LONG_LINE || this.isDocument)
      this.long ??= this.isNoise?.(rest, 0, rest.length) ? "noise" : new ThinnedLine();
    if (this.long instanceof ThinnedLine) this.long.add(rest);
    const taken = this.long ? bytes.length : start;

    // A last line with no end counts once it is whole. Until then the agent is still writing it.
    const last = this.long instanceof ThinnedLine ? this.long.bytes : this.long ? undefined : rest;
    const record = isEnd && last && this.pick(last, 0, last.length);
    if (!record) {
      if (isEnd && this.isDocument) this.fault("The file is not valid JSON.");
      return taken;
    }
    this.readRecord(record, last);
    this.long = undefined;
    return bytes.length;
  }

  protected fault(message: string): void {
    this.faults.push({ line: this.line, message });
  }

  /** False where the request is at fault. */
  protected add(request: R): boolean {
    const { input, output, cacheRead, cacheWrite, cacheWrite1h, searches, time, stated = 0 } = request;
    const known = this.faults.length;
    if (Number.isNaN(input + output + cacheRead + cacheWrite + cacheWrite1h + searches))
      this.fault("A count of tokens is not a number of 0 or more.");
    else if (Number.isNaN(stated)) this.fault("The cost is not a number of 0 or more.");
    else if (Number.isNaN(time)) this.fault("The line has usage and no timestamp such as 2026-01-31T10:00:00Z.");
    else this.requests.push(request);
    return this.faults.length === known;
  }

  private readLine(line: Buffer): void {
    if (!this.marks.some((mark) => line.includes(mark))) return;
    const record = this.pick(line, 0, line.length);
    if (record) this.readRecord(record, line);
    else this.fault("The line is not valid JSON.");
  }

  private endLong(rest: Buffer): void {
    const { long } = this;
    this.long = undefined;
    if (!(long instanceof ThinnedLine)) return;
    long.add(rest);
    if (long.isCut) this.fault("The line is too long to read, even without its texts.");
    else this.readLine(long.bytes);
  }
}
