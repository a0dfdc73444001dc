import type { ComponentChildren } from "preact";
import { warningsOf } from "../../src/text/qualifiers";
import { useReport } from "../context";
import { Notes } from "../parts/notes";

export function Answer({ children }: { children?: ComponentChildren }) {
  const { analysis, send } = useReport();
  const { text, details, question } = analysis.recommendation;
  // The panel puts that question itself, with a button for each answer.
  const caveats = analysis.recommendation.caveats.filter((caveat) => !send || caveat !== question?.text);
  return (
    <section id="answer" aria-label="Recommendation">
      <p id="recommendation" role="status">
        {text}
      </p>
      {children}
      {details.length > 0 && (
        <ul class="details">
          {details.map((detail) => (
            <li>{detail}</li>
          ))}
        </ul>
      )}
      <Notes level="warning" notes={[...caveats.map((caveat) => ({ text: caveat })), ...warningsOf(analysis)]} />
    </section>
  );
}
