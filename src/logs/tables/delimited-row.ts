import { CellDecoder } from "../bytes/encoding";
import { type RawCells, type Row, trimmed } from "./table";

const CACHE_SLOTS = 2 ** 16;
const LONGEST_CACHED = 256;
const QUOTE = 0x22;

/** A record of delimited text. Cells become strings only when asked for, and repeated ones only once. */
export class DelimitedRow implements Row {
  line = 0;
  width = 0;
  fault = undefined;
  readonly raw: RawCells = { bytes: Buffer.alloc(0), starts: new Int32Array(64), ends: new Int32Array(64) };
  readonly decoder = new CellDecoder();
  private readonly cachedBytes = new Array<string | undefined>(CACHE_SLOTS).fill(undefined);
  private readonly cachedTexts = new Array<string>(CACHE_SLOTS).fill("");

  widen(): void {
    for (const side of ["starts", "ends"] as const) {
      const wider = new Int32Array(this.raw[side].length * 2);
      wider.set(this.raw[side]);
      this.raw[side] = wider;
    }
  }

  cell(column: number): string {
    return this.text(column);
  }

  text(column: number): string {
    if (column < 0 || column >= this.width) return "";
    const { bytes, starts, ends } = this.raw;
    const start = starts[column];
    const length = ends[column] - start;
    if (length === 0) return "";
    if (length > LONGEST_CACHED) return this.decode(start, start + length);

    let hash = length;
    for (let at = 0; at < length; at++) hash = (Math.imul(hash, 31) + bytes[start + at]) | 0;
    const slot = Math.imul(hash, 0x9e3779b1) >>> 16;
    const cached = this.cachedBytes[slot];
    if (cached?.length === length) {
      let at = 0;
      while (at < length && cached.charCodeAt(at) === bytes[start + at]) at++;
      if (at === length) return this.cachedTexts[slot];
    }

    const latin1 = bytes.toString("latin1", start, start + length);
    const text = /[^ !#-~]/.test(latin1) ? this.decode(start, start + length) : latin1.trim();
    // What a doubled quote means depends on what surrounds the cell, so such cells are not cached.
    if (!latin1.includes('"')) {
      this.cachedBytes[slot] = latin1;
      this.cachedTexts[slot] = text;
    }
    return text;
  }

  private decode(start: number, end: number): string {
    const { bytes } = this.raw;
    const text = this.decoder.decode(bytes.subarray(start, end));
    return trimmed(bytes[start - 1] === QUOTE ? text.replaceAll('""', '"') : text);
  }
}
