/** Numbers in [0, 1). */
export type Random = () => number;

/** A linear congruential generator with Knuth's 64-bit constants, so that one seed gives one sequence everywhere. */
export function seededRandom(seed: number): Random {
  let state = BigInt(seed);
  const next = () => {
    state = BigInt.asUintN(64, state * 6364136223846793005n + 1442695040888963407n);
    return Number(state >> 11n) / 2 ** 53;
  };
  next();
  return next;
}

export function randomIndex(random: Random, count: number): number {
  return Math.floor(random() * count);
}
