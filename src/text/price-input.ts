export const PRICE_HINT = "Type a price such as 20 or 19.99, with no thousands separator. 0 means not on offer.";

/** A price as people type it: with a currency sign, or with a decimal comma. Empty is 0, and 1,000 is unclear. */
export function parsePrice(text: string): number | undefined {
  const digits = text.replace(/\p{Sc}/gu, "").trim();
  if (/^[1-9]\d{0,2},\d{3}$/.test(digits) || !/^(\d*[.,]?\d+(e-?\d+)?|\d+[.,]|)$/i.test(digits)) return undefined;
  const price = Number(digits.replace(",", "."));
  return price <= 1e15 ? price : undefined;
}
