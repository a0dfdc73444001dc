import { lengthText, parseLength, simplest } from "../base/length";
import {
  boolean,
  described,
  fields,
  isRecord,
  type Kind,
  mapOf,
  money,
  namedListOf,
  nonEmptyText,
  numberKind,
  text,
} from "./kinds";
import { covers } from "./offers";

/** A commitment as the user writes it. docs/commitments.md has the model. */
export interface CommitmentSetting {
  name: string;
  term: string;
  discount: number | Readonly<Record<string, number>>;
  covers?: readonly string[];
  each?: boolean;
  perHour?: number;
}

/** The formats of the logs that hold a whole cloud's charges, of which a commitment covers only some. */
export const CLOUD_BILLS = [
  "aws-cur",
  "aws-cost-explorer",
  "aws-cost-explorer-api",
  "azure",
  "focus",
  "google-cloud-billing",
  "google-cloud-console",
  "oracle-cloud",
];

/** The same for terms that mean the same, such as "1 year" and "12 months". */
export function termKey(term: string): string {
  const length = parseLength(term);
  return length ? lengthText(simplest(length)) : term;
}

const term = text('a term such as "1 year" or "3 years"', (value) => {
  const length = parseLength(value);
  return length && length.unit !== "hour" && !length.calendar;
});

const oneShare = numberKind(
  { type: "number", exclusiveMinimum: 0, exclusiveMaximum: 1 },
  "a share above 0 and below 1, such as 0.28, or a map from items to shares",
  (value) => value > 0 && value < 1,
);
const shares = mapOf(
  numberKind(
    { type: "number", minimum: 0, exclusiveMaximum: 1 },
    "a share from 0 to below 1, such as 0.28",
    (value) => value >= 0 && value < 1,
  ),
);

const discount: Kind<CommitmentSetting["discount"]> = {
  // JSON Schema applies each keyword only to the type that it is for. `Kind` knows of no list of types.
  schema: { ...oneShare.schema, ...shares.schema, minProperties: 1, type: ["number", "object"] as unknown as string },
  fault(value) {
    if (!isRecord(value)) return oneShare.fault(value);
    return Object.keys(value).length === 0 ? 'must name an item, or "*" for all' : shares.fault(value);
  },
};

const commitment = fields(
  {
    name: described(nonEmptyText, "A name that no other commitment of its term has."),
    term: described(term, "How long it binds. Those of one term are bought together, and terms are compared.", {
      examples: ["1 year", "3 years"],
    }),
    discount: described(
      discount,
      "Your own rate, as the share off the pay-as-you-go price: 0.28 for 28%. Or a map from item globs to shares, in which an exact name wins, then the first glob, and other items are not covered.",
    ),
    covers: described(covers, "Globs of the items that it covers. By default, every item."),
    each: described(boolean, "It is bought separately for each item, as a plan for one instance family is."),
    perHour: described(
      money,
      "The amount to pay every hour, after the discount, and for each item under `each`. By default the best one is found.",
    ),
  },
  ["name", "term", "discount"],
);

const snippet = (label: string, name: string, more: object) => ({
  label,
  body: { name: `\${1:${name}}`, term: "${2:1 year}", ...more },
});

// A discount is left for the user to type, since any figure here would pass for the vendor's.
const SNIPPETS = [
  snippet("A commitment for all compute", "Compute plan", { discount: "^$3" }),
  snippet("A commitment for each instance family", "Instance plan", { each: true, discount: "^$3" }),
  snippet("A commitment with discounts by item", "Compute plan", { discount: { "${3:lambda*}": "^$4", "*": "^$5" } }),
  snippet("An amount of your choice", "Compute plan", { discount: "^$3", perHour: "^$4" }),
];

export const commitmentList = namedListOf<CommitmentSetting>(commitment, {
  keyOf: (entry) => `${termKey(entry.term)} ${entry.name.trim()}`,
  others: "those of the other commitments of its term",
  snippets: SNIPPETS,
});
