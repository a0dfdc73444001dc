// The table of offers in words, for the report, the terminal and Markdown alike.
import { difference } from "../base/decimal";
import type { Analysis } from "../result/analysis";
import type { BestForItem, HeldOffer, OfferRow } from "../result/offers";
import { LEAST_DAYS } from "../result/recommendation";
import type { Formats } from "./formats";
import { capitalized, listText, offerName, termText } from "./names";

export interface TextColumn<T> {
  title: string;
  cell: (row: T) => string;
}

export function isUnknown(row: OfferRow): boolean {
  return row.kind === "offer" && row.allowanceUnknown === true;
}

export function rowName(row: OfferRow): string {
  return row.kind === "offer" ? capitalized(offerName({ offer: row.name })) : row.name;
}

/** A log of a few days has no month to speak of, so its table shows what the whole of it would have cost. */
function isFewDays({ recommendation: { days = Infinity } }: Analysis): boolean {
  return days < LEAST_DAYS;
}

function isByMonth(analysis: Analysis): boolean {
  return analysis.comparison.months !== undefined && !isFewDays(analysis);
}

export function offersTitle(analysis: Analysis): string {
  return isByMonth(analysis)
    ? "The offers, held all through the log, by the month"
    : "The offers, held all through the log";
}

/** The table's rows in the order of the cost that it shows. */
export function offerRows(analysis: Analysis): OfferRow[] {
  const { rows } = analysis.comparison;
  return isByMonth(analysis)
    ? rows
    : rows.toSorted((a, b) => Number(isUnknown(a)) - Number(isUnknown(b)) || a.cost - b.cost);
}

/** The columns of money. */
export function offerColumns(analysis: Analysis, formats: Formats): TextColumn<OfferRow>[] {
  const { comparison, recommendation } = analysis;
  const partsOf = (row: OfferRow) =>
    isByMonth(analysis) ? row.average : { ...row, other: difference(row.cost, row.fees + row.overage) };
  const column = (title: string, key: "cost" | "fees" | "covered" | "overage" | "other"): TextColumn<OfferRow> => ({
    title,
    cell(row) {
      const isBlank = row.kind === "payAsYouGo" ? key !== "cost" : isUnknown(row) && key !== "fees";
      return isBlank ? "–" : formats.money(partsOf(row)[key]);
    },
  });
  const lately = ({ kind, name }: OfferRow) => {
    const cost =
      kind === "payAsYouGo" ? recommendation.usage : recommendation.costs.find(({ offer }) => offer === name)?.cost;
    return cost === undefined ? "–" : formats.about(cost);
  };
  const hasOther = comparison.rows.some((row) => row.kind !== "payAsYouGo" && partsOf(row).other > 0);
  const hasLately = recommendation.per === "month" && recommendation.costs.length > 0;
  return [
    column(isByMonth(analysis) ? "Average" : "Cost", "cost"),
    column("Fees", "fees"),
    column("Overage", "overage"),
    ...(hasOther ? [column("Other use", "other")] : []),
    column("Covered", "covered"),
    ...(hasLately ? [{ title: recommendation.fromForecast ? "Cost as forecast" : "Cost lately", cell: lately }] : []),
  ];
}

function leastAllowanceText({ leastAllowance, term }: HeldOffer, formats: Formats): string {
  if (leastAllowance === undefined) return "would not have paid even with no cap";
  return `pays if it covers at least ${formats.money(leastAllowance)} ${termText(term)}`;
}

/** What the columns don't say. Rates are left out where the log is too short to have any. */
export function offerDetail(row: OfferRow, analysis: Analysis, formats: Formats): string {
  const { prices, recommendation } = analysis;
  if (row.kind === "payAsYouGo")
    return prices.offers.some(({ required }) => required) ? "not sold without an offer" : "";
  if (row.kind !== "offer") return "";
  const { name, price, term, each, allowance, limits, purchases, breakEvenPrice, allowanceUnknown } = row;
  const hasRates = !isFewDays(analysis);
  const share = allowance && hasRates ? `${formats.percent(allowance.used)} of ` : "";
  const isUncapped = !allowance && limits.length === 0;
  const parts = [
    `${formats.money(price)} ${termText(term)}${each ? " each" : ""}`,
    allowance &&
      `${share}${formats.money(allowance.amount)} ${share ? "used" : "included"}, ran out in ${formats.count(allowance.ranOut)} of ${formats.counted(purchases, "term")}`,
    ...limits.map(
      ({ per, hit, windows }) =>
        `limit per ${per} hit in ${formats.count(hit)} of ${formats.counted(windows, "window")}`,
    ),
    allowanceUnknown ? "allowance unknown" : hasRates && `breaks even at ${formats.money(breakEvenPrice)}`,
    hasRates && isUncapped && (allowanceUnknown || row.leastAllowance) && leastAllowanceText(row, formats),
    recommendation.costs.some(({ offer, onUse }) => onUse && offer === name) && "lately: on days of use only",
  ];
  return parts.filter(Boolean).join(" · ");
}

export function busiestText({ comparison: { busiest } }: Analysis, formats: Formats): string | undefined {
  if (busiest.length === 0) return undefined;
  const stretches = busiest.map(
    ({ per, amount, from }) => `${formats.money(amount)} in ${per} (from ${formats.date(from)})`,
  );
  return `At its busiest, the log used ${listText(stretches)}.`;
}

/** The least allowance of each offer that has a cap, which its row has no room for. */
export function leastAllowances(analysis: Analysis, formats: Formats): string[] {
  if (isFewDays(analysis)) return [];
  const capped = analysis.holding.offers.filter(({ allowance, limits }) => allowance ?? limits.length > 0);
  return capped.map((offer) => `${offer.name} ${leastAllowanceText(offer, formats)}.`);
}

export function offerRemarks({ prices }: Analysis): string[] {
  return [...new Set(prices.offers.flatMap(({ note }) => (note ? [note] : [])))];
}

/** What the terminal and Markdown say beneath the table, where the report has charts. */
export function tableFootnotes(analysis: Analysis, formats: Formats): string[] {
  const busiest = busiestText(analysis, formats);
  return [...leastAllowances(analysis, formats), ...(busiest ? [busiest] : []), ...offerRemarks(analysis)];
}

export function itemColumns({ comparison }: Analysis, formats: Formats): TextColumn<BestForItem>[] {
  const tiers = [...new Set(comparison.byItem.flatMap((row) => row.tiers.map(({ offer }) => offer)))];
  const costUnder = ({ tiers }: BestForItem, name: string) => {
    const tier = tiers.find(({ offer }) => offer === name);
    return tier ? formats.money(tier.cost) : "–";
  };
  return [
    { title: "Item", cell: ({ item }) => item },
    { title: "Best", cell: ({ offer }) => offer ?? "Pay as you go" },
    { title: "As you go", cell: ({ payAsYouGo }) => formats.money(payAsYouGo) },
    ...tiers.map((title) => ({ title, cell: (row: BestForItem) => costUnder(row, title) })),
  ];
}

export function itemsTitle({ comparison }: Analysis): string {
  return `The best tier for each item${comparison.months === undefined ? "" : ", by the month"}`;
}
