import { type Input, NO_PRICE, type Problem } from "../../src/result/input";
import { accountingLine } from "../../src/text/figures";
import { useReport } from "../context";
import { Aside, moneyColumn, Place } from "../parts/cells";
import { Notes } from "../parts/notes";
import { Section } from "../parts/section";
import { Table } from "../parts/table";

function Accounts() {
  const { analysis, formats } = useReport();
  const { input } = analysis;
  const rows: { name: string; rows: number; cost?: number }[] = [
    { name: "Used", rows: input.used, cost: analysis.payAsYouGo },
    ...input.leftOut.map(({ reason, rows, cost }) => ({
      name: `Left out: ${reason}`,
      rows,
      cost: reason === NO_PRICE ? undefined : cost,
    })),
    ...(input.badRows > 0 ? [{ name: "Could not be read", rows: input.badRows }] : []),
  ];
  return (
    <Table<(typeof rows)[number]>
      label="Rows"
      rows={rows}
      columns={[
        { title: "Rows", cell: ({ name }) => name, total: "In the log" },
        { title: "Count", numeric: true, cell: (row) => formats.count(row.rows), total: formats.count(input.rows) },
        moneyColumn(formats, "Sum", ({ cost }) => cost),
      ]}
    />
  );
}

export function Reading() {
  const { analysis, formats, send } = useReport();
  const { input, notes } = analysis;
  const columnsOf = ({ columns }: Input["files"][number]) =>
    Object.entries(columns)
      .flatMap(([role, name]) => (name ? `${role}: ${name}` : []))
      .join(" · ");
  return (
    <div id="reading">
      <Table<Input["files"][number]>
        label="Files"
        rows={input.files}
        columns={[
          {
            title: "File",
            cell: (file) => (
              <>
                {file.name}
                <Aside>{columnsOf(file)}</Aside>
              </>
            ),
          },
          { title: "Read as", cell: ({ formatTitle }) => formatTitle },
          { title: "Rows", numeric: true, cell: ({ dataRows }) => formats.count(dataRows) },
        ]}
      />
      <p>
        {accountingLine(analysis, formats)}
        {input.first && input.last && ` They run from ${formats.date(input.first)} to ${formats.date(input.last)}.`}
        {input.refunds.rows > 0 &&
          ` ${formats.counted(input.refunds.rows, "refund")} lowered earlier usage by ${formats.money(-input.refunds.cost)}.`}
        {input.billed !== undefined && ` ${formats.money(input.billed)} was billed for the rows used.`}{" "}
        {send && (
          <button class="link" onClick={() => send({ type: "fix", cure: { setting: "columns" } })}>
            Choose columns
          </button>
        )}
      </p>
      {input.used !== input.rows && <Accounts />}
      {input.problems.length > 0 && (
        <Table<Problem>
          label="Bad rows"
          rows={input.problems}
          columns={[
            { title: "Bad row", cell: (problem) => <Place {...problem} /> },
            { title: "Cause", cell: ({ message }) => message },
          ]}
        />
      )}
      <Notes level="info" notes={notes.filter(({ level }) => level === "info")} />
    </div>
  );
}

export function Assumptions() {
  const { analysis, formats } = useReport();
  const { prices, assumptions } = analysis;
  const unlimited = [["the bundle", prices.bundlePrice] as const, ["a plan for any item", prices.planPrice] as const]
    .filter(([, price]) => price > 0)
    .map(([name, price]) => `${name} ${formats.money(price)}`);
  const ownPrices = Object.entries(prices.planPrices).map(
    ([item, price]) => `${item} ${price ? formats.money(price) : "not on offer"}`,
  );
  const all = [...unlimited, ...ownPrices.slice(0, 20)];
  return (
    <Section id="assumptions" title="Assumptions">
      <ul>
        {all.length > 0 && (
          <li>
            Prices per {formats.periodNoun}: {all.join("; ")}.
          </li>
        )}
        {assumptions.map((text) => (
          <li>{text}</li>
        ))}
      </ul>
    </Section>
  );
}
