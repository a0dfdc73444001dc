import { execFileSync } from "node:child_process";
import { existsSync } from "node:fs";
import { chromium } from "playwright-core";
import { findOnPath } from "./code-server";

function findChromium() {
  const installed = process.env.COST_PLAN_BROWSER ?? findOnPath("chromium", "chromium-browser", "google-chrome");
  return installed ?? [chromium.executablePath()].find(existsSync);
}

function installChromium() {
  console.log("Installing Chromium");
  const run = (command, ...args) =>
    execFileSync(command, args, { stdio: "inherit", env: { ...process.env, DEBIAN_FRONTEND: "noninteractive" } });
  if (process.getuid?.() === 0 && findOnPath("apt-get")) {
    run("apt-get", "update", "-qq");
    run("apt-get", "install", "-y", "-qq", "chromium", "fonts-liberation");
  } else {
    run(process.execPath, "node_modules/playwright-core/cli.js", "install", "chromium");
  }
}

/** A headless Chromium that can reach nothing but this machine. */
export function launchBrowser() {
  if (!findChromium()) installChromium();
  const args = [
    "--disable-background-networking",
    "--disable-component-update",
    "--disable-gpu",
    "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1",
  ];
  return chromium.launch({ executablePath: findChromium(), args });
}
