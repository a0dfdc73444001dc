// VS Code keeps a chat as its whole state, and then a line for each change to that.
import { tidy } from "../../../base/decimal";
import { fieldPicker, type Fields, plain } from "../lines/field-picker";
import {
  countOf,
  fieldsOf,
  headText,
  markCopies,
  modelOf,
  type Request,
  statedRequest,
  textOf,
  Transcript,
} from "../lines/transcript";

interface ChatRequest extends Request {
  /** A fork gives its copies new ids and times, and keeps only the reply's id. */
  requestId: string;
  responseId: string;
  /** An agent's session answered it, and has it in its own events too. */
  isOfSession: boolean;
}

const CREDIT = 0.01;
/** In milliseconds, so that seconds do not pass for a day in 1970. */
const TIMES = { least: 1e12, most: 1e13 };
const NO_CREDITS = "no credits recorded";
const [WHOLE, SET, PUSH] = [0, 1, 2];

const MARKS = [Buffer.from('"requests"')];
const OF_RESPONSE = /^\{"kind":\d,"k":\["requests",\d+,"response"/;
const HEAD_BYTES = 48;

const RESULT = { metadata: plain("responseId resolvedModel") };
const REQUEST = { ...plain("requestId timestamp modelId copilotCredits"), result: RESULT };
/** All that is ever read of a line. A value that is a text is taken only where the path shows it to be credits. */
const PICKER = fieldPicker({
  ...plain("kind i"),
  k: "path",
  requests: REQUEST,
  v: { ...REQUEST, ...RESULT, requests: REQUEST },
});
const CREDITS_PICKER = fieldPicker(plain("v"));

const listOf = (value: unknown) => (Array.isArray(value) ? value.map(fieldsOf) : []);

export class ChatTranscript extends Transcript<ChatRequest> {
  protected readonly marks = MARKS;
  protected readonly pick = PICKER;
  /** The chat as it stands. A request that was cut from it has still been paid for. */
  private shown: (ChatRequest | undefined)[] = [];

  protected override isNoise(bytes: Buffer, start: number, end: number): boolean {
    return OF_RESPONSE.test(headText(bytes, start, end, HEAD_BYTES));
  }

  protected readRecord(record: Fields, line: Buffer): void {
    const { kind = WHOLE, k, v = record, i } = record;
    const [list, index, key, ...deeper] = Array.isArray(k) ? (k as unknown[]) : [];
    if (kind === WHOLE) return this.replace(0, listOf(fieldsOf(v).requests));
    if (list !== "requests" || deeper.length > 0) return;
    if (index === undefined) return this.replace(kind !== PUSH ? 0 : typeof i === "number" ? i : Infinity, listOf(v));
    const request = kind === SET ? this.shown[Number(index)] : undefined;
    if (request && key === "result") this.update(request, { result: v });
    if (request && key === "copilotCredits")
      this.update(request, { copilotCredits: CREDITS_PICKER(line, 0, line.length)?.v });
  }

  private replace(from: number, entries: Fields[]): void {
    this.shown = [...this.shown.slice(0, from), ...entries.map((entry) => this.begin(entry))];
  }

  private begin(entry: Fields): ChatRequest | undefined {
    const modelId = textOf(entry.modelId);
    const { timestamp } = entry;
    const time = typeof timestamp === "number" && timestamp > TIMES.least && timestamp < TIMES.most ? timestamp : NaN;
    const request = {
      ...statedRequest(this.line, time, modelOf(modelId.replace(/^.*[/:]/, "")), undefined),
      leftOut: NO_CREDITS,
      requestId: textOf(entry.requestId),
      responseId: "",
      isOfSession: modelId.startsWith("agent-host-"),
    };
    // The oldest chats have neither times nor credits.
    if ((Number.isNaN(time) && entry.copilotCredits === undefined) || !this.add(request)) return undefined;
    this.update(request, entry);
    return request;
  }

  private update(request: ChatRequest, { copilotCredits, result }: Fields): void {
    const { responseId, resolvedModel } = fieldsOf(fieldsOf(result).metadata);
    request.responseId = textOf(responseId) || request.responseId;
    if (resolvedModel) request.model = modelOf(resolvedModel);
    if (copilotCredits === undefined || copilotCredits === null) return;
    const credits = countOf(copilotCredits);
    if (Number.isNaN(credits)) return this.fault("The credits are not a number of 0 or more.");
    request.stated = tidy(credits * CREDIT);
    request.leftOut = undefined;
  }
}

/** The copy with the most credits counts, and of equal ones the earliest. */
export function markChatRepeats(transcripts: readonly ChatTranscript[], hasSessions: boolean): void {
  const requests = transcripts.flatMap((transcript) => transcript.requests);
  const isBetter = (a: ChatRequest, b: ChatRequest) => ((a.stated ?? 0) - (b.stated ?? 0) || b.time - a.time) > 0;
  markCopies(requests, ({ responseId, requestId }) => responseId || requestId, isBetter);
  for (const request of requests) request.isRepeat ||= hasSessions && request.isOfSession;
}
