import { closest, distance } from "fastest-levenshtein";
import { difference, sum } from "../engine/decimal";
import { quoted } from "../logs/errors";
import { mayBeTotal } from "../logs/total-labels";
import { itemLookup, itemMatcher } from "../settings/globs";
import type { Settings } from "../settings/resolve";
import type { Formats } from "../text/formats";
import type { Analysis, Input, Note } from "./analysis";
import type { Prepared } from "./runs";
import { itemMapping } from "./usage";

const MOST_UNKNOWN_NAMES = 10;
const LENGTHS = ["moment", "day", "week", "month", "quarter", "year", "none"];

function likelyMeant(name: string, items: string[]): string | undefined {
  const wanted = name.toLowerCase();
  const lowered = items.map((item) => item.toLowerCase());
  const nearest = closest(wanted, lowered);
  if (distance(wanted, nearest) <= Math.max(1, Math.floor(wanted.length / 3))) return items[lowered.indexOf(nearest)];
  const containing = items.filter((_, k) => lowered[k].includes(wanted.replaceAll("*", "")));
  return containing.length === 1 ? containing[0] : undefined;
}

/**
 * Names in the settings that fit no item. A folder's prices may be for its other logs, so only a near miss warns, or a
 * setting none of whose names fits.
 */
function unknownItems({ log, usage }: Prepared, settings: Settings): Note[] {
  const lists = [
    { setting: "planPrices", items: usage.items, globs: true },
    { setting: "unitPrices", items: log.items, globs: true },
    { setting: "forecast", items: usage.items, globs: false },
  ] as const;
  const mapped = itemMapping(settings);
  const excluded = log.items.filter((item) => mapped(item) === undefined);
  return lists.flatMap(({ setting, items, globs }) => {
    const known = new Set([...items, ...excluded]);
    const names = Object.keys(settings[setting]);
    const unknown = names.filter((name) => !known.has(name.normalize()) && !(globs && items.some(itemMatcher(name))));
    const unnamed = unknown.length > 0 ? items.filter((item) => !Object.hasOwn(settings[setting], item)) : [];
    return unknown.slice(0, MOST_UNKNOWN_NAMES).map((from): Note => {
      const to = unnamed.length > 0 ? likelyMeant(from, unnamed) : undefined;
      const text = `costPlan.${setting} names ${quoted(from)}, which is not in this log.`;
      if (to) return { level: "warning", text: `${text} Did you mean ${quoted(to)}?`, setting, rename: { from, to } };
      return { level: unknown.length === names.length ? "warning" : "info", text, setting };
    });
  });
}

function lookalikes(items: string[]): Note[] {
  const seen = new Map<string, string>();
  for (const item of items) {
    const key = item.normalize("NFKC").toLowerCase().replace(/\.$/, "");
    const twin = seen.get(key);
    if (twin)
      return [
        {
          level: "warning",
          text: `${quoted(twin)} and ${quoted(item)} count as two items. If they are one, join them in costPlan.groups.`,
          setting: "groups",
        },
      ];
    seen.set(key, item);
  }
  return [];
}

/** Totals whose label is not a known one stay in, since they may be usage, but not unremarked. */
function hiddenTotals({ log, usage }: Prepared): Note[] {
  const { amount, item } = usage.rows;
  const last = amount.length - 1;
  const isSumOfRest =
    log.timeKind === "none" &&
    last >= 3 &&
    amount[last] > 0 &&
    difference(sum(amount.subarray(0, last)), amount[last]) === 0;
  const suspect = usage.items.find(mayBeTotal) ?? (isSumOfRest ? usage.items[item[last]] : undefined);
  if (suspect === undefined) return [];
  return [
    {
      level: "warning",
      text: `${quoted(suspect)} may be a total of other rows, and is counted. If it is one, name it in costPlan.exclude.`,
      setting: "exclude",
    },
  ];
}

function unitPriceNotes({ log }: Prepared, settings: Settings, formats: Formats): Note[] {
  if (!log.parts.some(({ byQuantity }) => byQuantity)) return [];
  const ownPrice = itemLookup(settings.unitPrices);
  const plain = log.items.filter((item) => ownPrice(item) === undefined).length;
  if (plain === 0) return [];
  const isOversight = plain < log.items.length && settings.unitPrice === 1;
  const which =
    plain < log.items.length ? ` for the ${formats.counted(plain, "item")} that costPlan.unitPrices does not name` : "";
  return [
    {
      level: isOversight ? "warning" : "info",
      text: `One unit costs ${settings.unitPrice}${which}.`,
      setting: "unitPrice",
    },
  ];
}

export function notesOf(
  prepared: Prepared,
  settings: Settings,
  input: Input,
  prices: Analysis["prices"],
  formats: Formats,
): Note[] {
  const { log, usage, periods, outlooks } = prepared;
  const noun = formats.periodNoun;
  const notes: Note[] = [];
  const warn = (text: string, setting?: Note["setting"]) => notes.push({ level: "warning", text, setting });
  const inform = (text: string) => notes.push({ level: "info", text });

  if (prices.example)
    warn(
      `No price is set, so these are example prices: ${formats.money(prices.planPrice)} for a plan and ${formats.money(prices.bundlePrice)} for the bundle, each ${noun}.`,
      "planPrice",
    );
  if (input.badRows > 0) warn(`The totals leave out ${formats.counted(input.badRows, "row")} that could not be read.`);
  if (input.noPrice > 0)
    warn(`The totals leave out ${formats.counted(input.noPrice, "row")} with no price, so real usage was higher.`);
  if (input.billedDiffers)
    warn(
      `What was billed for this usage is ${formats.money(input.billed ?? 0)}. Savings against list prices are not money back.`,
      "costBasis",
    );
  if (LENGTHS.indexOf(periods.grain) > LENGTHS.indexOf(periods.length) && periods.list.length > 1) {
    warn(
      `The rows are a ${periods.grain} apart, which is longer than a period. If each stands for a whole ${periods.grain}, plans look better than they are.`,
      "period",
    );
  }
  if (input.fellBack > 0)
    inform(
      `In ${formats.counted(input.fellBack, "row")} the first cost column was empty or zero, so a later one was used.`,
    );
  const partial = periods.list.flatMap(({ partial }, index) =>
    partial ? [periods.list.length === 1 ? "only" : index === 0 ? "first" : "last"] : [],
  );
  if (partial.length > 0)
    inform(
      `The log covers its ${partial.join(" and ")} ${noun} only in part. A purchase there still costs the full price.`,
    );
  if (outlooks.candidates.length === 1 && outlooks.candidates[0].note) inform(outlooks.candidates[0].note);

  const all = [
    ...notes,
    ...log.notes,
    ...log.parts.flatMap((part) => part.notes),
    ...unitPriceNotes(prepared, settings, formats),
    ...unknownItems(prepared, settings),
    ...lookalikes(usage.items),
    ...hiddenTotals(prepared),
  ];
  return [...new Map(all.map((note) => [note.text, note])).values()];
}

export function assumptionsOf({ periods }: Prepared, { timeZone }: Settings): string[] {
  const end = periods.length === "none" ? "the log" : `its ${periods.length}`;
  return [
    `A purchase covers unlimited use to the end of ${end}. That makes capped plans and cloud commitments look better than they are.`,
    periods.length === "none"
      ? "The whole log is one period."
      : `Each ${periods.length} starts with nothing owned, at midnight in ${timeZone}.`,
    "Usage is taken to be the same with a plan as without.",
  ];
}
