import { LOG_EXTENSIONS } from "./schema";

/** Whether a file in a folder or an archive can be a part of a log. Manifests and hidden files can't. */
export function isPartName(path: string): boolean {
  if (/(^|[/\\])(\.[^./\\]|__MACOSX|~\$)|manifest[^/\\]*\.json$/i.test(path)) return false;
  return LOG_EXTENSIONS.some((extension) => path.toLowerCase().endsWith(`.${extension}`));
}
