import { useState } from "preact/hooks";
import type { WhatIf } from "../../src/extension/report/messages";
import { STRATEGY_MEANINGS, STRATEGY_NAMES } from "../../src/text/names";
import { parsePrice, PRICE_HINT } from "../../src/text/price-input";
import { gainOrLoss } from "../../src/text/purchases";
import { useReport } from "../context";
import { Fold, Section } from "../parts/section";
import { Table } from "../parts/table";

const PERIODS = { day: "Day", week: "Week", month: "Month", quarter: "Quarter", year: "Year", none: "Whole log" };
const FORECASTERS = {
  previous: "Previous period",
  average: "Recent average",
  seasonal: "Seasonal",
  lstm: "LSTM",
  auto: "Best so far",
};

/** Keeps what is typed while it has the focus, since "19." is on its way to a price. */
function PriceInput({ label, price, onChange }: { label: string; price: number; onChange: (price: number) => void }) {
  const [typed, setTyped] = useState<string>();
  const isInvalid = typed !== undefined && parsePrice(typed) === undefined;
  const input = (text: string) => {
    setTyped(text);
    const parsed = parsePrice(text);
    if (parsed !== undefined) onChange(parsed);
  };
  return (
    <>
      <input
        type="text"
        inputMode="decimal"
        aria-label={label}
        aria-invalid={isInvalid}
        placeholder="not on offer"
        value={typed ?? (price ? String(price) : "")}
        onInput={(event) => input(event.currentTarget.value)}
        onBlur={() => setTyped(undefined)}
      />
      {isInvalid && <small role="alert">{PRICE_HINT}</small>}
    </>
  );
}

function Choice<T extends string>({
  label,
  names,
  value,
  onChange,
}: {
  label: string;
  names: Record<T, string>;
  value: string;
  onChange: (value: T) => void;
}) {
  return (
    <label>
      {label}
      <select aria-label={label} value={value} onChange={(event) => onChange(event.currentTarget.value as T)}>
        {Object.entries<string>(names).map(([key, name]) => (
          <option value={key}>{name}</option>
        ))}
      </select>
    </label>
  );
}

export function WhatIfForm({ whatIf, onChange }: { whatIf: WhatIf; onChange: (whatIf: WhatIf) => void }) {
  const { analysis, formats } = useReport();
  const { prices, display, forecast, items, strategy, strategies } = analysis;
  const change = (changes: WhatIf) => onChange({ ...whatIf, ...changes });
  // One real price ends the example prices, which would change the other field behind the user's back.
  const changePrice = (changes: WhatIf) =>
    onChange({
      ...(prices.example && { planPrice: prices.planPrice, bundlePrice: prices.bundlePrice }),
      ...whatIf,
      ...changes,
    });
  const theta = whatIf.theta ?? analysis.theta;
  const tried = new Map(Object.entries(whatIf.planPrices ?? {}));
  return (
    <Section id="what-if" title="What if">
      <div class="fields">
        <label>
          Bundle price
          <PriceInput
            label="Bundle price"
            price={whatIf.bundlePrice ?? prices.bundlePrice}
            onChange={(bundlePrice) => changePrice({ bundlePrice })}
          />
        </label>
        <label>
          Plan price, any item
          <PriceInput
            label="Plan price, any item"
            price={whatIf.planPrice ?? prices.planPrice}
            onChange={(planPrice) => changePrice({ planPrice })}
          />
        </label>
        {display.timeKind === "instants" && (
          <Choice
            label="Period"
            names={PERIODS}
            value={whatIf.period ?? display.period}
            onChange={(period) => change({ period })}
          />
        )}
        <Choice
          label="Strategy"
          names={STRATEGY_NAMES}
          value={whatIf.strategy ?? strategy}
          onChange={(chosen) => change({ strategy: chosen })}
        />
        {forecast.forecaster !== "settings" && (
          <Choice
            label="Forecaster"
            names={FORECASTERS}
            value={whatIf.forecaster ?? forecast.forecaster}
            onChange={(forecaster) => change({ forecaster })}
          />
        )}
        <label>
          Caution θ = {formats.count(theta)}
          <input
            type="range"
            min="0"
            max="1"
            step="0.05"
            value={theta}
            onInput={(event) => change({ theta: event.currentTarget.valueAsNumber })}
          />
        </label>
      </div>
      <Fold title="Plan prices by item">
        <Table<(typeof items)[number]>
          label="Plan prices by item"
          rows={items}
          textOf={({ item }) => item}
          columns={[
            { title: "Item", cell: ({ item }) => item },
            {
              title: `As you go, a ${formats.periodNoun}`,
              numeric: true,
              cell: ({ breakEven }) => formats.money(breakEven),
            },
            {
              title: "Plan price",
              cell: ({ item, planPrice }) => (
                <PriceInput
                  key={item}
                  label={`Plan price for ${item}`}
                  price={tried.get(item) ?? planPrice}
                  onChange={(price) => changePrice({ planPrices: { ...whatIf.planPrices, [item]: price } })}
                />
              ),
            },
          ]}
        />
      </Fold>
      <p id="what-if-result">
        <strong>{analysis.verdict.short}.</strong> {STRATEGY_NAMES[strategy]}, which {STRATEGY_MEANINGS[strategy]}, cost{" "}
        {formats.money(strategies[strategy].cost)} and {gainOrLoss(strategies[strategy].savings, formats)}.
      </p>
    </Section>
  );
}
