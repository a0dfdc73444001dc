import { open } from "node:fs/promises";
import {
  type AsyncBuffer,
  parquetMetadataAsync,
  parquetRead,
  parquetSchema,
  type SchemaElement,
  type SchemaTree,
} from "hyparquet";
import { compressors } from "hyparquet-compressors";
import { isRecord } from "../../settings/kinds";
import { type ByteSource, wholeOf } from "../bytes/source";
import { damaged } from "../errors";
import { type Cell, type Table, ValueRow, WallTime } from "./table";

interface Leaf {
  path: string[];
  element: SchemaElement;
}

/** Structs are opened into dotted names. Lists and maps stay one column. */
function leavesOf({ children, element, path }: SchemaTree): Leaf[] {
  const isStruct =
    children.length > 0 && !element.converted_type && !element.logical_type && element.repetition_type !== "REPEATED";
  return isStruct ? children.flatMap(leavesOf) : [{ path, element }];
}

function cellOf(value: unknown, { type, converted_type, logical_type }: SchemaElement): Cell {
  if (typeof value === "string") return value;
  // A 32-bit 0.1 widens to 0.10000000149.
  if (typeof value === "number") return type === "FLOAT" ? Number(value.toPrecision(7)) : value;
  if (typeof value === "bigint") return Number.isSafeInteger(Number(value)) ? Number(value) : String(value);
  if (value === null || value === undefined) return "";
  if (!(value instanceof Date))
    return JSON.stringify(value, (_, inner: unknown) => (typeof inner === "bigint" ? String(inner) : inner));
  if (Number.isNaN(value.getTime())) return value;
  if (converted_type === "DATE" || logical_type?.type === "DATE") return value.toISOString().slice(0, 10);
  return logical_type?.type === "TIMESTAMP" && !logical_type.isAdjustedToUTC ? new WallTime(value) : value;
}

async function randomAccess(source: ByteSource): Promise<AsyncBuffer> {
  const whole = await wholeOf(source);
  if (Buffer.isBuffer(whole)) {
    return { byteLength: whole.length, slice: (start, end) => new Uint8Array(whole.subarray(start, end)).buffer };
  }
  return {
    byteLength: whole.size,
    async slice(start, end = whole.size) {
      const file = await open(whole.path);
      const bytes = new Uint8Array(Math.min(end, whole.size) - start);
      await file.read(bytes, 0, bytes.length, start).finally(() => file.close());
      return bytes.buffer;
    },
  };
}

export async function parquetTable(source: ByteSource): Promise<Table> {
  const fail = (error: unknown) => Promise.reject(damaged("Parquet file", error));
  const file = await randomAccess(source);
  const metadata = await parquetMetadataAsync(file).catch(fail);
  const leaves = parquetSchema(metadata).children.flatMap(leavesOf);
  const rowCount = Number(metadata.num_rows);
  const row = new ValueRow();

  /** One row group's values, by top-level column. */
  async function readGroup(columns: string[], rowStart: number, rowEnd: number): Promise<unknown[][]> {
    let rows: unknown[][] = [];
    await parquetRead({
      file,
      metadata,
      compressors,
      columns,
      rowStart,
      rowEnd,
      onComplete: (all) => (rows = all),
    }).catch(fail);
    return rows;
  }

  return {
    columns: leaves.map(({ path }) => path.join(".")),
    rowCount,
    isText: false,
    fraction: () => row.line / rowCount,
    async scan(visit, wanted = leaves.map((_, column) => column)) {
      const tops = [...new Set(wanted.map((column) => leaves[column].path[0]))];
      const reads = wanted.map((column) => {
        const { path, element } = leaves[column];
        return { column, element, top: tops.indexOf(path[0]), inner: path.slice(1) };
      });
      row.cells = new Array<Cell>(leaves.length).fill("");
      row.line = 0;
      for (const group of metadata.row_groups) {
        for (const values of await readGroup(tops, row.line, row.line + Number(group.num_rows))) {
          for (const { column, element, top, inner } of reads) {
            let value = values[top];
            for (const key of inner) value = isRecord(value) ? value[key] : undefined;
            row.cells[column] = cellOf(value, element);
          }
          row.line++;
          if (visit(row) === false) return;
        }
      }
    },
  };
}
