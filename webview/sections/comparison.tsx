import { type Comparison as Row, comparisons } from "../../src/text/figures";
import { capitalized } from "../../src/text/names";
import { useReport } from "../context";
import { moneyColumn, savingsColumn } from "../parts/cells";
import { Section } from "../parts/section";
import { Table } from "../parts/table";

export function Comparison() {
  const { analysis, formats } = useReport();
  const isCheapest = ({ course }: Row) => course === analysis.verdict.cheapest;
  const nameOf = (row: Row) => (
    <>
      {row.name}
      {isCheapest(row) && <span class="tag">cheapest</span>}
      {row.course === analysis.strategy && <span class="tag">followed</span>}
    </>
  );
  return (
    <Section id="comparison" title="Every course compared">
      <Table<Row>
        label="Courses"
        rows={comparisons(analysis, formats)}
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
        The ratio is the cost divided by the optimum. The fixed plans are chosen in hindsight, while the four strategies
        never see the future.
      </p>
    </Section>
  );
}
