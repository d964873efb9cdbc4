import { fromBinary } from '@bufbuild/protobuf';
import { beforeAll, describe, expect, test } from 'vitest';
import { toBase64, toHex } from '../../lib/bytes.ts';
import { NetworkInfoResponseSchema } from '../../neofs/gen/netmap/service_pb.ts';
import { sample } from '../../neofs/testing/samples.ts';
import { clientOn, encoded, scripted } from '../../neofs/testing/scripted-node.ts';
import { dissect } from '../wire/dissect.ts';
import { methodName, METHODS } from '../wire/methods.ts';
import { checkSigned, signedParts } from '../wire/signed.ts';
import { formCall } from './form-call.ts';
import { specOfLogged } from './from-logged.ts';
import { sendCall } from './send-call.ts';
import { templateOf } from './templates.ts';
import { escapeVariables, withVariables } from './variables.ts';

const ID = '4DdbCsCC6qFmWcJ8Zt9qZq2jYNFBbGWeWNNFQmQJsJ8m';
/** SHA-256 of “hello world”. */
const HELLO = 'b94d27b9934d3e08a52e52d7da7dabfac484efe37a5380ee9088f7ace2efcde9';
const node = scripted(({ path }) =>
  path.endsWith('NetworkInfo')
    ? encoded(NetworkInfoResponseSchema, { body: { networkInfo: { currentEpoch: 7n } } })
    : new Uint8Array(),
);
let client;
beforeAll(async () => (client = await clientOn(node)));

const resolved = (value) =>
  withVariables(value, { client, other: { address: '' }, variables: { container: ID, object: ID } });
const specFor = (method, changes) => resolved({ ...templateOf(method), ...changes });

async function formed(method, changes) {
  const { method: desc, requests } = await formCall(client, await specFor(method, changes));
  const parts = await Promise.all(
    signedParts(dissect(requests[0], desc.input)).map((part) => checkSigned(part)),
  );
  const paths = (verdict) => parts.filter((part) => part.verdict === verdict).map(({ path }) => path);
  return {
    requests: requests.map((bytes) => fromBinary(desc.input, bytes)),
    valid: paths('valid'),
    invalid: paths('invalid'),
  };
}

test.each(METHODS.map(methodName))('%s is signed throughout', async (method) => {
  const { valid, invalid } = await formed(method);
  expect([valid.length > 1, invalid]).toEqual([true, []]);
});

test('a Put gets its length, hash and epoch, and a chunk after it', async () => {
  const [init, chunk] = (await formed('ObjectService/Put')).requests;
  const { payloadLength, payloadHash, creationEpoch } = init.body.objectPart.value.header;
  expect([payloadLength, toHex(payloadHash.sum), creationEpoch]).toEqual([11n, HELLO, 7n]);
  expect(new TextDecoder().decode(chunk.body.objectPart.value)).toBe('hello world');
});

test('the chosen scheme, version, TTL and X-headers are sent', async () => {
  const xHeaders = [{ key: 'Pass', value: 'yes' }];
  const [{ metaHeader, verifyHeader }] = (
    await formed('ObjectService/Head', { scheme: 2, version: '2.14', ttl: 0, xHeaders })
  ).requests;
  expect(metaHeader).toMatchObject({ version: { major: 2, minor: 14 }, ttl: 0, xHeaders });
  expect(verifyHeader.bodySignature.scheme).toBe(2);
});

test.each([
  ['ObjectService/Head', 'corrupt-body-signature', 'verify_header.body_signature'],
  ['ObjectService/Head', 'corrupt-meta-signature', 'verify_header.meta_signature'],
  ['ObjectService/Head', 'corrupt-origin-signature', 'verify_header.origin_signature'],
  ['ObjectService/Head', 'corrupt-session', 'meta_header.session_token_v2.signature'],
  ['ObjectService/Head', 'corrupt-bearer', 'meta_header.bearer_token.signature'],
  ['ObjectService/Put', 'corrupt-object-signature', 'body.init.signature'],
  ['ObjectService/Replicate', 'corrupt-operation-signature', 'signature'],
  ['ContainerService/Delete', 'corrupt-operation-signature', 'body.signature'],
  ['ContainerService/SetAttribute', 'corrupt-body-signature', 'body_signature'],
])('%s with %s has that one fault', async (method, spoil, path) => {
  expect((await formed(method, { spoil: [spoil] })).invalid).toEqual([path]);
  const dropped = spoil.replace('corrupt', 'drop');
  if (!dropped.endsWith('signature')) return;
  const { valid, invalid } = await formed(method, { spoil: [dropped] });
  expect([valid.includes(path), invalid]).toEqual([false, []]);
});

test('an expired token is still well signed', async () => {
  const { requests, invalid } = await formed('ObjectService/Head', {
    session: 'v1',
    spoil: ['expire-session', 'expire-bearer'],
  });
  const { sessionToken, bearerToken } = requests[0].metaHeader;
  expect([sessionToken.body.lifetime.exp, bearerToken.body.lifetime.exp, invalid]).toEqual([6n, 6n, []]);
});

describe('these are never sent', () => {
  const withTable = { ...templateOf('ContainerService/Put').body, eacl: { records: [] } };
  const bearer = toBase64(sample('bearer.bin'));
  test.each([
    [
      'ObjectService/GetRange',
      { body: { address: `${ID}/${ID}` } },
      /crash the node. A GetRange without a range/,
    ],
    ['ContainerService/Put', { body: withTable, exact: true }, /crash the node.*no eacl_signature/],
    [
      'AccountingService/Balance',
      { spoil: ['drop-verification-header'] },
      /crash the node. A spoiled Balance/,
    ],
    ['AccountingService/Balance', { bearer }, /crash the node. A Balance with a token/],
    ['ObjectService/Head', { body: { address: { objectID: '0x' } } }, /^address.objectID: The ID has “0”/],
    ['ObjectService/Head', { body: { adress: {} } }, /^adress: there is no such field/],
    ['ObjectService/Head', { body: { address: '{{missing}}' } }, /\{\{missing\}\} has no value/],
    ['ObjectService/Head', { spoil: ['wrong-payload-hash'] }, /does not apply to Head/],
    ['ObjectService/Head', { bearer, spoil: ['expire-bearer'] }, /only its issuer/],
  ])('%s, case %#', async (method, changes, reason) => {
    const before = node.calls.length;
    await expect(specFor(method, changes).then((spec) => sendCall(client, spec))).rejects.toThrow(reason);
    expect(node.calls.slice(before).filter(({ path }) => path.endsWith(method))).toEqual([]);
  });
});

test('a logged Put is edited without a stale hash, and keeps braces in its data', async () => {
  const header = { containerID: ID, attributes: [{ key: 'Note', value: '{{literal}}' }] };
  const call = await sendCall(client, {
    method: 'ObjectService/Put',
    body: { init: { header } },
    payload: 'text:first',
    ttl: 1,
  });
  const { spec, notes } = await specOfLogged(call, { account: client.account });
  expect([spec.payload, spec.ttl, spec.key, notes]).toEqual(['text:first', 1, undefined, []]);
  const { requests, invalid } = await formed('ObjectService/Put', {
    ...escapeVariables(spec),
    payload: 'text:hello world',
  });
  const sent = requests[0].body.objectPart.value.header;
  expect([toHex(sent.payloadHash.sum), sent.attributes[0].value, invalid]).toEqual([
    HELLO,
    '{{literal}}',
    [],
  ]);
});
