import picomatch from "picomatch";

// Item names such as "openai/gpt-5 (batch)" are not paths: a star crosses slashes, and brackets are plain text.
const withoutSlashes = (text: string) => text.replaceAll("/", "\u{e000}").replaceAll("\\", "\u{e001}");

const isGlob = (name: string) => /[*?{]/.test(name);

export function itemMatcher(glob: string): (item: string) => boolean {
  const pattern = glob.normalize();
  if (!isGlob(pattern)) return (item) => item === pattern;
  const escaped = withoutSlashes(pattern).replace(/[()[\]|+"]/g, "\\$&");
  const expression = picomatch.makeRe(escaped, { dot: true, nonegate: true, noextglob: true, fastpaths: false });
  return (item) => item === pattern || expression.test(withoutSlashes(item));
}

export function anyItemMatcher(globs: readonly string[] = []): (item: string) => boolean {
  const matchers = globs.map(itemMatcher);
  return (item) => matchers.some((matches) => matches(item));
}

/** Looks an item up in a map whose keys are names or globs. An exact name wins, then the first glob. */
export function itemLookup<T>(byGlob: Readonly<Record<string, T>>): (item: string) => T | undefined {
  const entries = Object.entries(byGlob);
  const exact = new Map(entries.map(([name, value]) => [name.normalize(), value]));
  const globs = entries.filter(([name]) => isGlob(name)).map(([glob, value]) => ({ test: itemMatcher(glob), value }));
  return (item) => exact.get(item) ?? globs.find(({ test }) => test(item))?.value;
}

/**
 * Joins maps of item names and globs, given from the broadest level to the narrowest. Whatever item a narrower level
 * names or matches has that level's value.
 */
export function joinItemMaps<T>(levels: readonly Readonly<Record<string, T>>[]): Record<string, T> {
  return levels.reduce((broader, narrower) => {
    const lookUp = itemLookup(narrower);
    const isHidden = (name: string) => Object.hasOwn(narrower, name) || (!isGlob(name) && lookUp(name) !== undefined);
    const rest = Object.entries(broader).filter(([name]) => !isHidden(name));
    return Object.fromEntries([...Object.entries(narrower), ...rest]);
  }, {});
}
