import { homedir } from "node:os";
import { join } from "node:path";
import { isRecord } from "../../../settings/kinds";
import { type Mode, openaiMode, UNNAMED } from "../../types/token-use";
import { type Agent, anyOf, homesOf, typeIn } from "../agent";
import { fieldPicker, type Fields, plain, startsWith } from "../lines/field-picker";
import { countOf, fieldsOf, headText, modelOf, textOf, timeOf, Transcript } from "../lines/transcript";
import { CodexReadings, RATE_LIMITS } from "./codex-limits";
import { markCodexRepeats, type Turn } from "./codex-repeats";

/** The input includes what was read from the cache and written to it, and the output includes reasoning. */
type Counts = [input: number, cached: number, written: number, output: number];

const MARKS = ['token_count"', 'turn_context"', 'session_meta"', 'thread_settings_applied"'].map((mark) =>
  Buffer.from(mark),
);

/** A line names its type, and that of its payload, within so many bytes. */
const HEAD_BYTES = 128;
const TYPE_AND_PAYLOAD = /^\{"timestamp":"[^"]*",(?:"ordinal":\d+,)?"type":"(\w+)","payload":\{(?:"type":"(\w+)")?/;

/** Most lines are items of the conversation or counts, which are told by their bytes alone. */
const AFTER_TIME = '{"timestamp":"2026-01-31T10:00:00.000Z'.length;
const ITEM = Buffer.from('","type":"response_item"');
const COUNT = Buffer.from('","type":"event_msg","payload":{"type":"token_count"');

const COUNTS = plain("input_tokens cached_input_tokens cache_read_input_tokens cache_write_input_tokens output_tokens");
const SETTINGS = plain("model service_tier cwd");
/** All that is ever read of a line. */
const PICKER = fieldPicker({
  ...plain("timestamp type"),
  payload: {
    ...COUNTS,
    ...SETTINGS,
    ...plain("type id forked_from_id"),
    source: { subagent: { thread_spawn: plain("parent_thread_id") } },
    thread_settings: SETTINGS,
    rate_limits: RATE_LIMITS,
    info: { model: true, total_token_usage: COUNTS, last_token_usage: COUNTS },
  },
});

function countsOf(usage: unknown): Counts | undefined {
  if (!isRecord(usage)) return undefined;
  return [
    countOf(usage.input_tokens),
    countOf(usage.cached_input_tokens ?? usage.cache_read_input_tokens),
    countOf(usage.cache_write_input_tokens),
    countOf(usage.output_tokens),
  ];
}

/** A total that fell has started over. */
function riseOf(total: Counts, before: Counts | undefined): Counts {
  if (!before || total[0] < before[0]) return total;
  return total.map((count, index) => Math.max(0, count - before[index])) as Counts;
}

class CodexTranscript extends Transcript<Turn> {
  protected readonly marks = MARKS;
  protected readonly pick = PICKER;
  id: string | undefined;
  began = NaN;
  /** The threads whose history this one may begin with. */
  readonly parents = new Set<string>();
  private model = UNNAMED;
  private mode: Mode = "";
  private total: Counts | undefined;
  private readonly readings = new CodexReadings();

  override limitSigns() {
    return { readings: this.readings.withCosts() };
  }

  protected override isNoise(bytes: Buffer, start: number, end: number): boolean {
    const afterTime = start + AFTER_TIME;
    if (afterTime + ITEM.length <= end && startsWith(bytes, afterTime, ITEM)) return true;
    if (startsWith(bytes, afterTime, COUNT)) return false;
    const [, type, kind] = TYPE_AND_PAYLOAD.exec(headText(bytes, start, end, HEAD_BYTES)) ?? [];
    if (type === "event_msg") return kind !== undefined && kind !== "token_count" && kind !== "thread_settings_applied";
    return type === "response_item" || type === "compacted";
  }

  protected readRecord(record: Fields): void {
    const payload = fieldsOf(record.payload);
    if (record.type === "session_meta") this.readMeta(payload, timeOf(record.timestamp));
    else if (record.type === "turn_context") this.readSettings(payload, true);
    else if (record.type !== "event_msg") return;
    else if (payload.type === "thread_settings_applied") this.readSettings(fieldsOf(payload.thread_settings), false);
    else if (payload.type === "token_count") this.readEvent(payload, timeOf(record.timestamp));
  }

  private readEvent(event: Fields, time: number): void {
    const known = this.requests.length;
    this.readCount(event, time);
    this.readings.add(fieldsOf(event.rate_limits), time, this.requests.at(known));
  }

  /** The first is the thread's own. Any other came with the history of a parent. */
  private readMeta(meta: Fields, time: number): void {
    if (this.id === undefined) {
      this.id = textOf(meta.id);
      this.began = time;
      this.folder ||= textOf(meta.cwd);
    }
    const spawn = fieldsOf(fieldsOf(fieldsOf(meta.source).subagent).thread_spawn);
    for (const id of [meta.id, meta.forked_from_id, spawn.parent_thread_id].map(textOf))
      if (id !== "" && id !== this.id) this.parents.add(id);
  }

  /** A model that is chosen during a turn answers only from the next. */
  private readSettings(settings: Fields, beginsTurn: boolean): void {
    if (textOf(settings.model) && (beginsTurn || this.model === UNNAMED)) this.model = modelOf(settings.model);
    if (textOf(settings.service_tier)) this.mode = openaiMode(settings.service_tier);
    this.folder ||= textOf(settings.cwd);
  }

  private readCount(event: Fields, time: number): void {
    const info = fieldsOf(event.info);
    const total = countsOf(info.total_token_usage);
    // The earliest events have their counts in the place of `info`.
    const last = countsOf(info.last_token_usage ?? ("input_tokens" in event ? event : undefined));
    const counts = last ?? (total && riseOf(total, this.total));
    if (!counts) return;
    const isRestated = total?.every((count, at) => count === this.total?.[at]) ?? false;
    if (total && !total.some(Number.isNaN)) this.total = total;
    const named = textOf(event.model ?? info.model);
    const [prompt, cached, written, output] = counts;
    const cacheRead = Math.min(cached, prompt);
    const cacheWrite = Math.min(written, prompt - cacheRead);
    this.add({
      line: this.line,
      time,
      model: named ? modelOf(named) : this.model,
      mode: this.mode,
      input: prompt - cacheRead - cacheWrite,
      output,
      cacheRead,
      cacheWrite,
      cacheWrite1h: 0,
      context: prompt,
      searches: 0,
      isUsOnly: false,
      stated: undefined,
      isRepeat: false,
      cost: NaN,
      counts: total ? total.concat(counts) : counts,
      isRestated,
      isReplayed: false,
    });
  }
}

export const codex: Agent = {
  id: "codex",
  format: "codex",
  title: "Codex",
  variable: "CODEX_HOME",
  folders: () =>
    homesOf(codex.variable, [join(homedir(), ".codex")]).flatMap((home) =>
      ["sessions", "archived_sessions"].map((name) => ({ path: join(home, name) })),
    ),
  mark: anyOf(
    typeIn("session_meta turn_context event_msg response_item thread\\.started"),
    // Before September 2025, and the history of prompts.
    `"record_type":\\s*"state"`,
    `^\\{"id":"[^"]+","timestamp":"[^"]+","instructions"`,
    `^\\{"session_id":"[^"]+","ts":\\d+,"text"`,
  ),
  transcriptOf: () => new CodexTranscript(),
  markRepeats: (transcripts) => markCodexRepeats(transcripts.filter((each) => each instanceof CodexTranscript)),
  limitsTemplate: "chatgpt",
};
