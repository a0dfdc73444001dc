import { useLayoutEffect, useMemo, useState } from "preact/hooks";
import type { WhatIf } from "../src/extension/report/messages";
import type { Analysis } from "../src/result/analysis";
import { filledCommitments } from "../src/settings/commitment-drafts";
import { formatsOf } from "../src/text/formats";
import { ReportContext } from "./context";
import { CommitmentEnds } from "./form/commitment-ends";
import { HeldQuestion, HeldSeat } from "./form/held";
import { Expectations, OldLogQuestion } from "./form/known";
import { withNewOffer } from "./form/offers";
import { Templates } from "./form/templates";
import { WhatIfForm } from "./form/what-if";
import { send, type View } from "./panel-view";
import { Section } from "./parts/section";
import { Button } from "./parts/toolkit";
import { ReportSections } from "./report";
import "./styles/form.css";

/** The fields that the form waits for: a commitment's discount, or an offer's price. */
const FIRST_FIGURES = 'input[aria-label^="Percent off, commitment"], input[aria-label*="rice"]';

function scrollToForm(): void {
  const section = document.getElementById("what-if");
  section?.scrollIntoView();
  const fields = [...(section?.querySelectorAll<HTMLInputElement>(FIRST_FIGURES) ?? [])];
  (fields.find(({ value }) => !value) ?? fields.at(0))?.select();
}

/** The report with the controls that need an editor behind it. */
export function PanelReport({
  analysis,
  view,
  tryOut,
}: {
  analysis: Analysis;
  view: View;
  tryOut: (whatIf: WhatIf) => void;
}) {
  const { curves, areCurvesCurrent, isWorking, whatIf } = view;
  const formats = useMemo(() => formatsOf(analysis.display), [analysis]);
  const { example, offers } = analysis.prices;
  const drafts = whatIf.offers ?? offers;
  const change = (changes: WhatIf) => tryOut({ ...whatIf, ...changes });
  const changeOffers = (changed: WhatIf["offers"]) => change({ offers: changed });
  // It counts the requests to go to the form, which while nothing is on offer shows only on request.
  const [visits, setVisits] = useState(0);
  const hasForm = !example || visits > 0 || Object.keys(whatIf).length > 0;
  const showForm = () => setVisits(visits + 1);
  const isBlank = whatIf.commitments
    ? filledCommitments(whatIf.commitments).length === 0
    : drafts.every(({ price }) => price === undefined);
  // A bill's compute has an answer for a range of discounts, which is to be seen first.
  const asksForDiscount = analysis.recommendation.commitment?.obstacle === "noDiscount";
  const needsPrices = whatIf.template !== undefined && isBlank && analysis.commitmentBasis.scope !== "compute";
  useLayoutEffect(() => {
    if (visits > 0) scrollToForm();
  }, [visits]);
  useLayoutEffect(() => {
    if (needsPrices) scrollToForm();
  }, [whatIf.template]);

  const enterOwn = () => {
    change({ offers: withNewOffer(drafts, analysis.display.timeKind === "instants") });
    showForm();
  };
  return (
    <ReportContext.Provider value={{ analysis, formats, curves, areCurvesCurrent, send, showForm }}>
      <header>
        <h1>{analysis.title}</h1>
        <div class="actions">
          <Button onClick={showForm}>What if</Button>
          <Button onClick={() => send({ type: "export" })}>Export</Button>
          <Button onClick={() => send({ type: "copy" })}>Copy summary</Button>
        </div>
      </header>
      <div aria-busy={isWorking}>
        <ReportSections
          known={
            example ? (
              asksForDiscount &&
              whatIf.commitments && (
                <Button primary onClick={showForm}>
                  Enter your discount
                </Button>
              )
            ) : (
              <>
                <OldLogQuestion whatIf={whatIf} change={change} />
                {analysis.recommendation.foreign && (
                  <Button primary onClick={showForm}>
                    {analysis.recommendation.short}
                  </Button>
                )}
                <div id="known">
                  <HeldQuestion key={whatIf.template} drafts={drafts} onChange={changeOffers} />
                  <Expectations whatIf={whatIf} change={change} />
                </div>
              </>
            )
          }
          heldBy={(seat) => <HeldSeat seat={seat} drafts={drafts} onChange={changeOffers} />}
          ends={<CommitmentEnds whatIf={whatIf} change={change} />}
          question={
            !(asksForDiscount && whatIf.commitments) && (
              <Section id="question" title="What are you choosing between?">
                <Templates onOwn={enterOwn} />
              </Section>
            )
          }
          form={hasForm && <WhatIfForm whatIf={whatIf} change={change} />}
        />
      </div>
    </ReportContext.Provider>
  );
}
