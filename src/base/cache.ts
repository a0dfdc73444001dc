interface Cache<K, V> {
  get(key: K): V | undefined;
  set(key: K, value: V): unknown;
}

/** The value that a map has for a key. The first call makes it, and keeps it there. */
export function cached<K, V>(cache: Cache<K, V>, key: K, make: () => NoInfer<V>): V {
  const known = cache.get(key);
  if (known !== undefined) return known;
  const made = make();
  cache.set(key, made);
  return made;
}
