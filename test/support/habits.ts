// Made-up habits that end on a chosen day, for the tests of the advice.
import { analyzeLog, csv } from "./analyze";

export const DAY = 86_400_000;
export const dateOf = (time) => new Date(time).toISOString().slice(0, 10);

/** Between 0.75 and 1.25, the same on every run. */
export const wobble = (day) => 1 + 0.25 * Math.sin(day * day);

/** Logs and settings around one `today`, with all money multiplied by `scale`. */
export class Scene {
  constructor(today, scale = 1) {
    this.today = Date.parse(today);
    this.now = this.today + DAY / 2;
    this.scale = scale;
  }

  /** So many days before today. */
  date(ago) {
    return dateOf(this.today - ago * DAY);
  }

  /** `cost` gets how many days ago a day was, from `days` down to 1, and the item and the weekday. 0 makes no row. */
  rows(days, cost, items = ["a"]) {
    return Array.from({ length: days }, (_, at) => days - at).flatMap((ago) =>
      items.flatMap((item) => {
        const amount = cost(ago, item, new Date(this.today - ago * DAY).getUTCDay());
        return amount > 0 ? `${this.date(ago)}T10:00Z,${item},${amount * this.scale}` : [];
      }),
    );
  }

  /** Offers with their money scaled, and `heldSince` in days ago. */
  offers(list) {
    const scaled = (amount) => amount && amount * this.scale;
    const offers = list.map(({ price, includes, limits, heldSince, ...rest }) => ({
      term: "1 month",
      ...rest,
      price: scaled(price),
      includes: scaled(includes),
      limits: limits?.map(({ amount, per }) => ({ amount: scaled(amount), per })),
      heldSince: heldSince === undefined ? undefined : this.date(heldSince),
    }));
    return JSON.parse(JSON.stringify(offers));
  }

  analyze(rows, offers, settings = {}, header = "item") {
    const log = csv(...rows).replace("item", header);
    return analyzeLog(log, { currency: "USD", offers: this.offers(offers), ...settings }, this.now);
  }

  async advise(...given) {
    return (await this.analyze(...given)).recommendation;
  }
}

/** Three tiers, of which one may have been held for so many days. */
export const tiers = (held, since = 27, more = {}) =>
  [
    { name: "Small", price: 20, includes: 20 },
    { name: "Middle", price: 60, includes: 70 },
    { name: "Large", price: 200, includes: 400 },
  ].map((offer) => ({ ...offer, required: true, ...more, ...(offer.name === held && { heldSince: since }) }));

export const namesOf = ({ offers }) => offers.map(({ offer }) => offer).join();
export const sentencesOf = ({ text, details, caveats }) => [text, ...details, ...caveats].join("\n");
