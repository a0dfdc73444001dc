import type { CommitmentDraft } from "./commitment-drafts";
import { termKey } from "./commitments";
import { anyItemMatcher, itemMatcher } from "./globs";

/** What the bill's commitments of one kind and term took off. */
export interface BillDiscounts {
  name?: string;
  isShared: boolean;
  termMonths: number;
  /** The bill does not state the term, so it is told from the size of the discount. */
  isTermGuessed: boolean;
  byItem: { item: string; discount: number }[];
}

/** Whether a bill's commitments are what a draft stands for. A reservation's discount says nothing of a plan's. */
export function isOfKind({ name, term, each }: CommitmentDraft, kind: BillDiscounts): boolean {
  return termKey(term) === termKey(`${kind.termMonths} months`) && (each ? kind.name === name : kind.isShared);
}

/** A plan covers its best rates first, so the lowest stands for the machines that it has not reached. */
function withDiscounts(draft: CommitmentDraft, discounts: readonly BillDiscounts[]): CommitmentDraft {
  const { byItem = [] } = discounts.find((kind) => isOfKind(draft, kind)) ?? {};
  if (byItem.length === 0) return draft;
  const { rates = [], each } = draft;
  const hasOwnRate = anyItemMatcher(rates.map(({ items }) => items));
  const usual = byItem.filter(({ item }) => !hasOwnRate(item)).map(({ discount }) => discount);
  const general = draft.discount ?? (each || usual.length === 0 ? undefined : Math.min(...usual));
  const stated = byItem
    .filter(({ item, discount }) => hasOwnRate(item) || discount !== general)
    .map(({ item, discount }) => ({ items: item, discount }));
  const others = rates.filter(({ items }) => stated.every((rate) => rate.items !== items));
  return { ...draft, discount: general, rates: [...stated, ...others] };
}

/**
 * A template's commitments for a log's items, with the discounts that the bill shows. Its globs are for the names that
 * on-demand compute gets on a bill, so they are dropped on any other log, and so are rates for what the bill does not have.
 */
export function commitmentsFor(
  drafts: readonly CommitmentDraft[],
  log: { items: readonly string[]; isCompute: boolean; discounts?: readonly BillDiscounts[] },
): CommitmentDraft[] {
  const { discounts = [] } = log;
  const names = [...log.items, ...discounts.flatMap(({ byItem }) => byItem.map(({ item }) => item))];
  const isUsed = (glob: string) => log.isCompute && names.some(itemMatcher(glob));
  return drafts
    .filter(({ covers }) => !log.isCompute || (covers?.some(isUsed) ?? true))
    .map(({ covers, rates, ...rest }) => ({
      ...rest,
      covers: log.isCompute ? covers : undefined,
      rates: rates?.filter(({ items }) => isUsed(items)),
    }))
    .map((draft) => withDiscounts(draft, discounts));
}
