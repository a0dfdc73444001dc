import { headlineFigures } from "../../src/text/figures";
import { useReport } from "../context";
import { toneOf } from "../parts/cells";
import { Notes } from "../parts/notes";

export function Verdict() {
  const { analysis, formats } = useReport();
  const { savings } = analysis.strategies[analysis.strategy];
  return (
    <section aria-label="Verdict">
      <p id="verdict" role="status">
        {analysis.verdict.text}
      </p>
      <Notes level="warning" />
      <dl class="figures">
        {headlineFigures(analysis, formats).map(({ id, label, value, hint }) => (
          <div id={id}>
            <dt>{label}</dt>
            <dd class={`value ${(id === "savings" && toneOf(savings)) || ""}`}>{value}</dd>
            <dd class="hint">{hint}</dd>
          </div>
        ))}
      </dl>
    </section>
  );
}
