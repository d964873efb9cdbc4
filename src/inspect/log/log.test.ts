import { readFileSync } from 'node:fs';
import { fromBinary } from '@bufbuild/protobuf';
import { expect, test } from 'vitest';
import { toBase64 } from '../../lib/bytes.ts';
import { TransportError } from '../../neofs/errors.ts';
import { GetResponseSchema, HeadResponseSchema } from '../../neofs/gen/object/service_pb.ts';
import { ObjectSchema } from '../../neofs/gen/object/types_pb.ts';
import { preparePut } from '../../neofs/objects/put.ts';
import { sample } from '../../neofs/testing/samples.ts';
import { clientOn, encoded, scripted } from '../../neofs/testing/scripted-node.ts';
import { sendCall } from '../console/send-call.ts';
import { dissect } from '../wire/dissect.ts';
import { checkSigned, signedParts } from '../wire/signed.ts';
import { keptBytes, observeCalls } from './call-log.ts';
import { compareAnswers } from './diff.ts';
import { readLog, writeLog } from './log-file.ts';
import { logMarkdown } from './log-markdown.ts';
import { loggedJson, readLogged, schemaOf } from './logged.ts';

const ID = '4DdbCsCC6qFmWcJ8Zt9qZq2jYNFBbGWeWNNFQmQJsJ8m';
const MIB = 2 ** 20;
const object = fromBinary(ObjectSchema, sample('object.bin'));
const headReply = encoded(HeadResponseSchema, {
  body: { head: { case: 'header', value: { header: object.header, signature: object.signature } } },
});
const refusal = (code, message) => encoded(HeadResponseSchema, { metaHeader: { status: { code, message } } });
const ask = async (answer, spec) =>
  sendCall(await clientOn(scripted(answer)), { method: 'ObjectService/Head', ...spec });
const statuses = ({ httpStatus, grpcStatus, status }) => [httpStatus, grpcStatus, status];
const failing = (fault, options) => () => Promise.reject(new TransportError(fault, 'failed', options));

test('the three statuses are kept apart', async () => {
  expect(statuses(await ask(() => headReply))).toEqual([200, 0, 0]);
  expect(statuses(await ask(() => refusal(2049, 'gone')))).toEqual([200, 0, 2049]);
  expect(statuses(await ask(failing('grpc', { httpStatus: 200, grpcStatus: 12 })))).toEqual([
    200,
    12,
    undefined,
  ]);
  expect(statuses(await ask(failing('http', { httpStatus: 502 })))).toEqual([502, undefined, undefined]);
  expect(statuses(await ask(failing('unreachable')))).toEqual([undefined, undefined, undefined]);
});

test('a long download is counted whole and kept small', async () => {
  const chunk = encoded(GetResponseSchema, {
    body: { objectPart: { case: 'chunk', value: new Uint8Array(MIB).fill(97) } },
    metaHeader: { ttl: 9 },
  });
  const call = await ask(() => Array(300).fill(chunk), { method: 'ObjectService/Get' });
  expect([call.replies.count, call.replies.size]).toEqual([300, 300 * chunk.length]);
  expect(keptBytes(call.replies)).toBeLessThan(60_000);
  expect((await loggedJson(call, 'replies')).at(-1)).toEqual({
    body: { chunk: `text:${'a'.repeat(1024)}` },
    metaHeader: { ttl: 9 },
  });
});

test.each([true, false])(
  'an upload keeps the start of its chunk, and its headers (from a file: %s)',
  async (fromFile) => {
    let call;
    const client = await clientOn(
      scripted(() => new Uint8Array()),
      { observer: observeCalls((each) => (call = each)) },
    );
    const payload = new Uint8Array(MIB).fill(98);
    await (
      await preparePut(
        client,
        { objectId: ID, header: object.header },
        payload,
        fromFile ? new Blob([payload]) : undefined,
      )
    ).send();
    expect(keptBytes(call.requests)).toBeLessThan(4096);
    const kept = await readLogged(call.requests.messages[1]);
    const parts = signedParts(dissect(kept.bytes, schemaOf(call, 'requests')));
    const checked = await Promise.all(parts.map((part) => checkSigned(part, kept)));
    expect(checked.map(({ verdict }) => verdict)).toEqual(['unchecked', 'valid', 'valid']);
  },
);

test('an export holds no token, in a request or in an object’s header, unless asked', async () => {
  const call = await ask(() => headReply, {
    bearer: toBase64(sample('bearer.bin')),
    session: toBase64(sample('session-v2.bin')),
    ttl: 5,
  });
  const shown = async (text) => {
    const [opened] = readLog(text);
    return JSON.stringify([await loggedJson(opened, 'requests'), await loggedJson(opened, 'replies')]);
  };
  const tokens = (text) => text.match(/bearerToken|sessionToken/g) ?? [];
  const cleaned = await shown(await writeLog([call], {}));
  expect(tokens(cleaned)).toEqual([]);
  expect(cleaned).toMatch(/"ttl":5.*hello\.txt/);
  expect(tokens(await logMarkdown([call], {}))).toEqual([]);
  expect(tokens(await shown(await writeLog([call], { tokens: true })))).toHaveLength(3);
  expect(tokens(await logMarkdown([call], { tokens: true }))).toHaveLength(3);
});

test('a node’s words stay inside their cell and their fence in Markdown', async () => {
  const text = await logMarkdown([await ask(() => refusal(1024, 'a | b\n```\n# ![x](y) `c`'))], {});
  expect(text).toContain("| `a \\| b ''' # ![x](y) 'c'` |");
  expect(text.match(/^```/gm)).toHaveLength(4);
});

test('a version 1 log opens, and a newer or broken one is refused with the cause', () => {
  const text = readFileSync(new URL('testing/log-v1.json', import.meta.url), 'utf8');
  expect(readLog(text).map(({ method, status }) => [method, status])).toEqual([
    ['ContainerService/Get', 3072],
  ]);
  expect(() => readLog(text.replace('"version": 1', '"version": 2'))).toThrow(/format version 2/);
  expect(() => readLog(text.replace('ContainerService/Get', 'X/Y'))).toThrow(/calls.0.method is not valid/);
  expect(() => readLog(text.replace('"messages": [', '"messages": [[4294967296],'))).toThrow(
    /calls.0.requests.messages.0/,
  );
});

test('two answers differ only where they differ', async () => {
  const { differences } = await compareAnswers(
    await ask(() => refusal(2049, 'gone')),
    await ask(() => refusal(2052, 'gone')),
  );
  expect(differences.map(({ path, left, right }) => [path, left, right])).toEqual([
    ['NeoFS status', '2049', '2052'],
    ['metaHeader.status.code', '2049', '2052'],
  ]);
});
