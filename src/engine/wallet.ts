import { difference, ParallelSums, reaches, Sum, sum, tidy } from "../base/decimal";
import { sumOn } from "./daily-sums";
import { BUNDLES, type Ladder, type Market, type Rung, unlimitedOn } from "./market";
import { excludes } from "./offer";
import type { Cause, Purchase, Schedule } from "./schedule";

/** A purchase while it is held. */
export class Held {
  /** What it covered within its caps, and outside them. */
  readonly covered = new Sum();
  private readonly unlimited = new Sum();
  overage = 0;
  /** What is left of `includes`. */
  left = 0;

  constructor(
    readonly purchase: Purchase,
    readonly rung: Rung,
    /** What the purchases that it upgrades had covered. */
    readonly coveredBefore: number,
  ) {
    this.left = this.leftUnder(rung);
  }

  get total(): number {
    return this.covered.value + this.unlimited.value;
  }

  savingOn(row: number): number {
    const { rung } = this;
    return rung.offer.discount * (Math.min(this.left, rung.amounts[row]) + unlimitedOn(rung, row));
  }

  /** What would be left of a dearer tier's allowance. */
  leftUnder({ offer }: Rung): number {
    return Math.max(0, offer.includes - this.coveredBefore - this.covered.value);
  }

  /** Covers a whole day at once if that leaves nothing to pay and some of the allowance over. */
  coversDay(day: number, usage: number): boolean {
    const { offer, daily } = this.rung;
    if (offer.discount < 1 || reaches(usage * (1 + 1e-9), this.left) || sumOn(daily, day) !== usage) return false;
    this.covered.add(usage);
    this.left = this.leftUnder(this.rung);
    return true;
  }

  /** Covers what it can of a row, and gives what is still to pay. */
  cover(row: number, cost: number): number {
    const { offer, amounts } = this.rung;
    if (unlimitedOn(this.rung, row) > 0) {
      this.unlimited.add(cost);
      return cost - offer.discount * cost;
    }
    const covered = Math.min(this.left, amounts[row]);
    if (covered > 0) {
      this.covered.add(covered);
      const used = this.coveredBefore + this.covered.value;
      this.left = offer.includes - used;
      if (reaches(used, offer.includes)) {
        this.left = 0;
        this.purchase.runsOut = { row, covered };
      }
    }
    this.overage += cost - covered;
    return cost - offer.discount * covered;
  }
}

/** Sees a row before it is paid, with what is held for it. */
type Decide = (row: number, period: number, held: Held | undefined) => void;

/** What is held and what has been paid, as the rows go by. All billing of offers is here. */
export class Wallet {
  day = 0;
  bundle: Held | undefined;
  private readonly plans: (Held | undefined)[];
  /** The plans that were bought since the last bundle. */
  private open: Held[] = [];
  private readonly all: Held[] = [];
  private readonly paidByItem: ParallelSums;
  private spent = new Sum();

  constructor(private readonly market: Market) {
    this.plans = market.plans.map(() => undefined);
    this.paidByItem = new ParallelSums(market.workload.itemCount);
  }

  heldOn({ index }: Ladder): Held | undefined {
    return index === BUNDLES ? this.bundle : this.heldPlan(index);
  }

  /** Buys from `row` on. Where its ladder's term is still running on `day`, this is an upgrade. */
  buy(rung: Rung, row: number, cause?: Cause, day = this.day): Held {
    const { offer, ladder } = rung;
    const before = this.heldOn(ladder);
    const end = before ? before.purchase.end : offer.term.ends[day];
    const purchase: Purchase = {
      rung,
      day,
      end,
      row,
      endRow: this.market.workload.days.firstRowOf(end),
      price: before ? difference(offer.price, before.rung.offer.price) : offer.price,
      isUpgrade: before !== undefined,
      covered: 0,
      overage: 0,
      runsOut: undefined,
      cause,
    };
    const held = new Held(purchase, rung, before ? before.coveredBefore + before.covered.value : 0);
    if (before) before.purchase.endRow = row;
    this.all.push(held);
    this.spent.add(purchase.price);

    if (ladder.index !== BUNDLES) {
      this.plans[ladder.index] = held;
      this.open.push(held);
      return held;
    }
    for (const plan of this.open) {
      plan.purchase.endRow = Math.min(plan.purchase.endRow, row);
      this.plans[plan.rung.ladder.index] = undefined;
    }
    this.open = [];
    this.bundle = end > this.day ? held : undefined;
    return held;
  }

  /**
   * Goes through the rows that cost something. `decide` may buy before each is paid. Nothing is worth buying on a day
   * that the bundle covers in full, so such a day goes to `onCoveredDay` alone.
   */
  walk(decide: Decide, onCoveredDay?: (usage: number, period: number) => void): Schedule {
    const { workload } = this.market;
    const { days, rounds } = workload;
    const [daily] = workload.coverage("all").daily;
    const costByPeriod = rounds.map(({ firstRow, demands }, period) => {
      const end = firstRow + demands.item.length;
      for (let row = firstRow; row < end;) {
        this.day = days.dayOfRow(row);
        if (this.bundle && this.bundle.purchase.end <= this.day) this.bundle = undefined;
        const stop = Math.min(end, days.firstRowOf(this.day + 1));
        const usage = sumOn(daily, this.day);
        if (this.bundle?.coversDay(this.day, usage)) onCoveredDay?.(usage, period);
        else this.payRows(row, stop, period, decide);
        row = stop;
      }
      const spent = this.spent.value;
      this.spent = new Sum();
      return spent;
    });
    const purchases = this.all.map(({ purchase, total, overage }) =>
      Object.assign(purchase, {
        covered: tidy(total),
        overage: tidy(overage, 1e3 * (overage + total)),
      }),
    );
    return { purchases, cost: tidy(sum(costByPeriod)), costByPeriod, paidByItem: this.paidByItem.values };
  }

  private heldPlan(index: number): Held | undefined {
    const held = this.plans[index];
    return held !== undefined && held.purchase.end > this.day ? held : undefined;
  }

  private heldFor(item: number): Held | undefined {
    const plan = this.market.planOf[item];
    return this.bundle ?? (plan < 0 ? undefined : this.heldPlan(plan));
  }

  private payRows(from: number, to: number, period: number, decide: Decide): void {
    const { item, cost } = this.market.workload.rows;
    for (let row = from; row < to; row++) {
      if (cost[row] === 0) continue;
      const bought = this.all.length;
      let held = this.heldFor(item[row]);
      decide(row, period, held);
      if (this.all.length > bought) held = this.heldFor(item[row]);
      const paid = held && !excludes(held.rung.offer, item[row]) ? held.cover(row, cost[row]) : cost[row];
      if (paid === 0) continue;
      this.paidByItem.add(item[row], paid);
      this.spent.add(paid);
    }
  }
}
