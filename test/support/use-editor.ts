import { mkdirSync } from "node:fs";
import { startEditor } from "./window";

/** One editor server for a suite, and a window for each test. A failed test leaves a picture in out/failures. */
export function useEditor(options) {
  let editor;
  let window;
  before(async () => (editor = await startEditor(options)));
  after(() => editor?.stop());
  afterEach(async function () {
    if (this.currentTest.state === "failed") {
      mkdirSync("out/failures", { recursive: true });
      await window?.page.screenshot({
        path: `out/failures/${this.currentTest.title.replace(/\W+/g, "-").slice(0, 40)}.png`,
      });
    }
    await window?.close();
  });
  return { open: async (...args) => (window = await editor.open(...args)) };
}
