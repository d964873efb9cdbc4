import * as v from 'valibot';
import { fromBase64, toBase64 } from '../../lib/bytes.ts';
import { tryOrUndefined } from '../../lib/input.ts';
import type { Input } from '../formats/formats.ts';
import { checkVersioned, readJsonFile, writeVersionedFile } from '../formats/versioned-file.ts';
import { MAX_MESSAGE_BYTES } from '../wire/dissect.ts';
import { methodName, METHODS } from '../wire/methods.ts';
import type { LoggedCall, LoggedStream } from './call-log.ts';
import { callsInHar, isHar, MAX_DATE_MS } from './har.ts';
import { inMemory, lengthOf } from './logged.ts';
import { withoutTokens } from './redact.ts';

const MAX_STREAM_MESSAGES = 100;

const Count = v.pipe(v.number(), v.safeInteger(), v.minValue(0));
const Base64 = v.pipe(
  v.string(),
  v.rawTransform(({ dataset, addIssue, NEVER }) => {
    const bytes = tryOrUndefined(() => fromBase64(dataset.value));
    if (!bytes) addIssue();
    return bytes ?? NEVER;
  }),
);
const Message = v.pipe(
  v.array(v.union([Base64, Count])),
  v.check((pieces) => lengthOf(pieces) <= MAX_MESSAGE_BYTES),
);
const Stream = v.object({
  messages: v.pipe(v.array(Message), v.maxLength(MAX_STREAM_MESSAGES)),
  count: Count,
  size: Count,
});

const Call = v.object({
  id: v.string(),
  method: v.pipe(
    v.string(),
    v.check((name) => METHODS.some((method) => methodName(method) === name)),
  ),
  endpoint: v.string(),
  source: v.optional(v.string()),
  action: v.optional(v.object({ id: v.string(), label: v.string() })),
  startedAt: v.pipe(Count, v.maxValue(MAX_DATE_MS)),
  durationMs: v.optional(v.pipe(v.number(), v.minValue(0))),
  requests: Stream,
  replies: Stream,
  httpStatus: v.optional(Count),
  grpcStatus: v.optional(Count),
  status: v.optional(Count),
  message: v.optional(v.string()),
  cancelled: v.optional(v.boolean()),
  frostfs: v.optional(v.boolean()),
  tokensRemoved: v.optional(v.boolean()),
});

export const LOG_FORMAT = {
  name: 'neofs-explorer-log',
  version: 1,
  what: 'an exported log or a HAR file',
  maxBytes: 64 * 2 ** 20,
  // Other keys are ignored, so that a file with more in it than calls still opens.
  schema: v.object({ calls: v.array(Call) }),
};

export interface ExportOptions {
  /** Tokens are removed unless this is set. */
  tokens?: boolean;
}

export const forExport = (call: LoggedCall, { tokens }: ExportOptions): Promise<LoggedCall> =>
  tokens ? inMemory(call) : withoutTokens(call);

function writtenStream(stream: LoggedStream): object {
  const messages = stream.messages.map((pieces) =>
    pieces.map((piece) => (piece instanceof Uint8Array ? toBase64(piece) : piece)),
  );
  return { ...stream, messages };
}

/** A call as JSON. It must hold no blob, as one that `forExport` returned does not. */
export const writtenCall = (call: LoggedCall): object => ({
  ...call,
  requests: writtenStream(call.requests),
  replies: writtenStream(call.replies),
});

export async function writeLog(calls: readonly LoggedCall[], options: ExportOptions): Promise<string> {
  const written: object[] = [];
  for (const call of calls) written.push(writtenCall(await forExport(call, options)));
  return writeVersionedFile(LOG_FORMAT, { calls: written });
}

/** Reads an exported log, or the NeoFS calls in a browser's HAR file. */
export function readLog(input: Input): LoggedCall[] {
  const file = readJsonFile(LOG_FORMAT, input);
  return isHar(file.json) ? callsInHar(file.json) : checkVersioned(LOG_FORMAT, file).content.calls;
}

/** What the command sends the page of other programs' calls. `ports` are the addresses at which it records. */
export const FeedMessageSchema = v.object({ ports: v.array(v.string()), calls: v.array(Call) });
export type FeedMessage = v.InferOutput<typeof FeedMessageSchema>;
/** What the page sends back, to have the command forget them. */
export const CLEAR_RECORDED = 'clear';
