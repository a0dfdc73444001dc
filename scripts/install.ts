// Installs what the tests need beside the project's packages: `browser`, or an editor's release.
import { installChromium } from "./browser";
import { installEditor } from "./editors";

const [what] = process.argv.slice(2);
if (what === "browser") installChromium();
else installEditor(what);
