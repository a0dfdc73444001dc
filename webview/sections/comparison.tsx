import { type Comparison as Row, comparisons } from "../../src/text/figures";
import { capitalized } from "../../src/text/names";
import { useReport } from "../context";
import { moneyColumn, savingsColumn } from "../parts/cells";
import { Section } from "../parts/section";
import { Table } from "../parts/table";

export function Comparison() {
  const { analysis, formats } = useReport();
  const rows = comparisons(analysis, formats);
  const verdict = rows.find(({ course }) => course === analysis.verdict.cheapest);
  // The verdict leaves the paced strategy aside, though it could have been followed wherever the rows are no sums.
  const isPaced = !analysis.display.areSums && verdict && analysis.strategies.paced.cost < verdict.cost;
  const isCheapest = ({ course }: Row) => course === (isPaced ? "paced" : verdict?.course);
  const nameOf = (row: Row) => (
    <>
      {row.name}
      {isCheapest(row) && <span class="tag">cheapest</span>}
      {row.course === analysis.strategy && <span class="tag">followed</span>}
    </>
  );
  return (
    <Section id="comparison" title="Every course in the replay">
      <Table<Row>
        label="Courses"
        rows={rows}
        isMarked={isCheapest}
        detailOf={({ meaning, guarantee }) => `${capitalized(meaning)}. Guarantee: ${guarantee}.`}
        columns={[
          { title: "Course", cell: nameOf },
          moneyColumn(formats, "Cost", ({ cost }) => cost),
          savingsColumn(formats),
          { title: "Ratio", numeric: true, cell: ({ ratio }) => formats.ratio(ratio) },
        ]}
      />
      <p class="muted">
        The ratio is the cost divided by the optimum. What is held throughout is chosen in hindsight, while the
        strategies never see the future.
      </p>
    </Section>
  );
}
