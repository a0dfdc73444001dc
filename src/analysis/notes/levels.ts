import type { Note } from "../../result/input";

export const warning = (text: string, setting?: Note["setting"]): Note => ({ level: "warning", text, setting });
export const info = (text: string, setting?: Note["setting"]): Note => ({ level: "info", text, setting });
