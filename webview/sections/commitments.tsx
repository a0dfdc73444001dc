import { useState } from "preact/hooks";
import {
  amountsTable,
  backtestTable,
  COMMITMENT_ASSUMPTIONS,
  looksAhead,
  shownTerms,
  termsTable,
  type TextTable,
} from "../../src/text/commitments";
import { useReport } from "../context";
import { Section } from "../parts/section";
import { Table } from "../parts/table";
import { HourlyUsage, SavingsByAmount } from "./commitment-charts";

type Row = TextTable["rows"][number];

function TableSection({ id, table }: { id: string; table: TextTable }) {
  const cellOf = ({ cells, isAdvised }: Row, column: number) => (
    <>
      {cells[column]}
      {column === 0 && isAdvised && <span class="tag">advised</span>}
    </>
  );
  return (
    <Section id={id} title={table.title}>
      <Table<Row>
        label={table.title}
        rows={table.rows}
        isMarked={({ isAdvised = false }) => isAdvised}
        detailOf={({ detail = "" }) => detail}
        columns={table.head.map((title, column) => ({
          title,
          numeric: column >= table.textColumns,
          cell: (row) => cellOf(row, column),
        }))}
      />
    </Section>
  );
}

export function CommitmentTerms() {
  const { analysis, formats } = useReport();
  if (shownTerms(analysis).length === 0 || !looksAhead(analysis)) return null;
  return <TableSection id="commitments" table={termsTable(analysis, formats)} />;
}

/** One term in detail: the advised one, until the user picks another. */
export function CommitmentDetails() {
  const { analysis, formats } = useReport();
  const [picked, setPicked] = useState<string>();
  const terms = shownTerms(analysis);
  const named = (name: string | undefined) => terms.find(({ term }) => term === name);
  const term = named(picked) ?? named(analysis.recommendation.commitment?.term);
  if (!term) return null;
  const amounts = looksAhead(analysis) && amountsTable(term, formats);
  const charts = analysis.commitmentCharts[terms.indexOf(term)];
  return (
    <>
      {terms.length > 1 && (
        <label class="inline">
          Show the details for
          <select value={term.term} onChange={(event) => setPicked(event.currentTarget.value)}>
            {terms.map((each) => (
              <option value={each.term}>{each.term}</option>
            ))}
          </select>
        </label>
      )}
      {amounts && <TableSection id="amounts" table={amounts} />}
      <HourlyUsage term={term} charts={charts} />
      {looksAhead(analysis) && charts.savings.length > 0 && (
        <SavingsByAmount key={`${term.term} ${term.recommended.perHour}`} term={term} charts={charts} />
      )}
      <TableSection id="backtest" table={backtestTable(term, analysis, formats)} />
      <p class="muted remarks">{COMMITMENT_ASSUMPTIONS.join(" ")}</p>
    </>
  );
}
