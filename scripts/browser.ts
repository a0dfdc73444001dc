import { execFileSync } from "node:child_process";
import { existsSync } from "node:fs";
import { chromium } from "playwright-core";
import { findOnPath } from "./find-on-path";

const NAMES = ["chromium-headless-shell", "chromium", "chromium-browser", "google-chrome"];

function findChromium() {
  return process.env.COST_PLAN_BROWSER ?? findOnPath(...NAMES) ?? [chromium.executablePath()].find(existsSync);
}

export function installChromium() {
  if (findChromium()) return;
  console.log("Installing Chromium");
  const env = { ...process.env, DEBIAN_FRONTEND: "noninteractive" };
  const run = (command, ...args) => execFileSync(command, args, { stdio: ["ignore", "ignore", "inherit"], env });
  if (process.getuid?.() === 0 && findOnPath("apt-get")) {
    run("apt-get", "update", "-qq");
    run("apt-get", "install", "-y", "-qq", "--no-install-recommends", NAMES[0], "fonts-liberation");
  } else {
    run(process.execPath, "node_modules/playwright-core/cli.js", "install", "chromium");
  }
}

/** A headless Chromium that can reach nothing but this machine. */
export function launchBrowser() {
  installChromium();
  const args = [
    "--disable-background-networking",
    "--disable-component-update",
    "--disable-gpu",
    "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1",
  ];
  return chromium.launch({ executablePath: findChromium(), args });
}
