import { tidy } from "../../../base/decimal";
import { UNNAMED } from "../../types/token-use";
import { fieldPicker, type Fields, plain } from "../lines/field-picker";
import {
  amountOf,
  countOf,
  fieldsOf,
  headText,
  markCopies,
  modelOf,
  type Request,
  statedRequest,
  textOf,
  timeOf,
  Transcript,
} from "../lines/transcript";

interface Call extends Request {
  id: string;
}

/** A credit is a cent, and is counted in billionths. */
const PARTS_IN_DOLLAR = 1e11;

const MARKS = [Buffer.from('"session.')];
const OTHER_EVENT = /^\{"type":"(?!session\.)/;

/** All that is ever read of a line. */
const PICKER = fieldPicker({
  ...plain("type timestamp"),
  data: {
    ...plain("totalNanoAiu usageAccountingWatermarks selectedModel newModel currentModel"),
    context: plain("cwd"),
    usage: {
      ...plain("model isByok inputTokens outputTokens cacheReadTokens cacheWriteTokens"),
      accounting: plain("usageId"),
      copilotUsage: plain("totalNanoAiu"),
    },
  },
});

const dollarsOf = (parts: number | undefined) => parts && tidy(parts / PARTS_IN_DOLLAR);

/** A session's events.jsonl. It has a record of each call, or in older sessions only a running total. */
export class EventsTranscript extends Transcript<Call> {
  protected readonly marks = MARKS;
  protected readonly pick = PICKER;
  private model = UNNAMED;
  private total = 0;
  private hasRecords = false;

  protected override isNoise(bytes: Buffer, start: number, end: number): boolean {
    return OTHER_EVENT.test(headText(bytes, start, end, '{"type":"session.'.length));
  }

  protected readRecord(record: Fields): void {
    const data = fieldsOf(record.data);
    const time = timeOf(record.timestamp);
    this.folder ||= textOf(fieldsOf(data.context).cwd);
    const model = data.newModel ?? data.selectedModel ?? data.currentModel;
    if (model) this.model = modelOf(model);
    if (record.type === "session.usage_record") this.readCall(fieldsOf(data.usage), time);
    else if (record.type === "session.usage_checkpoint" || record.type === "session.shutdown")
      this.readTotal(data, time);
  }

  /** A call that states no credits is priced by its tokens, whose input includes the cache's. */
  private readCall(usage: Fields, time: number): void {
    this.hasRecords = true;
    const stated = dollarsOf(amountOf(fieldsOf(usage.copilotUsage).totalNanoAiu));
    const [prompt, cacheRead, cacheWrite] = [usage.inputTokens, usage.cacheReadTokens, usage.cacheWriteTokens].map(
      countOf,
    );
    this.add({
      ...statedRequest(this.line, time, modelOf(usage.model), stated),
      input: Math.max(0, prompt - cacheRead - cacheWrite),
      output: countOf(usage.outputTokens),
      cacheRead,
      cacheWrite,
      context: prompt,
      leftOut: usage.isByok === true ? "paid with your own API key" : undefined,
      id: textOf(fieldsOf(usage.accounting).usageId),
    });
  }

  /** A total that fell has started over. One with watermarks is of calls that have records, if in another file. */
  private readTotal(data: Fields, time: number): void {
    const total = amountOf(data.totalNanoAiu);
    if (this.hasRecords || total === undefined || total === this.total || "usageAccountingWatermarks" in data) return;
    const rise = total < this.total ? total : total - this.total;
    // A fork copies its parent's events with their times.
    if (this.add({ ...statedRequest(this.line, time, this.model, dollarsOf(rise)), id: `${time} ${total}` }))
      this.total = total;
  }
}

export function markEventRepeats(transcripts: readonly EventsTranscript[]): void {
  markCopies(
    transcripts.flatMap(({ requests }) => requests),
    ({ id }) => id,
  );
}
