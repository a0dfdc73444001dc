import type { CommitmentBasis, UsageScope } from "../../result/commitments";
import { CLOUD_BILLS } from "../../settings/commitments";
import type { Settings } from "../../settings/resolve";
import { billDiscountsOf } from "../bill/discounts";
import type { Prepared } from "../prepare/session";
import type { LogByDay } from "../replay/log-by-day";

function scopeOf({ log }: Prepared, { usageKind }: Settings): UsageScope {
  const bills = log.parts.filter(({ format, usageRows }) => usageRows > 0 && CLOUD_BILLS.includes(format));
  if (bills.length === 0) return "other";
  if (!bills.every(({ compute }) => compute)) return usageKind === "compute" ? "unclearBill" : "wholeBill";
  // FOCUS may be any cloud's, and says for itself whether it has several.
  const clouds = new Set(bills.flatMap(({ format }) => (format === "focus" ? [] : format.split("-")[0])));
  const isMixed = clouds.size > 1 || bills.some(({ compute }) => (compute?.clouds.size ?? 0) > 1);
  return isMixed ? "severalClouds" : "compute";
}

export function basisOf({ prepared, bill }: LogByDay, settings: Settings): CommitmentBasis {
  const { commitments, heldCommitments, lookBackDays, usageKind } = settings;
  const [scope, discounts] = [scopeOf(prepared, settings), billDiscountsOf(bill)];
  return { commitments, heldCommitments, lookBackDays, usageKind, scope, discounts };
}

/** Whether the usage is known to be what a commitment can cover, or the user has said which of it is. */
export function isCoverable({ scope, commitments }: CommitmentBasis, { exclude }: Settings): boolean {
  if (scope === "compute" || scope === "other" || exclude.length > 0) return true;
  return commitments.every(
    ({ covers, discount }) => covers !== undefined || (typeof discount === "object" && !("*" in discount)),
  );
}
