import type { Template } from "../settings/templates";

export function sourceText({ source, commitments }: Template): string {
  return source ? `${commitments ? "Discounts" : "US prices"} from ${source.name}, as of ${source.date}.` : "";
}

/** The names of what a template compares. */
export function contentsText({ offers, commitments = [] }: Template): string {
  return [...new Set([...offers, ...commitments].map(({ name }) => name))].join(", ");
}

/** What makes a template a poor fit for this log. */
export function templateDoubts(template: Template, log: { currency?: string; hasUsers: boolean }): string[] {
  const { currency = "USD", hasUsers } = log;
  const isForeign = !["USD", "$"].includes(currency);
  return [
    template.commitments &&
      isForeign &&
      `The amounts are in ${currency}, as the log is. Convert them if the purchase form asks for US dollars.`,
    template.seats && !hasUsers && "No column of users was found, so the item stays as it is.",
  ].filter((doubt) => typeof doubt === "string");
}
