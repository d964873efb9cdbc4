import * as v from 'valibot';
import { fromBase64, toBase64 } from '../../lib/bytes.ts';
import type { Input } from '../formats/formats.ts';
import { readVersionedFile, writeVersionedFile } from '../formats/versioned-file.ts';
import { MAX_MESSAGE_BYTES } from '../wire/dissect.ts';
import { methodName, METHODS } from '../wire/methods.ts';
import type { LoggedCall, LoggedStream } from './call-log.ts';
import { lengthOf, mapLogged, piecesOf } from './logged.ts';
import { withoutTokens } from './redact.ts';

const MAX_DATE_MS = 8.64e15;
const MAX_STREAM_MESSAGES = 100;

const Count = v.pipe(v.number(), v.safeInteger(), v.minValue(0));
const Base64 = v.pipe(
  v.string(),
  v.rawTransform(({ dataset, addIssue, NEVER }) => {
    try {
      return fromBase64(dataset.value);
    } catch {
      addIssue();
      return NEVER;
    }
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
  what: 'an exported log',
  maxBytes: 64 * 2 ** 20,
  // Other keys are ignored, so that a file with more in it than calls still opens.
  schema: v.object({ calls: v.array(Call) }),
};

export interface ExportOptions {
  /** Tokens are removed unless this is set. */
  tokens?: boolean;
}

export const forExport = (call: LoggedCall, { tokens }: ExportOptions): Promise<LoggedCall> =>
  tokens ? Promise.resolve(call) : withoutTokens(call);

async function writtenStream(stream: LoggedStream): Promise<object> {
  const messages = await mapLogged(stream, (kept) =>
    piecesOf(kept, { start: 0, end: kept.bytes.length }).map((piece) =>
      typeof piece === 'number' ? piece : toBase64(piece),
    ),
  );
  return { ...stream, messages };
}

export async function writeLog(calls: readonly LoggedCall[], options: ExportOptions): Promise<string> {
  const written: object[] = [];
  for (const each of calls) {
    const call = await forExport(each, options);
    written.push({
      ...call,
      requests: await writtenStream(call.requests),
      replies: await writtenStream(call.replies),
    });
  }
  return writeVersionedFile(LOG_FORMAT, { calls: written });
}

export const readLog = (input: Input): LoggedCall[] => readVersionedFile(LOG_FORMAT, input).calls;
