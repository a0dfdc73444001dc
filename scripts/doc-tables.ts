import { readFile, writeFile } from "node:fs/promises";
import prettier from "prettier";

export async function writeFormatted(path, text) {
  await writeFile(path, await prettier.format(text, { ...(await prettier.resolveConfig(path)), filepath: path }));
}

/** Replaces what stands between `<!-- name -->` and `<!-- /name -->` in a page with a table. */
export async function writeTable(path, name, head, rows) {
  const table = [head, head.map(() => "---"), ...rows].map((cells) => `| ${cells.join(" | ")} |`).join("\n");
  const page = await readFile(path, "utf8");
  const pattern = new RegExp(`<!-- ${name} -->.*<!-- /${name} -->`, "s");
  if (!pattern.test(page)) throw new Error(`${path} has no place for the table "${name}".`);
  await writeFormatted(
    path,
    page.replace(pattern, () => `<!-- ${name} -->\n\n${table}\n\n<!-- /${name} -->`),
  );
}
