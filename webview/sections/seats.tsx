import type { ComponentChildren } from "preact";
import type { Seat } from "../../src/result/recommendation";
import { HOLDS, seatColumns, seatsTitle, shownSeats } from "../../src/text/advice/seats";
import { useReport } from "../context";
import { Section } from "../parts/section";
import { Table } from "../parts/table";

/** `heldBy` lets the panel ask what each one holds. */
export function Seats({ heldBy }: { heldBy?: (seat: Seat) => ComponentChildren }) {
  const { analysis, formats } = useReport();
  const seats = shownSeats(analysis);
  if (seats.length === 0) return null;
  const columns = seatColumns(analysis, formats).map((column) =>
    heldBy && column.title === HOLDS ? { ...column, cell: heldBy } : column,
  );
  return (
    <Section id="seats" title={seatsTitle(analysis)}>
      <Table<Seat> label="Seats" rows={seats} textOf={({ item }) => item} columns={columns} />
    </Section>
  );
}
