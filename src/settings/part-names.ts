import { LOG_EXTENSIONS } from "./schema";

const ENDINGS = [...LOG_EXTENSIONS, "jsonl.zst"];

/** A path's last part, in either flavour. */
export const fileNameOf = (path: string) => path.replace(/.*[/\\]/s, "");

/** Whether a file in a folder or an archive can be a part of a log. Manifests and hidden files can't. */
export function isPartName(path: string): boolean {
  if (/(^|[/\\])(\.[^./\\]|__MACOSX|~\$)|manifest[^/\\]*\.json$/i.test(path)) return false;
  return ENDINGS.some((extension) => path.toLowerCase().endsWith(`.${extension}`));
}
