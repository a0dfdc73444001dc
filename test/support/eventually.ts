import { setTimeout } from "node:timers/promises";

/** Repeats a check until it passes, and throws its last error if it never does. */
export async function eventually(check, patience = 40_000) {
  for (const deadline = Date.now() + patience; ; await setTimeout(100)) {
    try {
      return await check();
    } catch (error) {
      if (Date.now() > deadline) throw error;
    }
  }
}
