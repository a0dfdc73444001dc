// Money is held in doubles, yet ties must fall as they do in decimal arithmetic. Compensated sums stay within a few
// units in the last place of the decimal result, whatever their length, and comparisons forgive just that much.

const ALMOST_ONE = 1 - 8 * Number.EPSILON;

/** Whether `amount ≥ threshold` in decimal arithmetic. Nothing finite reaches infinity. */
export function reaches(amount: number, threshold: number): boolean {
  return amount >= threshold * ALMOST_ONE;
}

/** Kahan's compensated sum of finite numbers. */
export class Sum {
  value = 0;
  private lost = 0;

  add(amount: number): void {
    const corrected = amount - this.lost;
    const next = this.value + corrected;
    this.lost = next - this.value - corrected;
    this.value = next;
  }

  clear(): void {
    this.value = this.lost = 0;
  }
}

/** Many such sums side by side. */
export class ParallelSums {
  readonly values: Float64Array;
  private readonly lost: Float64Array;

  constructor(count: number) {
    this.values = new Float64Array(count);
    this.lost = new Float64Array(count);
  }

  add(at: number, amount: number): void {
    const { values, lost } = this;
    const corrected = amount - lost[at];
    const next = values[at] + corrected;
    lost[at] = next - values[at] - corrected;
    values[at] = next;
  }

  /** Gives one sum, and starts it anew. */
  take(at: number): number {
    const value = this.values[at];
    this.values[at] = this.lost[at] = 0;
    return value;
  }
}

export function sum(amounts: ArrayLike<number>): number {
  const total = new Sum();
  for (let index = 0; index < amounts.length; index++) total.add(amounts[index]);
  return total.value;
}

/** Rounds away what lies beyond the 15 digits that a double of the size of `scale` holds. */
export function tidy(amount: number, scale = amount): number {
  if (amount === 0 || !Number.isFinite(amount)) return amount || 0;
  const decimals = 14 - Math.floor(Math.log10(Math.abs(scale)));
  if (decimals < 0 || decimals > 22) return amount;
  const unit = POWERS_OF_TEN[decimals];
  return Math.round(amount * unit) / unit || 0;
}

/** `a − b` without the noise that cancellation leaves: 100.1 − 100 is 0.1. */
export function difference(a: number, b: number): number {
  const scale = Math.max(Math.abs(a), Math.abs(b));
  return Math.abs(a - b) <= scale * (1 - ALMOST_ONE) ? 0 : tidy(a - b, scale);
}

/** Every power of ten that a double holds exactly. */
export const POWERS_OF_TEN = Float64Array.from({ length: 23 }, (_, power) => Number(`1e${power}`));

/** For counts and hours that are means, and so deserve no more digits. */
export function hundredths(value: number): number {
  return Math.round(100 * value) / 100;
}
