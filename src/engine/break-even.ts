// Algorithm 1 carried over to any offers: buy when an offer's counter reaches its threshold.
import { reaches, Sum, tidy } from "../base/decimal";
import { Counter } from "./counter";
import { sumOn } from "./daily-sums";
import { type Ladder, type Market, type Rung, unlimitedOn } from "./market";
import { isUpgrade, worthOf } from "./offer";
import type { PeriodThresholds } from "./period-thresholds";
import type { Cause, Schedule } from "./schedule";
import { type Held, Wallet } from "./wallet";

/** A purchase that is due. */
interface Move {
  rung: Rung;
  cause: Cause;
  /** What it saves on the row, less the rest of the way to its threshold. A bundle's counter leaves that out. */
  relief: number;
}

/** What a rung would save on a row outside its caps. A counter takes that as the opposite of relief. */
const unlimitedSaving = (rung: Rung, row: number) => rung.offer.discount * unlimitedOn(rung, row);
const unlimitedOnDay = ({ unlimited }: Rung, day: number) => (unlimited ? sumOn(unlimited.daily, day) : 0);

/** One ladder's counters. */
class Tally {
  /** Dearest first. */
  private readonly counters: Counter[];
  private day = -1;
  private thresholds: PeriodThresholds | undefined;
  /** Under a purchase: the longer offers, and each dearer tier with what it could have covered in this term. */
  private longer: Counter[] = [];
  private upgrades: { rung: Rung; coverable: Sum; unlimited: Sum }[] = [];
  private savedInTerm = new Sum();

  constructor(readonly ladder: Ladder) {
    this.counters = ladder.rungs
      .map((rung) => new Counter(rung))
      .sort((a, b) => b.rung.offer.price - a.rung.offer.price);
  }

  moveTo(day: number, thresholds: PeriodThresholds): void {
    if (day === this.day) return;
    for (const counter of this.counters) {
      counter.moveTo(day);
      if (thresholds !== this.thresholds) counter.threshold = thresholds.thresholdOf(counter.rung);
    }
    this.day = day;
    this.thresholds = thresholds;
  }

  /** Counts a row under no purchase of this ladder. */
  countOpen(row: number, relief: number): Move | undefined {
    let move: Move | undefined;
    for (const counter of this.counters) {
      const { rung, threshold } = counter;
      const before = counter.value;
      counter.add(rung.amounts[row], relief - unlimitedSaving(rung, row));
      if (move || !counter.isDue) continue;
      const forecast = this.thresholds?.prospects?.worthOf(rung);
      const cause = { usage: tidy(counter.value), threshold: tidy(threshold), forecast: forecast && tidy(forecast) };
      const onRow = worthOf(rung.offer, rung.amounts[row], unlimitedOn(rung, row));
      move = { rung, cause, relief: onRow - Math.max(0, threshold - before) };
    }
    return move;
  }

  /** Counts a row under a purchase. An upgrade is due once it would have been cheaper for the term so far. */
  countHeld(row: number, held: Held): Move | undefined {
    const saving = held.savingOn(row);
    for (const counter of this.longer)
      counter.add(counter.rung.amounts[row], saving - unlimitedSaving(counter.rung, row));
    if (this.upgrades.length === 0) return undefined;
    const savedBefore = this.savedInTerm.value;
    this.savedInTerm.add(saving);
    let move: Move | undefined;
    for (const { rung, coverable, unlimited } of this.upgrades) {
      const { offer, amounts } = rung;
      const before = worthOf(offer, coverable.value, unlimited.value);
      coverable.add(amounts[row]);
      unlimited.add(unlimitedOn(rung, row));
      const threshold = offer.price - held.rung.offer.price;
      const worth = worthOf(offer, coverable.value, unlimited.value);
      if (move || !reaches(worth, threshold + this.savedInTerm.value)) continue;
      const rest = Math.max(0, threshold - before + savedBefore);
      const relief = offer.discount * Math.min(held.leftUnder(rung), amounts[row]) + unlimitedSaving(rung, row) - rest;
      move = { rung, cause: { usage: tidy(worth - this.savedInTerm.value), threshold: tidy(threshold) }, relief };
    }
    return move;
  }

  countCoveredDay(usage: number): void {
    const { day } = this;
    for (const counter of this.longer) {
      const { rung } = counter;
      counter.add(sumOn(rung.daily, day), usage - rung.offer.discount * unlimitedOnDay(rung, day));
    }
    for (const { rung, coverable, unlimited } of this.upgrades) {
      coverable.add(sumOn(rung.daily, day));
      unlimited.add(unlimitedOnDay(rung, day));
    }
    this.savedInTerm.add(usage);
  }

  buy(wallet: Wallet, { rung, cause }: Move, row: number): void {
    const savingBefore = wallet.heldOn(this.ladder)?.savingOn(row) ?? 0;
    const held = wallet.buy(rung, row, cause);
    const { offer } = rung;
    if (!held.purchase.isUpgrade) {
      this.savedInTerm = new Sum();
      this.longer = this.counters.filter((counter) => counter.rung.offer.term.meanDays > offer.term.meanDays);
      this.upgrades = this.counters.map((counter) => ({
        rung: counter.rung,
        coverable: new Sum(),
        unlimited: new Sum(),
      }));
      for (const upgrade of this.upgrades) {
        upgrade.coverable.add(upgrade.rung.amounts[row]);
        upgrade.unlimited.add(unlimitedOn(upgrade.rung, row));
      }
    }
    this.upgrades = this.upgrades.filter((upgrade) => isUpgrade(offer, upgrade.rung.offer));
    const saving = held.savingOn(row) - savingBefore;
    this.savedInTerm.add(saving);
    for (const counter of this.longer) counter.add(0, saving - held.purchase.price);
  }
}

export function buyAtThresholds(market: Market, thresholdsByPeriod: PeriodThresholds[]): Schedule {
  const { item } = market.workload.rows;
  const wallet = new Wallet(market);
  const bundles = new Tally(market.bundles);
  const plans = market.plans.map((ladder) => new Tally(ladder));

  const decide = (row: number, period: number, held: Held | undefined) => {
    bundles.moveTo(wallet.day, thresholdsByPeriod[period]);
    if (wallet.bundle) {
      const upgrade = bundles.countHeld(row, wallet.bundle);
      if (upgrade) bundles.buy(wallet, upgrade, row);
      return;
    }
    const index = market.planOf[item[row]];
    const plan = index < 0 ? undefined : plans[index];
    plan?.moveTo(wallet.day, thresholdsByPeriod[period]);
    const planMove = held ? plan?.countHeld(row, held) : plan?.countOpen(row, 0);
    const bundleMove = bundles.countOpen(row, planMove ? planMove.relief : (held?.savingOn(row) ?? 0));
    if (bundleMove) bundles.buy(wallet, bundleMove, row);
    else if (planMove) plan?.buy(wallet, planMove, row);
  };
  return wallet.walk(decide, (usage, period) => {
    bundles.moveTo(wallet.day, thresholdsByPeriod[period]);
    bundles.countCoveredDay(usage);
  });
}
