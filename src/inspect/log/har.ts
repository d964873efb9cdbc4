import * as v from 'valibot';
import { concat, fromBase64, fromUtf8, utf8 } from '../../lib/bytes.ts';
import { InputError, tryOrUndefined } from '../../lib/input.ts';
import { frameHeader } from '../../neofs/transport/frames.ts';
import { checkShape } from '../formats/versioned-file.ts';
import { type BodyFrame, splitFrames } from '../wire/grpc-web-body.ts';
import { methodAt } from '../wire/methods.ts';
import type { LoggedCall } from './call-log.ts';
import { tapCall } from './tap.ts';

export const MAX_DATE_MS = 8.64e15;

const Text = v.nullish(v.string());
const Headers = v.nullish(v.array(v.object({ name: v.string(), value: Text })));
const Body = v.nullish(v.object({ text: Text, encoding: Text, mimeType: Text }));

const EntrySchema = v.object({
  startedDateTime: v.string(),
  time: v.nullish(v.number()),
  request: v.object({ url: v.string(), headers: Headers, postData: Body }),
  response: v.object({
    status: v.number(),
    headers: Headers,
    content: Body,
    _error: Text,
    _failureText: Text,
  }),
});
const HarSchema = v.object({
  log: v.object({
    entries: v.array(v.looseObject({ request: v.looseObject({ method: v.string(), url: v.string() }) })),
  }),
});

type Entry = v.InferOutput<typeof EntrySchema>;

export const isHar = (json: unknown): boolean =>
  v.is(v.object({ log: v.object({ entries: v.array(v.unknown()) }) }), json);

const headerIn = (headers: v.InferOutput<typeof Headers>, wanted: string): string | undefined =>
  headers?.find(({ name }) => name.toLowerCase() === wanted)?.value ?? undefined;

const WINDOWS_1252 = '€\x81‚ƒ„…†‡ˆ‰Š‹Œ\x8dŽ\x8f\x90‘’“”•–—˜™š›œ\x9džŸ';

function oneByteEach(text: string): Uint8Array | undefined {
  const bytes = new Uint8Array(text.length);
  for (let at = 0; at < text.length; at++) {
    const code = text.charCodeAt(at);
    const high = code > 0xff ? WINDOWS_1252.indexOf(text.charAt(at)) : undefined;
    if (high === -1) return undefined;
    bytes[at] = high === undefined ? code : 0x80 + high;
  }
  return bytes;
}

/** In the text mode of grpc-web each frame is padded by itself. */
const fromPaddedPieces = (text: string): Uint8Array => concat(text.split(/(?<==)(?=[^=])/).map(fromBase64));

/**
 * HAR has no binary form for a request's body, so a browser writes it as text in one way or another. The reading whose
 * frames come out whole is the right one. Where bytes were replaced by U+FFFD there is none.
 */
function framesOf(body: v.InferOutput<typeof Body>): BodyFrame[] | undefined {
  const text = body?.text;
  if (!text) return undefined;
  const decoded = body.encoding === 'base64' ? tryOrUndefined(() => fromBase64(text)) : undefined;
  const readings = [
    () => decoded,
    () => oneByteEach(text),
    () => (text.includes('\ufffd') ? undefined : utf8(text)),
    () => fromPaddedPieces((decoded ? fromUtf8(decoded) : text).trim()),
  ];
  for (const read of readings) {
    const bytes = tryOrUndefined(read);
    if (!bytes) continue;
    const { frames, fault } = splitFrames(bytes);
    if (!fault || (fault.kind === 'limit' && frames.length > 1)) return frames;
  }
  return undefined;
}

function play(frames: BodyFrame[] = [], hear?: (bytes: Uint8Array) => void): void {
  for (const { data } of frames.filter(({ trailers }) => !trailers)) {
    hear?.(frameHeader(data.length));
    hear?.(data);
  }
}

function callOf({ startedDateTime, time, request, response }: Entry): LoggedCall[] {
  const path = request.url.replace(/[?#].*/s, '');
  const startedAt = Date.parse(startedDateTime);
  const calls: LoggedCall[] = [];
  const tap = tapCall(
    {
      path,
      endpoint: path.replace(/\/[^/]+\/[^/]+$/, ''),
      source: headerIn(request.headers, 'origin') ?? 'a browser',
      startedAt: startedAt >= 0 && startedAt <= MAX_DATE_MS ? startedAt : 0,
    },
    (call) => (calls[0] = call),
  );
  const sent = framesOf(request.postData);
  const received = framesOf(response.content);
  play(sent, tap?.request);
  play(received, tap?.reply);
  const trailers = fromUtf8(received?.find((frame) => frame.trailers)?.data ?? new Uint8Array());
  const grpc = (name: string): string | undefined =>
    headerIn(response.headers, name) ?? new RegExp(`^${name}:(.*)$`, 'im').exec(trailers)?.[1]?.trim();
  const status = /^\d{1,9}$/.exec(grpc('grpc-status') ?? '')?.[0];
  tap?.end({
    durationMs: Math.max(0, time ?? 0),
    httpStatus: Number.isInteger(response.status) && response.status > 0 ? response.status : undefined,
    grpcStatus: status === undefined ? undefined : Number(status),
    grpcMessage: grpc('grpc-message') ?? response._error ?? response._failureText ?? undefined,
  });
  // An answer whose body the browser did not save is unknown, which is not the same as failed.
  const isUnknown = !received && status === undefined && response.status === 200;
  return calls.map((call) => (isUnknown ? { ...call, message: undefined } : call));
}

/** The NeoFS calls in a browser's network log. Its other requests, headers and cookies are not read. */
export function callsInHar(json: unknown): LoggedCall[] {
  const { entries } = checkShape(HarSchema, json, 'a HAR file').log;
  const calls = entries
    .filter(({ request }) => request.method === 'POST' && methodAt(request.url.replace(/[?#].*/s, '')))
    .flatMap((entry) => callOf(checkShape(EntrySchema, entry, 'a HAR entry')));
  if (calls.length === 0)
    throw new InputError(
      `None of the ${entries.length} requests in this HAR file is a grpc-web call to NeoFS.`,
    );
  return calls;
}
