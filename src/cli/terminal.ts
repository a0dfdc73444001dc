import type { Progress } from "../result/progress";
import { printable } from "../text/escape";

const CLEAR_LINE = "\r\x1b[K";

export function warn(line: string): void {
  process.stderr.write(`${process.stderr.isTTY ? CLEAR_LINE : ""}${printable(line)}\n`);
}

/** Shows progress only where it can be wiped again. */
export function showProgress(progress: Progress | undefined): void {
  if (process.stderr.isTTY)
    process.stderr.write(CLEAR_LINE + (progress ? `${progress.phase} ${Math.floor(progress.fraction * 100)}%` : ""));
}

/** Aligns cells in columns: those in `numeric` to the right, the others to the left. */
export function columns(rows: string[][], numeric: (column: number) => boolean): string[] {
  const widths = rows[0].map((_, column) => Math.max(...rows.map((row) => row[column].length)));
  const pad = (cell: string, column: number) =>
    numeric(column) ? cell.padStart(widths[column]) : cell.padEnd(widths[column]);
  return rows.map((row) => `  ${row.map(pad).join("  ")}`.trimEnd());
}

const PIECE = 1 << 16;

export function print(lines: string[]): void {
  process.stdout.write(`${lines.map(printable).join("\n")}\n`);
}

/** In pieces, so that a long text is not held as bytes too. A piece ends with a line, and so splits no character. */
export async function printLong(text: string): Promise<void> {
  for (let from = 0; from < text.length;) {
    const end = text.indexOf("\n", from + PIECE) + 1 || text.length;
    await new Promise((resolve) => process.stdout.write(text.slice(from, end), resolve));
    from = end;
  }
}
