// Builds on install. For `npm install -g` from a git URL, npm runs this without installing the dev dependencies first.
import { execSync } from "node:child_process";
import { existsSync } from "node:fs";

if (!existsSync("node_modules/esbuild")) {
  // Without the flag, npm reports success and leaves a link to a clone that it has deleted.
  if (process.env.npm_config_global === "true" && process.env.npm_config_install_links !== "true") {
    console.error("To install cost-plan globally from source, add --install-links to the npm command.");
    process.exit(1);
  }
  execSync("npm ci --global=false --location=project --prefix=. --include=dev --ignore-scripts", { stdio: "inherit" });
}
await import("./build.js");
