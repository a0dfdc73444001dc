import {
  described,
  fields,
  fraction,
  isDate,
  type Kind,
  listOf,
  nonEmptyText,
  numberKind,
  positive,
  text,
} from "./kinds";

/** A commitment that the bill does not show, or what the bill leaves unsaid of one that it does. */
export interface HeldCommitmentSetting {
  id?: string;
  name?: string;
  perHour?: number;
  discount?: number;
  utilization?: number;
  until?: string;
}

const discount = numberKind(
  { type: "number", minimum: 0, exclusiveMaximum: 1 },
  "a share from 0 to below 1, such as 0.28",
  (value) => value >= 0 && value < 1,
);

/** An entry may be copied from the JSON, which writes instants. */
const dateOrInstant = text(
  "a date such as 2026-01-15",
  (value) => isDate(value.slice(0, 10)) && (value.length === 10 || Date.parse(value)),
);

export const heldCommitmentList = listOf<HeldCommitmentSetting>(
  fields(
    {
      id: described(nonEmptyText, "The id that the bill gives it."),
      name: described(nonEmptyText, "Its name, in the bill or for the report."),
      perHour: described(positive, "What it costs every hour, after the discount."),
      discount: described(discount, "The share that it takes off the on-demand price: 0.28 for 28%."),
      utilization: described(fraction, "The share of it that is used. It is shown, and changes no advice."),
      until: described(dateOrInstant, "The date on which it ends."),
    },
    [],
  ) as Kind<HeldCommitmentSetting>,
);
