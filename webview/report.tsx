import type { ComponentChildren } from "preact";
import type { Seat } from "../src/result/recommendation";
import { offerRemarks } from "../src/text/offers";
import { hasOffers, hasReplay } from "../src/text/qualifiers";
import { useReport } from "./context";
import { Fold } from "./parts/section";
import { Answer } from "./sections/answer";
import { Breakdowns } from "./sections/breakdowns";
import { Commitments } from "./sections/commitments";
import { Comparison } from "./sections/comparison";
import { CostOverTime } from "./sections/cost-over-time";
import { Decisions } from "./sections/decisions";
import { Forecast } from "./sections/forecast";
import { BestTiers, Offers } from "./sections/offers";
import { PriceCurve } from "./sections/price-curve";
import { Assumptions, Reading } from "./sections/reading";
import { ReplayFigures } from "./sections/replay";
import { Seats } from "./sections/seats";
import { BreakEvens, Standings } from "./sections/standings";
import { UsageByMonth, UsageByTerm } from "./sections/usage";
import "./styles/base.css";
import "./styles/report.css";

function ReplayDetails() {
  const { formats } = useReport();
  return (
    <>
      <Decisions />
      <CostOverTime />
      <PriceCurve />
      <Fold chapter title="Strategies and their guarantees">
        <Comparison />
        <Standings />
        <Assumptions />
      </Fold>
      <Fold chapter title="Forecasts and θ">
        <Forecast />
      </Fold>
      <Fold chapter title={`By item and by ${formats.periodNoun}`}>
        <Breakdowns />
      </Fold>
    </>
  );
}

/** The parts that only the panel has, since they need an editor. */
export interface Controls {
  /** The questions beneath the answer. */
  known?: ComponentChildren;
  heldBy?: (seat: Seat) => ComponentChildren;
  ends?: ComponentChildren;
  question?: ComponentChildren;
  form?: ComponentChildren;
}

/** Renders an Analysis, and computes no costs. The panel and the exported page both show it. */
export function ReportSections({ known, heldBy, ends, question, form }: Controls) {
  const { analysis } = useReport();
  const { example } = analysis.prices;
  // No cloud sells an unlimited plan for a service.
  const mayHavePlans = hasOffers(analysis) || (example && analysis.commitmentBasis.scope === "other");
  const remarks = offerRemarks(analysis);
  return (
    <>
      <Answer>{known}</Answer>
      <Commitments ends={ends} />
      {example && question}
      <Seats heldBy={heldBy} />
      {hasOffers(analysis) && <Offers />}
      {hasReplay(analysis) && <ReplayFigures />}
      {remarks.length > 0 && <p class="muted remarks">{remarks.join(" ")}</p>}
      {form}
      {example ? <UsageByMonth /> : <UsageByTerm />}
      {hasReplay(analysis) && <ReplayDetails />}
      <BestTiers />
      {mayHavePlans && (
        <Fold chapter title="What a plan for each item is worth">
          <BreakEvens />
        </Fold>
      )}
      {example && (
        <Fold chapter title="A replay at example prices">
          <ReplayFigures />
          <ReplayDetails />
        </Fold>
      )}
      <Fold chapter title="What was read">
        <Reading />
      </Fold>
    </>
  );
}
