import { useState } from "preact/hooks";
import type { CommitmentCharts, CommitmentTerm, SavingsPoint } from "../../src/result/commitments";
import { lookBackText } from "../../src/text/commitments";
import { type Formats, formatsOf } from "../../src/text/formats";
import { useReport } from "../context";
import { LineChart } from "../parts/chart";
import { Section } from "../parts/section";

interface ChartProps {
  term: CommitmentTerm;
  charts: CommitmentCharts;
}

export function HourlyUsage({ term, charts: { hourly } }: ChartProps) {
  const { analysis, formats } = useReport();
  const { at, step, covered, unused, onDemand, level } = hourly;
  if (at.length < 2) return null;
  const withClock = formatsOf({ ...analysis.display, datesOnly: false });
  const title = `Usage by the hour in ${lookBackText({ hours: term.hours, lookBackHours: term.recommended.hours }, formats)}`;
  const isFewDays = at.length * step < 5 * 24;
  return (
    <Section id="hourly" title={title}>
      <p class="muted">
        At on-demand prices, so the committed level is higher than the {formats.rate(term.recommended.perHour)} that is
        paid for it.{step > 1 && ` Each point is the mean of ${formats.count(step)} hours.`}
      </p>
      <LineChart
        label={title}
        xTitle="Hour"
        x={at}
        ticks={at}
        stepped
        formatX={(time) => (isFewDays ? withClock.time(time) : formats.date(time))}
        describeX={(index) => withClock.time(at[index])}
        series={[
          { name: "Covered", look: "main", area: "solid", values: covered },
          { name: "Unused", look: "third", area: "hatched", values: unused },
          { name: "On demand", look: "second", area: "faint", values: onDemand },
          { name: "Committed level", look: "baseline", values: level },
        ]}
      />
    </Section>
  );
}

const MARKS = { best: "the best amount", given: "your amount" };

function pointText({ perHour, savingsPerMonth, owed, utilization, coverage, mark }: SavingsPoint, formats: Formats) {
  const amount = `${formats.rate(perHour)} an hour${mark ? `, ${MARKS[mark]},` : ""}`;
  if (utilization === undefined) return `${amount} is paying as you go.`;
  const outcome = `${savingsPerMonth < 0 ? "loses" : "saves"} about ${formats.about(Math.abs(savingsPerMonth))} a month`;
  return `${amount} ${outcome} and owes ${formats.about(owed)}. It is ${formats.percent(utilization)} used, and covers ${formats.percent(coverage)} of the usage.`;
}

export function SavingsByAmount({ term, charts: { savings: points } }: ChartProps) {
  const { formats } = useReport();
  const [moved, setMoved] = useState<number>();
  const marked = (mark: SavingsPoint["mark"]) => points.findIndex((point) => point.mark === mark);
  const picked = Math.min(points.length - 1, moved ?? (marked("given") >= 0 ? marked("given") : marked("best")));
  const readout = pointText(points[picked], formats);
  return (
    <Section id="savings-by-amount" title={`Savings at other amounts, for ${term.term}`}>
      <label>
        Amount an hour{term.recommended.amounts.length > 1 && ", split as the best amounts are"}
        <input
          type="range"
          min="0"
          max={points.length - 1}
          value={picked}
          aria-valuetext={readout}
          onInput={(event) => setMoved(event.currentTarget.valueAsNumber)}
        />
      </label>
      <p id="picked-amount">{readout}</p>
      <LineChart
        label="Savings a month against the amount an hour"
        xTitle="Amount an hour"
        showXTitle
        x={points.map(({ perHour }) => perHour)}
        formatX={(amount) => formats.rate(amount)}
        series={[
          // The first series is drawn on top.
          {
            name: "On the slider",
            look: "third",
            values: points.map(({ savingsPerMonth }, index) => (index === picked ? savingsPerMonth : undefined)),
            remark: (index) => (index === picked ? "picked" : undefined),
          },
          {
            name: "Savings a month",
            look: "main",
            values: points.map(({ savingsPerMonth }) => savingsPerMonth),
            remark: (index) => points[index].mark && MARKS[points[index].mark],
          },
        ]}
      />
    </Section>
  );
}
