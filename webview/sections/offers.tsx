import type { BestForItem } from "../../src/result/offers";
import {
  itemColumns,
  itemsTitle,
  offerColumns,
  offerDetail,
  type OfferLine,
  offerLines,
  offersTitle,
  offerTags,
} from "../../src/text/offers";
import { useReport } from "../context";
import { Fold, Section } from "../parts/section";
import { Table } from "../parts/table";

export function Offers() {
  const { analysis, formats } = useReport();
  const nameOf = (line: OfferLine) => (
    <>
      {line.name}
      {offerTags(line).map((tag) => (
        <span class="tag">{tag}</span>
      ))}
    </>
  );
  return (
    <Section id="offers" title={offersTitle(analysis)}>
      <Table<OfferLine>
        label="Offers"
        rows={offerLines(analysis)}
        isMarked={({ ahead }) => ahead?.isAdvised === true}
        detailOf={(line) => offerDetail(line, analysis, formats)}
        columns={[{ title: "Offer", cell: nameOf }, ...offerColumns(analysis, formats)]}
      />
    </Section>
  );
}

/** It is hindsight, and may differ from the advice, so it stays folded. */
export function BestTiers() {
  const { analysis, formats } = useReport();
  const { byItem } = analysis.comparison;
  if (byItem.length === 0) return null;
  return (
    <Fold chapter title={itemsTitle(analysis)}>
      <Table<BestForItem>
        label="Best tiers"
        rows={byItem}
        textOf={({ item }) => item}
        columns={itemColumns(analysis, formats)}
      />
    </Fold>
  );
}
