// One story, as each cloud would bill it: compute by the hour on two machines, storage, and a plan that covers some.
import Papa from "papaparse";
import { HOUR, START } from "./hourly-logs";

const iso = (time) => new Date(time).toISOString().replace(".000", "");
const round = (amount) => Number(amount.toFixed(6));

/** `plan` is `{ perHour, discount, from, until }`, with its days counted from the log's first. */
function* hoursOf({ usage, plan }) {
  const { perHour = 0, discount = 0, from = -100, until = 265 } = plan ?? {};
  for (const [hour, cost] of usage.entries()) {
    const fee = hour >= 24 * from && hour < 24 * until ? perHour : 0;
    const covered = Math.min(cost, fee / (1 - discount));
    const paid = covered * (1 - discount);
    const [start, end, ends] = [hour, hour + 1, 24 * until].map((at) => iso(START + at * HOUR));
    const halves = (list, price) => (list > 1e-9 ? [1, 2].map(() => [round(list / 2), round(price / 2)]) : []);
    const parts = { covered: halves(covered, paid), onDemand: halves(cost - covered, cost - covered) };
    yield { start, end, ends, fee, paid: round(paid), unused: round(fee - paid), ...parts };
  }
}

/** `off` is a negotiated discount. */
function aws({ off = 0, ...story }) {
  const rows = [...hoursOf(story)].flatMap(({ start, end, ends, fee, paid, covered, onDemand }) => {
    const row = (type, usageType, cost, more = {}) => ({
      line_item_usage_start_date: start,
      line_item_usage_end_date: end,
      line_item_line_item_type: type,
      line_item_product_code: "AmazonEC2",
      line_item_usage_type: usageType,
      line_item_currency_code: "USD",
      product_region_code: "us-east-1",
      line_item_unblended_cost: cost,
      line_item_net_unblended_cost: round(cost * (1 - off)),
      pricing_public_on_demand_cost: cost,
      savings_plan_savings_plan_a_r_n: "",
      savings_plan_offering_type: "",
      savings_plan_purchase_term: "",
      savings_plan_end_time: "",
      savings_plan_savings_plan_effective_cost: 0,
      savings_plan_total_commitment_to_date: 0,
      savings_plan_used_commitment: 0,
      reservation_reservation_a_r_n: "",
      reservation_end_time: "",
      reservation_effective_cost: 0,
      ...more,
    });
    const plan = {
      savings_plan_savings_plan_a_r_n: "savingsplan/one",
      savings_plan_offering_type: "ComputeSavingsPlans",
      savings_plan_purchase_term: "1yr",
      savings_plan_end_time: ends,
    };
    const reservation = { reservation_reservation_a_r_n: "reserved-instances/one", reservation_end_time: ends };
    const coveredRow = ([list, price]) =>
      story.plan.isReservation
        ? row("DiscountedUsage", "BoxUsage:m5.large", 0, {
            ...reservation,
            pricing_public_on_demand_cost: list,
            reservation_effective_cost: price,
          })
        : row("SavingsPlanCoveredUsage", "BoxUsage:m5.large", list, {
            ...plan,
            savings_plan_savings_plan_effective_cost: price,
          });
    const fees = { ...plan, savings_plan_total_commitment_to_date: fee, savings_plan_used_commitment: paid };
    const hasFee = fee > 0 && !story.plan.isReservation;
    return [
      ...(hasFee ? [row("SavingsPlanRecurringFee", "ComputeSP:1yrNoUpfront", fee, fees)] : []),
      ...covered.map(coveredRow),
      ...onDemand.map(([list]) => row("Usage", "BoxUsage:m5.large", list)),
      row("Usage", "TimedStorage-ByteHrs", 1, { line_item_product_code: "AmazonS3" }),
    ];
  });
  return Papa.unparse(rows);
}

function focus(story) {
  const rows = [...hoursOf(story)].flatMap(({ start, end, unused, covered, onDemand }) => {
    const row = (list, paid, status, more = {}) => ({
      ChargePeriodStart: start,
      ChargePeriodEnd: end,
      ChargeCategory: "Usage",
      ChargeClass: "",
      ChargeDescription: "Linux m5.large Instance Hour",
      BillingCurrency: "USD",
      ProviderName: "AWS",
      ServiceName: "Amazon Elastic Compute Cloud",
      ServiceCategory: "Compute",
      RegionId: "us-east-1",
      PricingCategory: status ? "Committed" : "Standard",
      PricingUnit: "Hours",
      CommitmentDiscountId: status && "plan-one",
      CommitmentDiscountName: status && "Compute plan, 1 year",
      CommitmentDiscountCategory: status && "Spend",
      CommitmentDiscountStatus: status,
      ListCost: list,
      ContractedCost: list,
      EffectiveCost: paid,
      BilledCost: status ? 0 : paid,
      ConsumedQuantity: status === "Unused" ? "" : 1,
      ...more,
    });
    const storage = { ServiceName: "Amazon Simple Storage Service", ServiceCategory: "Storage", PricingUnit: "GB" };
    return [
      ...(unused > 0 ? [row(0, unused, "Unused")] : []),
      ...covered.map(([list, price]) => row(list, price, "Used")),
      ...onDemand.map(([list]) => row(list, list, "")),
      row(1, 1, "", { ...storage, ChargeDescription: "Standard storage" }),
    ];
  });
  return Papa.unparse(rows);
}

/** Azure bills by the day. */
function azure(story) {
  const days = new Map();
  for (const { start, unused, covered, onDemand } of hoursOf(story)) {
    const sums = days.get(start.slice(0, 10)) ?? { unused: 0, list: 0, paid: 0, onDemand: 0 };
    days.set(start.slice(0, 10), sums);
    sums.unused += unused;
    for (const [list, price] of covered) Object.assign(sums, { list: sums.list + list, paid: sums.paid + price });
    for (const [list] of onDemand) sums.onDemand += list;
  }
  const rows = [...days].flatMap(([date, { unused, list, paid, onDemand }]) => {
    const row = (charge, listed, cost, isPlan, more = {}) => ({
      Date: date,
      ChargeType: charge,
      PricingModel: isPlan ? "SavingsPlan" : "OnDemand",
      MeterCategory: "Virtual Machines",
      MeterSubCategory: "Dv3/DSv3 Series",
      MeterName: "D2 v3",
      ResourceLocation: "eastus",
      Quantity: round(listed),
      PayGPrice: 1,
      CostInBillingCurrency: round(cost),
      BillingCurrencyCode: "USD",
      benefitId: isPlan ? "/providers/Microsoft.BillingBenefits/savingsPlanOrders/one/savingsPlans/a" : "",
      benefitName: isPlan ? "Compute plan" : "",
      Term: isPlan ? 12 : "",
      ...more,
    });
    return [
      ...(unused > 0 ? [row("UnusedSavingsPlan", 0, unused, true)] : []),
      ...(list > 0 ? [row("Usage", list, paid, true)] : []),
      ...(onDemand > 0 ? [row("Usage", onDemand, onDemand, false)] : []),
      row("Usage", 24, 24, false, { MeterCategory: "Storage", MeterSubCategory: "Blobs", MeterName: "Hot" }),
    ];
  });
  return Papa.unparse(rows);
}

/** `sustained` is the discount on what no commitment covers. With `byCredits` it is the older kind of export. */
function google({ sustained = 0, byCredits = false, ...story }) {
  const rows = [...hoursOf(story)].flatMap(({ start, end, fee, paid, covered, onDemand }) => {
    const row = (sku, list, cost, credit = [], model = "Default") => ({
      usage_start_time: start,
      usage_end_time: end,
      cost_type: "regular",
      currency: "USD",
      service: { description: "Compute Engine" },
      sku: { description: sku },
      location: { region: "us-east4" },
      consumption_model: { description: model },
      subscription: { instance_id: "" },
      cost,
      cost_at_list: list,
      cost_at_effective_price_default: list,
      credits: credit[1] ? [{ type: credit[0], amount: -round(credit[1]) }] : [],
    });
    const core = "N2 Instance Core running in Virginia";
    const feeRow = byCredits
      ? row("Commitment - dollar based v1: GCE for 1 year", fee, fee)
      : row("Compute Flexible Committed Use Discounts - 1 Year", fee, fee, ["FEE_UTILIZATION_OFFSET", paid]);
    const coveredRow = ([list, price]) =>
      byCredits
        ? row(core, list, list, ["COMMITTED_USAGE_DISCOUNT_DOLLAR_BASE", list])
        : row(core, list, price, [], "Compute Flexible CUDs 1 Year");
    return [
      ...(fee > 0 ? [feeRow] : []),
      ...covered.map(coveredRow),
      ...onDemand.map(([list]) => row(core, list, list, ["SUSTAINED_USAGE_DISCOUNT", list * sustained])),
      row("Storage PD Capacity", 1, 1),
    ];
  });
  return rows.map((row) => JSON.stringify(row)).join("\n");
}

export const BILLS = { aws, azure, google, focus };
