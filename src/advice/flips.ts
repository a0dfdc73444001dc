// The usage at which another course becomes the cheapest.
import { BUNDLES } from "../engine/market";
import { type Choice, isSame } from "./choice";
import { type Course, meanOf } from "./table";

/** Usage is tried up to 1.5¹² times higher and lower, which is about 130. */
const SEARCH = { step: 1.5, steps: 12, halvings: 16 };

export interface Flip {
  /** What the expected usage is multiplied by. */
  factor: number;
  to: Course;
}

/** Nothing where the chosen course is not the cheapest to begin with, since it then has no side to win on. */
export function flipsOf({ table, course, ranked }: Choice): { below?: Flip; above?: Flip } {
  const isBundle = (each: Course) => each.some(({ rung }) => rung.ladder.index === BUNDLES);
  // Plans of several ladders each turn at their own usage, so they are set only against a bundle.
  const isComparable = (rival: Course) => table.source.market.plans.length <= 1 || isBundle(rival) || isBundle(course);
  const rivals = ranked.flatMap((each) =>
    each.objection || isSame(each.course, course) || !isComparable(each.course) ? [] : [each.course],
  );
  const tie = 1e-9 * meanOf(table.usage);
  const cheaperAt = (factor: number) => {
    const gains = rivals.map((rival) => table.gainOf(rival, factor));
    const most = Math.max(...gains);
    return most > table.gainOf(course, factor) + tie ? rivals[gains.indexOf(most)] : undefined;
  };
  if (rivals.length === 0 || tie === 0 || cheaperAt(1)) return {};

  const flipTowards = (step: number): Flip | undefined => {
    for (let count = 0, inside = 1; count < SEARCH.steps; count++, inside *= step) {
      let factor = inside * step;
      let to = cheaperAt(factor);
      if (!to) continue;
      for (let halving = 0; halving < SEARCH.halvings; halving++) {
        const middle = (inside + factor) / 2;
        const cheaper = cheaperAt(middle);
        if (cheaper) [factor, to] = [middle, cheaper];
        else inside = middle;
      }
      return { factor, to };
    }
    return undefined;
  };
  return { below: flipTowards(1 / SEARCH.step), above: flipTowards(SEARCH.step) };
}
