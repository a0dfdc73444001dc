import { closest, distance } from "fastest-levenshtein";

/** The item for which a name that fits none was probably written. */
export function likelyMeant(name: string, items: string[]): string | undefined {
  const wanted = name.toLowerCase();
  const lowered = items.map((item) => item.toLowerCase());
  const nearest = closest(wanted, lowered);
  if (distance(wanted, nearest) <= Math.max(1, Math.floor(wanted.length / 3))) return items[lowered.indexOf(nearest)];
  const containing = items.filter((_, k) => lowered[k].includes(wanted.replaceAll("*", "")));
  return containing.length === 1 ? containing[0] : undefined;
}
