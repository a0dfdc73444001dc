import type { ComponentChildren } from "preact";
import type { Formats } from "../../src/text/formats";
import { useReport } from "../context";
import type { Column } from "./table";

export function toneOf(savings: number): string | undefined {
  return savings > 0 ? "gain" : savings < 0 ? "loss" : undefined;
}

export function moneyColumn<T>(
  formats: Formats,
  title: string,
  amountOf: (row: T) => number | undefined,
  total?: number,
): Column<T> {
  const shown = (amount: number | undefined) => (amount === undefined ? "–" : formats.money(amount));
  return {
    title,
    numeric: true,
    cell: (row) => shown(amountOf(row)),
    total: total === undefined ? undefined : shown(total),
  };
}

export function savingsColumn<T extends { savings: number }>(formats: Formats, total?: number): Column<T> {
  const shown = (savings: number) => <span class={toneOf(savings)}>{formats.money(savings)}</span>;
  return {
    title: "Savings",
    numeric: true,
    cell: ({ savings }) => shown(savings),
    total: total === undefined ? undefined : shown(total),
  };
}

export function Aside({ children }: { children: ComponentChildren }) {
  return <small>{children}</small>;
}

/** A row's place in the log, which opens it where an editor can. */
export function Place({ file, line }: { file: string; line: number }) {
  const { analysis, send } = useReport();
  const { files } = analysis.input;
  const part = files.find(({ name }) => name === file);
  const text = `${files.length > 1 ? `${file}, ` : ""}${part?.hasLines ? "line" : "row"}\u00a0${line}`;
  if (!send || !part?.hasLines) return <>{text}</>;
  return (
    <button class="link" onClick={() => send({ type: "reveal", file: part.file, line })}>
      {text}
    </button>
  );
}
