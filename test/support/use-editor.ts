import { mkdirSync } from "node:fs";
import { startEditor } from "./window";

let common;
// Mocha runs this once, after every suite.
after(async () => (await common)?.stop());

/**
 * Suites share one editor server, unless they give options. Tests share one window, unless they ask for a `fresh` one
 * or for something that only a new window can have. A failed test leaves a picture in out/failures.
 */
export function useEditor(options) {
  let editor;
  let window;
  let isShared;
  before(async () => (editor = await (options ? startEditor(options) : (common ??= startEditor()))));
  after(() => options && editor?.stop());
  afterEach(async function () {
    const hasFailed = this.currentTest.state === "failed";
    if (hasFailed) {
      // A test can fail while its window is made ready, and the next must not inherit that window.
      window ??= editor.sharedWindow();
      mkdirSync("out/failures", { recursive: true });
      await window?.page.screenshot({
        path: `out/failures/${this.currentTest.title.replace(/\W+/g, "-").slice(0, 40)}.png`,
      });
    }
    if (hasFailed || !isShared) await window?.close();
    window = undefined;
  });
  return {
    scratch: () => editor.scratch,
    async open(files, { fresh, ...more } = {}) {
      isShared = !options && !fresh && Object.keys(more).every((key) => key === "file" || key === "viewport");
      return (window = await (isShared ? editor.reuse : editor.open)(files, more));
    },
  };
}
