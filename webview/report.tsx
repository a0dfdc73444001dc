import type { ComponentChildren } from "preact";
import { Advice } from "./sections/advice";
import { Breakdowns } from "./sections/breakdowns";
import { Comparison } from "./sections/comparison";
import { CostOverTime } from "./sections/cost-over-time";
import { Decisions } from "./sections/decisions";
import { Forecast } from "./sections/forecast";
import { PriceCurve } from "./sections/price-curve";
import { Reading } from "./sections/reading";
import { Verdict } from "./sections/verdict";
import "./styles/base.css";
import "./styles/report.css";

/** Renders an Analysis, and computes no costs. The panel and the exported page both show it. */
export function ReportSections({ whatIfForm }: { whatIfForm?: ComponentChildren }) {
  return (
    <>
      <Verdict />
      <Advice />
      <CostOverTime />
      {whatIfForm}
      <PriceCurve />
      <Comparison />
      <Decisions />
      <Forecast />
      <Breakdowns />
      <Reading />
    </>
  );
}
