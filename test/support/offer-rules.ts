// The rules of offers, written a second time as plainly as possible and with none of the product's code.
import assert from "node:assert/strict";
import { DateTime } from "luxon";

const isBundle = ({ covers, each }) => !covers && !each;
const isFor = (offer, item) => offer.covers?.includes(item) ?? true;
const covers = (offer, item) => isFor(offer, item) && !offer.excludes?.includes(item);
const isUnlimited = (offer, item) => covers(offer, item) && Boolean(offer.unlimitedFor?.includes(item));

function after(start, length) {
  const [count, unit] = length.split(" ");
  return count === "calendar" ? start.startOf(unit).plus({ [unit]: 1 }) : start.plus({ [unit]: Number(count) });
}

/** Rows are `{ time, item, cost }` in time order. No two ladders of plans cover one item. */
export class Rules {
  constructor(rows, offers, zone) {
    Object.assign(this, { rows, offers, zone });
    this.items = [...new Set(rows.map(({ item }) => item))];
    this.coverable = new Map(offers.map((offer) => [offer, this.coverableOf(offer)]));
    this.days = [];
    for (
      let day = this.at(rows[0].time).startOf("day");
      day <= rows.at(-1).time;
      day = day.plus({ days: 1 }).startOf("day")
    )
      this.days.push(day.toMillis());
    this.ends = new Map();
  }

  at(time) {
    return DateTime.fromMillis(time, { zone: this.zone });
  }

  endOf({ term }, time) {
    const key = `${term} ${time}`;
    if (!this.ends.has(key)) this.ends.set(key, after(this.at(time).startOf("day"), term).startOf("day").toMillis());
    return this.ends.get(key);
  }

  ladderOf(offer, item) {
    if (isBundle(offer)) return "bundles";
    return offer.each ? `each ${item}` : this.items.filter((each) => isFor(offer, each)).join();
  }

  coverableOf(offer) {
    const windows = {};
    return this.rows.map(({ time, item, cost }) => {
      if (!covers(offer, item) || isUnlimited(offer, item) || cost === 0) return 0;
      const open = (offer.limits ?? []).map(({ amount, per }, index) => {
        const key = `${index} ${offer.each ? item : ""}`;
        if (!(time < windows[key]?.end)) windows[key] = { end: after(this.at(time), per).toMillis(), left: amount };
        return windows[key];
      });
      const amount = Math.min(cost, ...open.map(({ left }) => left));
      for (const window of open) window.left -= amount;
      return amount;
    });
  }

  /** Bills purchases `{ offer, item, time, row }`, and fails on one that is not allowed. */
  bill(purchases) {
    let held = [];
    let total = 0;
    const buy = ({ offer, item, time, upgrade, price, until }) => {
      held = held.filter(({ end }) => end > time);
      const ladder = this.ladderOf(offer, item);
      const before = held.find((each) => each.ladder === ladder);
      assert.equal(Boolean(upgrade), Boolean(before), "a ladder holds one offer at a time");
      assert.equal(item !== undefined, Boolean(offer.each));
      if (before) assert.ok(isUpgrade(before.offer, offer, item ? [item] : this.items), "not an upgrade");
      if (isBundle(offer)) held = [];
      assert.ok(!held.some((each) => isBundle(each.offer)), "no plan is bought under a bundle");
      const end = before?.end ?? this.endOf(offer, time);
      const fee = offer.price - (before?.offer.price ?? 0);
      if (until !== undefined) assert.deepEqual([until, price.toFixed(9)], [end, fee.toFixed(9)]);
      held = [...held.filter((each) => each !== before), { offer, item, ladder, end, used: before?.used ?? 0 }];
      total += fee;
    };
    const waiting = [...purchases];
    this.rows.forEach(({ time, item, cost }, row) => {
      while (waiting.length > 0 && (waiting[0].row === undefined ? waiting[0].time <= time : waiting[0].row === row))
        buy(waiting.shift());
      const over = held.find((each) => each.end > time && covers(each.offer, item) && (each.item ?? item) === item);
      const covered = over
        ? Math.min(this.coverable.get(over.offer)[row], (over.offer.includes ?? Infinity) - over.used)
        : 0;
      if (over) over.used += covered;
      const free = over && isUnlimited(over.offer, item) ? cost : 0;
      total += cost - (covered + free) * (over?.offer.discount ?? 1);
    });
    assert.deepEqual(waiting, []);
    return total;
  }

  /** Tries every schedule. */
  cheapest(day = 0, purchases = [], held = []) {
    if (day === this.days.length) return this.bill(purchases);
    const time = this.days[day];
    const running = held.filter(({ end }) => end > time);
    if (running.some(({ offer }) => isBundle(offer))) return this.cheapest(day + 1, purchases, running);
    const open = this.offers
      .flatMap((offer) => (offer.each ? this.items : [undefined]).map((item) => ({ offer, item, time })))
      .filter(({ offer, item }) => item === undefined || covers(offer, item))
      .map((each) => ({ ...each, ladder: this.ladderOf(each.offer, each.item), end: this.endOf(each.offer, time) }))
      .filter(({ ladder }) => !running.some((each) => each.ladder === ladder));
    let sets = [[]];
    for (const plan of open.filter(({ offer }) => !isBundle(offer)))
      sets = [
        ...sets,
        ...sets.filter((set) => !set.some(({ ladder }) => ladder === plan.ladder)).map((set) => [...set, plan]),
      ];
    return Math.min(
      ...sets.map((set) => this.cheapest(day + 1, [...purchases, ...set], [...running, ...set])),
      ...open
        .filter(({ offer }) => isBundle(offer))
        .map((bundle) => this.cheapest(day + 1, [...purchases, bundle], [bundle])),
    );
  }

  /** One offer, bought on the first day and at every expiry. */
  holding(offer) {
    const purchases = [];
    for (let time = this.days[0]; time <= this.days.at(-1); time = this.endOf(offer, time))
      for (const item of offer.each ? this.items.filter((each) => covers(offer, each)) : [undefined])
        purchases.push({ offer, item, time });
    return this.bill(purchases);
  }
}

function isUpgrade(from, to, items) {
  const sameTerm = (offer) => offer.term.replace("1 week", "7 days").replace("calendar day", "1 day");
  return (
    to.price > from.price &&
    items.every((item) => !covers(from, item) || covers(to, item)) &&
    items.every((item) => !isUnlimited(from, item) || isUnlimited(to, item)) &&
    sameTerm(to) === sameTerm(from) &&
    (to.includes ?? Infinity) >= (from.includes ?? Infinity) &&
    (to.discount ?? 1) >= (from.discount ?? 1) &&
    (to.limits ?? []).every(({ amount, per }) =>
      from.limits?.some((limit) => limit.per === per && limit.amount <= amount),
    )
  );
}
