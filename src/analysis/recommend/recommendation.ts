import type { Recommendation, RecommendationFacts, Spending } from "../../result/recommendation";
import { type CommitmentContext, wordedCommitment } from "../../text/commitment-advice";
import type { Formats } from "../../text/formats";
import { worded } from "../../text/recommendation";
import type { Replay } from "../replay/replay";
import { recommendCommitment } from "./commitment";

const ON_A_BILL = "A savings plan or committed-use discount can lower the part that is on-demand compute.";
const ON_COMPUTE = "That is the on-demand compute alone. Enter your discount to size a commitment for it.";

interface Grounds extends CommitmentContext {
  spending: Spending;
  isCoverable: boolean;
}

/** Commitments and offers are judged apart. A commitment that pays leads, and the other answer follows it. */
export function recommendationOf(
  { listed, shorthand }: Replay,
  offered: RecommendationFacts,
  grounds: Grounds,
  formats: Formats,
): Recommendation {
  const { commitments, commitmentBasis, spending, payAsYouGo, isCoverable } = grounds;
  const onOffers = worded(offered, spending, payAsYouGo, formats);
  if (commitmentBasis.commitments.length === 0) {
    // No cloud sells the unlimited plan of which the usual details speak.
    if (offered.action !== "choose" || commitmentBasis.scope === "other" || payAsYouGo === 0) return onOffers;
    return { ...onOffers, details: [commitmentBasis.scope === "compute" ? ON_COMPUTE : ON_A_BILL] };
  }
  const onCommitments = wordedCommitment(recommendCommitment(commitments, isCoverable, offered), grounds, formats);
  if (listed.length + shorthand.length === 0) return onCommitments;
  if (onCommitments.action === "commit")
    return { ...onCommitments, details: [...onCommitments.details, `Offers, judged apart: ${onOffers.text}`] };
  const details = [...onOffers.details, `Commitments, judged apart: ${onCommitments.text}`];
  return { ...onOffers, details, commitment: onCommitments.commitment };
}
