import type { Standing } from "../../src/result/analysis";
import { breakEvenOf } from "../../src/text/advice/by-period";
import type { Formats } from "../../src/text/formats";
import { capitalized, offerName, STRATEGY_NAMES } from "../../src/text/names";
import { useReport } from "../context";
import { moneyColumn } from "../parts/cells";
import { Section } from "../parts/section";
import { Table } from "../parts/table";

function strategyMove({ owned, threshold, buyOn }: Standing, formats: Formats): string {
  if (owned) return "already covered";
  if (threshold === undefined) return "will not buy";
  return `buys at ${formats.money(threshold)}${buyOn ? `, on ${formats.time(buyOn)}` : ""}`;
}

export function Standings() {
  const { analysis, formats } = useReport();
  const { standings, timeLeft, isOver } = analysis.advice.current;
  if (standings.length === 0 || timeLeft === undefined || isOver) return null;
  return (
    <Section id="standings" title={`Where this ${formats.periodNoun} stands`}>
      <Table<Standing>
        label="How far each purchase is"
        rows={standings}
        columns={[
          { title: "Offer", cell: (standing) => capitalized(offerName(standing)) },
          moneyColumn(formats, "Would have covered", ({ used }) => used),
          moneyColumn(formats, "Price", ({ price }) => price),
          { title: "Break-even", cell: (standing) => breakEvenOf(standing, formats) },
          analysis.strategy !== "paced" && {
            title: STRATEGY_NAMES[analysis.strategy],
            cell: (standing) => strategyMove(standing, formats),
          },
        ]}
      />
    </Section>
  );
}

export function BreakEvens() {
  const { analysis, formats } = useReport();
  const { bundle, bundleAgainstPlans } = analysis.advice.breakEven;
  const { example } = analysis.prices;
  const bundleRow = (item: string, breakEven: number) => ({ item, breakEven });
  const rows = [
    bundleRow("All items", bundle),
    ...(!example && bundleAgainstPlans < bundle
      ? [bundleRow("All items, against the best fixed plans", bundleAgainstPlans)]
      : []),
    ...analysis.items,
  ];
  return (
    <Table<(typeof rows)[number]>
      label="Break-even prices"
      rows={rows}
      textOf={({ item }) => item}
      columns={[
        { title: "An unlimited plan for", cell: ({ item }) => item },
        moneyColumn(formats, `Worth at most, a ${formats.periodNoun}`, ({ breakEven }) => breakEven),
      ]}
    />
  );
}
