// Who should hold what, in words and as a table.
import { cached } from "../../base/cache";
import type { Analysis } from "../../result/analysis";
import type { RecommendationFacts, Seat } from "../../result/recommendation";
import type { TextColumn } from "../columns";
import type { Formats } from "../formats";
import { itemsNoun, listText } from "../names";
import type { Telling } from "./phrases";

const MOST_NAMES = 10;

export const HOLDS = "Holds now";

const isPooled = ({ savings }: Seat) => savings === undefined;

export function changedSeats({ seats = [] }: RecommendationFacts): Seat[] {
  return seats.filter((seat) => !isPooled(seat) && seat.held !== seat.offer);
}

const namesOf = (seats: Seat[]) =>
  listText(
    seats.map(({ item }) => item),
    MOST_NAMES,
  );

function changeText(seats: Seat[], { facts, formats }: Telling, isDated: boolean): string {
  const [{ held, offer, on }] = seats;
  const names = namesOf(seats);
  const when = isDated && on ? (on === facts.on && facts.when === "now" ? " now" : ` on ${formats.date(on)}`) : "";
  if (held && offer) return `Move ${names} from ${held} to ${offer}${when}.`;
  return offer
    ? `Take ${offer} for ${names}${when}.`
    : `Cancel ${held} for ${names}${when}, and pay for that usage as you go.`;
}

function idleText(seats: Seat[], { many }: Telling): string {
  const [have, need] = seats.length > 1 ? ["have", "need"] : ["has", "needs"];
  const cancel = seats.some((seat) => !isPooled(seat) && seat.held) ? ": cancel what is held" : "";
  return `${namesOf(seats)} ${have} had no usage for a month or more, and ${need} no ${many === "people" ? "seat" : "plan"}${cancel}.`;
}

function poolText({ facts: { seats = [], offers: advised }, offers, formats }: Telling): string | false {
  const { name, pooledSeats } = offers.find((offer) => offer.name === advised[0]?.offer) ?? {};
  const active = seats.filter(({ isIdle }) => !isIdle).length;
  return (
    pooledSeats !== undefined &&
    pooledSeats !== active &&
    `${name} is priced for ${formats.counted(pooledSeats, "seat")}, and ${formats.count(active)} had usage in the last month. Pick the template again to price that many.`
  );
}

/** A sentence for each kind of change, and one for those who need nothing. */
export function seatSentences(telling: Telling): (string | false)[] {
  const { facts } = telling;
  const { seats = [] } = facts;
  if (seats.length < 2) return [];
  const changes = changedSeats(facts).filter(({ isIdle }) => !isIdle);
  const byKind = new Map<string, Seat[]>();
  for (const seat of changes) cached(byKind, JSON.stringify([seat.held, seat.offer, seat.on]), () => []).push(seat);
  const isDated = changedSeats(facts).some(({ on }) => on !== facts.on);
  const isInHeadline =
    facts.held.length === 0 &&
    (changes.length === byKind.size || (byKind.size === 1 && changes.length <= 3)) &&
    byKind.size <= 3;
  const idle = seats.filter(({ isIdle }) => isIdle);
  return [
    ...(isInHeadline ? [] : [...byKind.values()].map((kind) => changeText(kind, telling, isDated))),
    idle.length > 0 && idleText(idle, telling),
    poolText(telling),
  ];
}

/** What to do about one seat, in a few words. */
export function seatAdvice(seat: Seat): string {
  const { held, offer, isIdle } = seat;
  if (isPooled(seat)) return isIdle ? "Needs no seat" : "Needs a seat";
  if (held === offer) return offer ? `Keep ${offer}` : isIdle ? "Needs none" : "Pay as you go";
  return offer ? `${held ? "Move to" : "Take"} ${offer}` : `Cancel ${held}`;
}

/** Of a pool, only those who need no seat are news. */
export function shownSeats({ recommendation: { seats = [] } }: Analysis): Seat[] {
  return seats.filter((seat) => !isPooled(seat) || seat.isIdle);
}

export function seatsTitle({ input }: Analysis): string {
  return itemsNoun(input.files) === "people" ? "Who should hold what" : "What to hold for each item";
}

export function seatColumns({ recommendation, input }: Analysis, formats: Formats): TextColumn<Seat>[] {
  const { seats = [], per } = recommendation;
  const isOwn = seats.some((seat) => !isPooled(seat));
  const unit = per === "month" ? " a month" : "";
  const columns: (TextColumn<Seat> | false)[] = [
    { title: itemsNoun(input.files) === "people" ? "Person" : "Item", cell: ({ item }) => item },
    { title: "Advice", cell: seatAdvice },
    isOwn && seats.some(({ held }) => held) && { title: HOLDS, cell: ({ held }) => held ?? "Nothing" },
    seats.some(({ isIdle }) => isIdle) && {
      title: "Last used",
      cell: ({ lastUsed }) => (lastUsed ? formats.date(lastUsed) : "Never"),
    },
    { title: `Usage${unit}`, cell: ({ usage }) => formats.about(usage), numeric: true },
    isOwn && { title: `Saves${unit}`, cell: ({ savings }) => (savings ? formats.about(savings) : "–"), numeric: true },
  ];
  return columns.filter((column) => column !== false);
}
