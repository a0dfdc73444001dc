// Which course to advise, from one table of costs.
import { cached } from "../base/cache";
import { sum } from "../base/decimal";
import { BUNDLES, type Ladder, type Rung } from "../engine/market";
import type { Offer } from "../engine/offer";
import type { Objection } from "../result/recommendation";
import { isIdle, isLong, needsOffer, objectionTo, type Situation } from "./objections";
import { type CostTable, type Course, type Holding, meanOf } from "./table";

/** A lead of less than this share of the fees is no reason to change. */
const LEAST_LEAD = 0.03;
/** Buying where it pays is more work than holding, so it must gain this share of the fees more. */
const LEAST_RULE_LEAD = 0.1;
/** Usage that began in the last days can't show that what is held for it is wrong. */
const NEW_DAYS = 7;
/** Costs that differ by less than this share of the usage are equal. */
const TIE = 1e-9;

export interface Ranked {
  course: Course;
  /** Where the course is this one offer, for all that it is bought for. */
  offer?: Offer;
  objection?: Objection;
}

export interface Choice {
  table: CostTable;
  situation: Situation;
  course: Course;
  held: Course;
  /** Every course that is worth naming, cheapest first, and those that are not sold last. */
  ranked: Ranked[];
  /** Where the table is next month's and some offer lasts longer: the choice over that longer term. */
  longer?: Choice;
}

export function isSame(a: Course, b: Course): boolean {
  if (a.length !== b.length) return false;
  const known = new Map(a.map(({ rung, onUse }) => [rung, onUse]));
  return b.every(({ rung, onUse }) => known.get(rung) === onUse);
}

/** The share of the futures in which a course does at least as well as another. */
export function chanceOf(table: CostTable, course: Course, against: Course): number {
  const tie = TIE * meanOf(table.usage);
  return meanOf(table.savingsOf(course, against).map((saving) => Number(saving >= -tie)));
}

/** Whether `a` is ahead of `b` by enough to matter. What they share does not count. */
export function clearlyBeats(table: CostTable, a: Course, b: Course): boolean {
  const without = (course: Course, other: Course) => {
    const shared = new Map(other.map(({ rung, onUse }) => [rung, onUse]));
    return course.filter(({ rung, onUse }) => shared.get(rung) !== onUse);
  };
  const [own, other] = [without(a, b), without(b, a)];
  const fees = Math.max(table.feesOf(own), table.feesOf(other));
  return table.gainOf(own) - table.gainOf(other) > (LEAST_LEAD + TIE) * fees;
}

class Chooser {
  private readonly holdings = new Map<Ladder, Holding[]>();

  constructor(
    private readonly table: CostTable,
    private readonly situation: Situation,
    /** Where the table is too short to judge long terms: what speaks against them. */
    private readonly doubtOf?: (rung: Rung) => Objection,
  ) {}

  /** Each offer of a ladder, in the way in which it does best. */
  holdingsOn(ladder: Ladder): Holding[] {
    const { table } = this;
    return cached(this.holdings, ladder, () =>
      ladder.rungs.map((rung) => {
        const [throughout, onUse] = [
          { rung, onUse: false },
          { rung, onUse: true },
        ];
        if (!table.billerOf(rung).canBuyOnUse) return throughout;
        const lead = table.gainOf([onUse]) - table.gainOf([throughout]);
        const isBought =
          table.feesOf([onUse]) > 0 && (table.source.isRequired(rung) || clearlyBeats(table, [onUse], []));
        return isBought && lead > LEAST_RULE_LEAD * table.feesOf([throughout]) ? onUse : throughout;
      }),
    );
  }

  objectionOn(holding: Holding): Objection | undefined {
    const { rung } = holding;
    if (this.doubtOf && isLong(rung.offer)) return this.doubtOf(rung);
    return objectionTo(this.table, holding, this.holdingsOn(rung.ladder), this.situation);
  }

  objectionTo(course: Course, ladders: Ladder[]): Objection | undefined {
    const taken = new Set(course.map(({ rung }) => rung.ladder.index));
    const isLacking = (ladder: Ladder) =>
      (ladder.index === BUNDLES ? course.length === 0 : !taken.has(ladder.index)) &&
      needsOffer(this.table, ladder, this.situation);
    if (!taken.has(BUNDLES) && ladders.some(isLacking)) return "notSold";
    for (const holding of course) {
      const objection = this.objectionOn(holding);
      if (objection) return objection;
    }
    return undefined;
  }

  /** On a tie, the one with the lower fees comes first. */
  cheapestFirst<T extends { course: Course }>(entries: T[]): T[] {
    const { table } = this;
    const tie = TIE * meanOf(table.usage);
    const costed = entries.map((entry) => ({
      entry,
      gain: table.gainOf(entry.course),
      fees: table.feesOf(entry.course),
    }));
    costed.sort((a, b) => (Math.abs(a.gain - b.gain) > tie ? b.gain - a.gain : a.fees - b.fees));
    return costed.map(({ entry }) => entry);
  }

  /** What is there stays, unless another course clearly beats it. The courses are all on `ladders`. */
  prefer(present: Course, others: Course[], ladders: Ladder[]): Course {
    const { table } = this;
    const judged = this.cheapestFirst(
      others.map((course) => ({ course, objection: this.objectionTo(course, ladders) })),
    );
    const open = judged.filter(({ objection }) => !objection).map(({ course }) => course);
    const objection = this.objectionTo(present, ladders);
    if (!objection) return open.find((course) => clearlyBeats(table, course, present)) ?? present;
    if (open.length > 0) return open[0];

    // One must be bought, and something speaks against each.
    const waiting = (course: Course) =>
      sum(course.map(({ rung }) => (this.situation.stopsAtLimit(rung) ? table.stopsOf(rung).hours : 0)));
    const sold = [
      ...(objection === "notSold" ? [] : [present]),
      ...judged.flatMap((each) => (each.objection === "notSold" ? [] : [each.course])),
    ];
    return sold.sort((a, b) => waiting(a) - waiting(b)).at(0) ?? present;
  }

  bestPlanOn(ladder: Ladder): Course {
    const { known, isRequired } = this.table.source;
    const held = ladder.rungs.filter((rung) => this.situation.held.has(rung)).map((rung) => ({ rung, onUse: false }));
    // Of thousands of items, most hold nothing and have no plan that pays.
    const mayBeBought = (holding: Holding) => this.table.gainOf([holding]) > 0 || isRequired(holding.rung);
    if (held.length === 0 && !this.holdingsOn(ladder).some(mayBeBought)) return [];
    const firstUse = known.on(ladder).days.at(0) ?? known.start;
    if (held.length > 0 && firstUse > Math.max(known.start, known.end - NEW_DAYS)) return held;
    return this.prefer(held, [[], ...this.holdingsOn(ladder).map((holding) => [holding])], [ladder]);
  }

  /** Each of `offers` as a course. One that is bought for each item is not bought for those that are idle. */
  offerCourses(offers: Offer[], ladders: Ladder[]): Ranked[] {
    const courses = new Map(offers.map((offer): [Offer, Course] => [offer, []]));
    for (const ladder of ladders)
      for (const holding of this.holdingsOn(ladder)) {
        const { offer } = holding.rung;
        if (courses.has(offer) && !(offer.each && isIdle(this.table, ladder, this.situation)))
          courses.get(offer)?.push(holding);
      }
    return [...courses].flatMap(([offer, course]) => (course.length > 0 ? [{ offer, course }] : []));
  }
}

/** `named` are the offers that get a line of their own. */
export function choose(
  table: CostTable,
  situation: Situation,
  named: Offer[],
  doubtOf?: (rung: Rung) => Objection,
): Choice {
  const { bundles, plans } = table.source.market;
  const ladders = [bundles, ...plans];
  const chooser = new Chooser(table, situation, doubtOf);
  const held = [...situation.held].map((rung) => ({ rung, onUse: false }));
  const planned = plans
    .flatMap((ladder) => chooser.bestPlanOn(ladder))
    .sort((a, b) => table.gainOf([b]) - table.gainOf([a]));
  const bundled = chooser.holdingsOn(bundles).map((holding) => [holding]);

  // Each change of a plan has passed its own test, so only a bundle must still beat the plans as a whole.
  const isUnderBundle = held.some(({ rung }) => rung.ladder === bundles);
  const course = isUnderBundle
    ? chooser.prefer(held, [planned, ...bundled], ladders)
    : chooser.prefer(planned, bundled, ladders);

  // Where no plan pays, the one that comes nearest is worth naming.
  const singles =
    planned.length > 0
      ? []
      : plans.flatMap((ladder) => chooser.holdingsOn(ladder).map((holding) => ({ course: [holding] })));
  const all: Ranked[] = [{ course: [] }, ...chooser.offerCourses(named, ladders)];
  for (const other of [
    planned,
    held,
    ...chooser
      .cheapestFirst(singles)
      .slice(0, 1)
      .map((each) => each.course),
  ])
    if (!all.some((each) => isSame(each.course, other))) all.push({ course: other });
  const ranked = chooser.cheapestFirst(
    all.map((each) => ({ ...each, objection: chooser.objectionTo(each.course, ladders) })),
  );
  const isUnsold = ({ objection }: Ranked) => Number(objection === "notSold");
  return { table, situation, course, held, ranked: ranked.sort((a, b) => isUnsold(a) - isUnsold(b)) };
}

/** What speaks against each long offer that a table of its own length did not choose. */
export function doubtsAfter(table: CostTable, situation: Situation): (rung: Rung) => Objection {
  const chooser = new Chooser(table, situation);
  return (rung) => chooser.objectionOn({ rung, onUse: false }) ?? "wholeTerm";
}
