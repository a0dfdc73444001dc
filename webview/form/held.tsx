import { useState } from "preact/hooks";
import type { Seat } from "../../src/result/recommendation";
import { isDate } from "../../src/settings/kinds";
import { useReport } from "../context";
import { Choice } from "./fields";
import type { OffersProps } from "./offers";

/** Asks which offer the user holds. Where offers are held side by side, the table of seats or the settings say so. */
export function HeldQuestion({ drafts, onChange }: OffersProps) {
  const { analysis } = useReport();
  // An offer whose date is still to be typed. No renewal date is ever guessed.
  const [awaited, setAwaited] = useState<number>();
  const held = drafts.flatMap(({ heldSince }, index) => (heldSince ? [index] : []));
  const priced = [...drafts.entries()].filter(([, { price }]) => price !== undefined);
  if (
    priced.length === 0 ||
    held.length > 1 ||
    drafts.some(({ heldFor }) => heldFor) ||
    analysis.recommendation.per === "log" ||
    analysis.recommendation.foreign
  )
    return null;

  const chosen = awaited ?? held.at(0);
  const since = held.length > 0 ? drafts[held[0]].heldSince : undefined;
  const endsOnSetDate = (index: number) => /^calendar|^$/.test(drafts[index]?.term ?? "");
  const hold = (index: number | undefined, date: string | undefined) => {
    setAwaited(date ? undefined : index);
    if (date ?? since)
      onChange(
        drafts.map((draft, at) => ({ ...draft, heldSince: at === index ? date : undefined, heldFor: undefined })),
      );
  };
  const choose = (value: string) => {
    const index = value === "none" ? undefined : Number(value.slice(1));
    const today = new Date().toLocaleDateString("sv", { timeZone: analysis.display.timeZone });
    hold(index, index === undefined ? undefined : (since ?? (endsOnSetDate(index) ? today : undefined)));
  };
  return (
    <>
      <Choice
        label="Which do you hold now?"
        names={{ none: "None", ...Object.fromEntries(priced.map(([index, { name }]) => [`#${index}`, name])) }}
        value={chosen === undefined ? "none" : `#${chosen}`}
        onChange={choose}
      />
      {chosen !== undefined && !endsOnSetDate(chosen) && (
        <label>
          Bought or last renewed on
          <input
            type="date"
            aria-invalid={!since}
            defaultValue={since}
            onInput={({ currentTarget: { value } }) => value >= "1990" && isDate(value) && hold(chosen, value)}
          />
        </label>
      )}
    </>
  );
}

/** Asks what one person holds. An answer names every holder in `heldFor`, and a tier that is new takes the known date. */
export function HeldSeat({ seat, drafts, onChange }: OffersProps & { seat: Seat }) {
  const { seats = [] } = useReport().analysis.recommendation;
  const tiers = drafts.filter(({ each, price }) => each && price !== undefined);
  const known = tiers.find(({ heldSince }) => heldSince)?.heldSince;
  const choose = (value: string) => {
    const heldBy = (each: Seat) => (each.item === seat.item ? value.slice(1) : each.held);
    const withHolders = (draft: (typeof drafts)[number]) => {
      const heldFor = seats.filter((each) => heldBy(each) === draft.name).map(({ item }) => item);
      const isHeld = heldFor.length > 0;
      return {
        ...draft,
        heldSince: isHeld ? (draft.heldSince ?? known) : undefined,
        heldFor: isHeld ? heldFor : undefined,
      };
    };
    onChange(drafts.map((draft) => (tiers.includes(draft) ? withHolders(draft) : draft)));
  };
  return (
    <Choice
      label={`Held now by ${seat.item}`}
      caption=""
      names={{ "#": "Nothing", ...Object.fromEntries(tiers.map(({ name }) => [`#${name}`, name])) }}
      value={`#${seat.held ?? ""}`}
      onChange={choose}
    />
  );
}
