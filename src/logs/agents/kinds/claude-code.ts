import { homedir } from "node:os";
import { join } from "node:path";
import { isRecord } from "../../../settings/kinds";
import type { LimitMessage } from "../../types/limit-signs";
import { anthropicMode, tokensOf } from "../../types/token-use";
import { type Agent, anyOf, homesOf, typeIn } from "../agent";
import { fieldPicker, type Fields, plain } from "../lines/field-picker";
import { countOf, fieldsOf, modelOf, type Request, textOf, timeOf, Transcript } from "../lines/transcript";
import { limitMessageIn } from "./claude-limits";

interface Reply extends Request {
  id: string;
  requestId: string;
  isSidechain: boolean;
}

const MARKS = ['put_tokens"', 'isApiErrorMessage"'].map((mark) => Buffer.from(mark));
const FROM_USER = Buffer.from('"message":{"role":"user"');
/** The fields before a message take less than this. */
const HEAD_BYTES = 600;

const COUNTS = {
  ...plain("input_tokens output_tokens cache_read_input_tokens cache_creation_input_tokens"),
  cache_creation: plain("ephemeral_5m_input_tokens ephemeral_1h_input_tokens"),
};
const USAGE = {
  ...COUNTS,
  ...plain("service_tier speed inference_geo"),
  server_tool_use: plain("web_search_requests"),
  iterations: { ...COUNTS, ...plain("type model") },
};
const ENTRY = { ...plain("timestamp requestId isSidechain costUSD"), message: { ...plain("id model"), usage: USAGE } };
/** All that is ever read of a line. */
const PICKER = fieldPicker({ ...ENTRY, ...plain("type cwd isApiErrorMessage"), data: { message: ENTRY } });

class ClaudeTranscript extends Transcript<Reply> {
  protected readonly marks = MARKS;
  protected readonly pick = PICKER;
  private readonly messages: LimitMessage[] = [];

  override limitSigns() {
    return { messages: this.messages };
  }

  protected override isNoise(bytes: Buffer, start: number, end: number): boolean {
    return bytes.subarray(start, Math.min(end, start + HEAD_BYTES)).includes(FROM_USER);
  }

  protected readRecord(record: Fields, line: Buffer): void {
    const message = record.isApiErrorMessage === true ? limitMessageIn(line, timeOf(record.timestamp)) : undefined;
    if (message) this.messages.push(message);
    // A parent's file wraps each reply of a sub-agent in a report of progress.
    const isWrapped = record.type === "progress";
    const entry = isWrapped ? fieldsOf(fieldsOf(record.data).message) : record;
    const { usage, model, id } = fieldsOf(entry.message);
    if (!isRecord(usage)) return;
    this.folder ||= textOf(record.cwd);
    const name = textOf(id);
    const stated = typeof entry.costUSD === "number" && entry.costUSD >= 0 ? entry.costUSD : undefined;
    this.add(this.replyOf(entry, usage, model, name, stated));
    if (!Array.isArray(usage.iterations)) return;
    // Another model that was asked for advice is billed beside the reply. The other iterations are within it.
    const advice = usage.iterations.map(fieldsOf).filter(({ type }) => type === "advisor_message");
    advice.forEach((each, index) => this.add(this.replyOf(entry, each, each.model, name && `${name} ${index}`)));
  }

  private replyOf(entry: Fields, usage: Fields, model: unknown, id: string, stated?: number): Reply {
    const split = fieldsOf(usage.cache_creation);
    const input = countOf(usage.input_tokens);
    const cacheRead = countOf(usage.cache_read_input_tokens);
    const cacheWrite1h = countOf(split.ephemeral_1h_input_tokens);
    const cacheWrite = Math.max(
      countOf(split.ephemeral_5m_input_tokens),
      countOf(usage.cache_creation_input_tokens) - cacheWrite1h,
    );
    const mode = anthropicMode(usage.service_tier, usage.speed);
    return {
      line: this.line,
      time: timeOf(entry.timestamp),
      model: modelOf(model),
      mode,
      suffix: mode === "fast" ? "-fast" : undefined,
      input,
      output: countOf(usage.output_tokens),
      cacheRead,
      cacheWrite,
      cacheWrite1h,
      context: input + cacheRead + cacheWrite + cacheWrite1h,
      searches: countOf(fieldsOf(usage.server_tool_use).web_search_requests),
      isUsOnly: usage.inference_geo === "us",
      stated,
      isRepeat: false,
      cost: NaN,
      id,
      requestId: textOf(entry.requestId),
      isSidechain: entry.isSidechain === true,
    };
  }
}

/** A side question replays its parent's replies under new request ids, and a copy may lack its request id. */
const isCopy = (a: Reply, b: Reply) =>
  a.requestId === b.requestId || a.isSidechain || b.isSidechain || a.requestId === "" || b.requestId === "";

const detail = ({ stated, mode, cacheWrite1h }: Reply) =>
  Number(stated !== undefined) + Number(mode !== "") + Number(cacheWrite1h > 0);

/** A reply is written as it streams in, so the copy with the most tokens is the whole of it. */
function isBetter(reply: Reply, known: Reply): boolean {
  if (reply.requestId !== known.requestId && reply.isSidechain !== known.isSidechain) return known.isSidechain;
  return (tokensOf(reply) - tokensOf(known) || detail(reply) - detail(known) || known.time - reply.time) > 0;
}

/** Marks every copy of a reply but its best, across all the files. */
function markClaudeRepeats(transcripts: readonly ClaudeTranscript[]): void {
  const best = new Map<string, Reply>();
  for (const { requests } of transcripts) {
    for (const reply of requests) {
      if (reply.id === "") continue;
      const first = best.get(reply.id);
      const key = !first || isCopy(reply, first) ? reply.id : `${reply.id}\n${reply.requestId}`;
      const known = key === reply.id ? first : best.get(key);
      const isKept = !known || isBetter(reply, known);
      if (isKept) best.set(key, reply);
      reply.isRepeat = !isKept;
      if (known) known.isRepeat = isKept;
    }
  }
}

export function claudeHomes(): string[] {
  const usual = [join(process.env.XDG_CONFIG_HOME || join(homedir(), ".config"), "claude"), join(homedir(), ".claude")];
  return homesOf(claudeCode.variable, usual);
}

export const claudeCode: Agent = {
  id: "claude",
  format: "claude-code",
  title: "Claude Code",
  variable: "CLAUDE_CONFIG_DIR",
  folders: () => claudeHomes().map((home) => ({ path: join(home, "projects") })),
  mark: anyOf(
    `"(isSidechain|leafUuid|pastedContents|parent_tool_use_id)":`,
    typeIn("file-history-snapshot queue-operation permission-mode last-prompt custom-title ai-title"),
    `${typeIn("summary")},\\s*"summary"`,
    `${typeIn("user assistant")}.*"message":\\s*\\{`,
    `"message":\\s*\\{.*"usage":\\s*\\{[^}]*"input_tokens"`,
  ),
  transcriptOf: () => new ClaudeTranscript(),
  markRepeats: (transcripts) => markClaudeRepeats(transcripts.filter((each) => each instanceof ClaudeTranscript)),
  limitsTemplate: "claude",
};
