// Writes dist/. The command line and the worker share chunks, and load Parquet, zip and the LSTM only when needed.
import { copyFile, readdir, readFile, rm, writeFile } from "node:fs/promises";
import { join } from "node:path";
import { runInNewContext } from "node:vm";
import esbuild from "esbuild";

const isDebug = process.argv.includes("--debug");
const common = {
  bundle: true,
  minify: !isDebug,
  sourcemap: isDebug,
  metafile: true,
  outdir: "dist",
  logLevel: "warning",
  legalComments: "none",
};
const node = { ...common, platform: "node", target: "node20", mainFields: ["module", "main"] };

// Bundled CommonJS libraries expect these two, and the LSTM's backend finds its .wasm file by the second.
const commonJsGlobals = [
  'import { createRequire as __createRequire } from "node:module";',
  'import { fileURLToPath as __fileURLToPath } from "node:url";',
  'const require = __createRequire(import.meta.url), __dirname = __fileURLToPath(new URL(".", import.meta.url));',
].join("");

/**
 * The price library writes its table as code, which takes ten times longer to load than the same as JSON. A log has few
 * providers, so each one's models are parsed when they are first asked for.
 */
const pricesAsJson = {
  name: "prices-as-json",
  setup(build) {
    build.onLoad({ filter: /genai-prices.dist.index\.js$/ }, async ({ path }) => {
      const code = await readFile(path, "utf8");
      const [table] = /(?<=^const \w+ = )\[\n.*?\n\]/s.exec(code);
      const unused = ["description", "price_comments", "pricing_urls", "extractors"];
      const jsonOf = (part) => JSON.stringify(part, (key, value) => (unused.includes(key) ? undefined : value));
      const providers = runInNewContext(table).map(({ models, ...rest }) => {
        const parsed = `JSON.parse(${JSON.stringify(jsonOf(models))})`;
        return `{ ...${jsonOf(rest)}, get models() { return (this.parsed ??= ${parsed}); } }`;
      });
      return { contents: code.replace(table, () => `[${providers.join()}]`) };
    });
  },
};

const builds = [
  {
    ...node,
    entryPoints: { cli: "src/cli/main.ts", worker: "src/extension/worker/main.ts" },
    format: "esm",
    splitting: true,
    // TensorFlow.js would load it only to download a model. Leaving it out leaves no network client in the product.
    external: ["node-fetch"],
    banner: { js: commonJsGlobals },
    plugins: [pricesAsJson],
  },
  {
    ...node,
    entryPoints: { extension: "src/extension/main.ts" },
    format: "cjs",
    outExtension: { ".js": ".cjs" },
    external: ["vscode"],
  },
  {
    ...common,
    entryPoints: { panel: "webview/panel.tsx", page: "webview/page.tsx" },
    target: "es2022",
    sourcemap: false,
  },
];

async function noticeOf(folder) {
  const { name, version, license, author } = JSON.parse(await readFile(join(folder, "package.json"), "utf8"));
  const files = (await readdir(folder)).filter((file) => /^(licen[cs]e|notice|copying)/i.test(file));
  // Some packages name their licence and ship no copy of it.
  const paths =
    files.length > 0
      ? files.map((file) => join(folder, file))
      : license.split(" AND ").map((id) => `scripts/licences/${id}.txt`);
  const texts = await Promise.all(paths.map((path) => readFile(path, "utf8")));
  return `${name} ${version} (${license}), by ${author?.name ?? author ?? `the ${name} authors`}\n\n${texts.join("\n").trim()}\n`;
}

await rm("dist", { recursive: true, force: true });
const results = await Promise.all(builds.map((options) => esbuild.build(options)));

const wasm = "node_modules/@tensorflow/tfjs-backend-wasm/dist";
for (const file of await readdir(wasm))
  if (file.endsWith(".wasm")) await copyFile(join(wasm, file), join("dist", file));

const inputs = results.flatMap(({ metafile }) =>
  Object.values(metafile.outputs).flatMap((output) => Object.keys(output.inputs)),
);
const folders = new Set(
  inputs.flatMap((path) => /^(?:\(disabled\):)?(.*node_modules\/(?:@[^/]+\/)?[^/]+)/.exec(path)?.[1] ?? []),
);
const notices = await Promise.all([...folders].sort().map(noticeOf));
await writeFile(
  "dist/THIRD-PARTY-NOTICES.txt",
  ["Cost Plan bundles these libraries.\n", ...notices].join(`\n${"-".repeat(80)}\n\n`),
);
