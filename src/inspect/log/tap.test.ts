import fc from 'fast-check';
import { expect, test } from 'vitest';
import { concat, toBase64, utf8 } from '../../lib/bytes.ts';
import {
  HeadRequestSchema,
  HeadResponseSchema,
  PutRequestSchema,
} from '../../neofs/gen/object/service_pb.ts';
import { stable } from '../../neofs/messages/encoding.ts';
import { frameHeader } from '../../neofs/transport/frames.ts';
import { readLoggedRequest } from '../console/from-logged.ts';
import { aboutOf } from './about.ts';
import { readLog } from './log-file.ts';
import { failureText } from './reason.ts';
import { tapCall } from './tap.ts';

const PUT = '/neo.fs.v2.object.ObjectService/Put';
const framed = (bytes, flag = 0) => concat([frameHeader(bytes.length, flag), bytes]);
const part = (objectPart) => stable(PutRequestSchema, { body: { objectPart }, metaHeader: { ttl: 2 } });

function tapped(pieces, outcome = { grpcStatus: 0 }) {
  let last;
  const allowance = { left: 10_000_000 };
  const tap = tapCall(
    { path: PUT, endpoint: '', source: 'test', startedAt: 0 },
    (call) => (last = call),
    allowance,
  );
  for (const piece of pieces) tap.request(piece);
  tap.end(outcome);
  expect(allowance.left).toBe(10_000_000);
  return last;
}

test('a chunk keeps its first 1,024 bytes and its headers, wherever the stream is cut', () => {
  const sizes = fc.array(fc.oneof(fc.integer({ min: 1, max: 1100 }), fc.integer({ min: 1, max: 70_000 })), {
    minLength: 1,
    maxLength: 4,
  });
  fc.assert(
    fc.property(sizes, fc.array(fc.oneof(fc.nat(20), fc.nat(100_000)), { maxLength: 8 }), (lengths, cuts) => {
      const messages = lengths.map((length) =>
        part({ case: 'chunk', value: new Uint8Array(length).fill(7) }),
      );
      const stream = concat(messages.map((each) => framed(each)));
      const ends = [0, ...cuts.toSorted((a, b) => a - b), stream.length];
      const { requests } = tapped(ends.slice(1).map((end, index) => stream.subarray(ends[index], end)));
      expect(requests.messages).toEqual(
        messages.map((bytes, index) => {
          const lost = lengths[index] - 1024;
          return lost > 0 ? [bytes.slice(0, -4 - lost), lost, bytes.slice(-4)] : [bytes];
        }),
      );
    }),
    { seed: 1 },
  );
});

test('any bytes are heard without a fault', () => {
  fc.assert(
    fc.property(
      fc.array(fc.oneof(fc.uint8Array(), fc.uint8Array({ max: 1 }))),
      (pieces) => void aboutOf(tapped(pieces)),
    ),
    { seed: 1 },
  );
});

test.each([
  [10n, 'start', undefined],
  [0n, 'start', undefined],
  [0n, '', undefined],
  [5n, 'whole', utf8('whole')],
])(
  'of a refused Put that states %i bytes and sent “%s”, only a whole payload can be sent again',
  async (payloadLength, text, payload) => {
    const messages = [
      part({ case: 'init', value: { header: { payloadLength } } }),
      ...(text ? [part({ case: 'chunk', value: utf8(text) })] : []),
    ];
    const call = tapped(
      messages.map((each) => framed(each)),
      { cancelled: true },
    );
    expect((await readLoggedRequest(call)).payload).toEqual(payload);
  },
);

const id = (byte) => ({ value: new Uint8Array(32).fill(byte) });
const request = framed(
  stable(HeadRequestSchema, { body: { address: { containerId: id(0x9f), objectId: id(1) } } }),
);
const status = { code: 2048, message: 'denied', details: [{ id: 0, value: utf8('by rule') }] };
const trailers = framed(utf8('grpc-status:0\r\n'), 0x80);
const reply = [framed(stable(HeadResponseSchema, { metaHeader: { status } })), trailers];

const entry = (postData, content = { text: toBase64(concat(reply)), encoding: 'base64' }) => ({
  startedDateTime: '2026-01-02T03:04:05.000Z',
  time: 12.5,
  request: {
    method: 'POST',
    url: 'https://node.test/grpc/neo.fs.v2.object.ObjectService/Head',
    headers: [],
    postData,
  },
  response: { status: 200, headers: [], content },
});
const har = (...entries) =>
  JSON.stringify({
    log: { entries: [{ request: { method: 'GET', url: 'https://node.test/' } }, ...entries] },
  });

test.each([
  ['one character for each byte', entry({ text: String.fromCharCode(...request) })],
  ['Windows-1252', entry({ text: String.fromCharCode(...request).replaceAll('\x9f', 'Ÿ') })],
  ['Base64', entry({ text: toBase64(request), encoding: 'base64' })],
  ['grpc-web-text', entry({ text: toBase64(request) }, { text: reply.map(toBase64).join('') })],
])('a HAR file opens with its bodies as %s', (_, one) => {
  const [call, ...rest] = readLog(har(one));
  expect([call, rest]).toMatchObject([
    {
      endpoint: 'https://node.test/grpc',
      startedAt: 1767323045000,
      durationMs: 12.5,
      grpcStatus: 0,
      status: 2048,
    },
    [],
  ]);
  expect(call.requests.messages).toEqual([[request.slice(5)]]);
  expect([failureText(call), aboutOf(call).objectId]).toEqual([
    'denied: by rule',
    '4vJ9JU1bJJE96FWSJKvHsmmFADCg4gpZQff4P3bkLKi',
  ]);
});

test('a body that the browser damaged or left out is not shown, and the rest of the call is', () => {
  const [damaged, unsaved] = readLog(
    har(entry({ text: new TextDecoder().decode(request) }), entry(undefined, {})),
  );
  expect([damaged.requests.count, damaged.status]).toEqual([0, 2048]);
  expect([unsaved.httpStatus, unsaved.status, unsaved.message]).toEqual([200, undefined, undefined]);
  expect(() => readLog(har())).toThrow('None of the 1 requests');
});
