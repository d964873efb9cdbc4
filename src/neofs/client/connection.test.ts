import { expect, test } from 'vitest';
import { signEnvelope } from '../crypto/envelope.ts';
import { createSigner } from '../crypto/keys.ts';
import { hasStatus, TransportError } from '../errors.ts';
import { BalanceResponse_BodySchema, BalanceResponseSchema } from '../gen/accounting/service_pb.ts';
import { SearchV2ResponseSchema } from '../gen/object/service_pb.ts';
import { ResponseMetaHeaderSchema } from '../gen/session/types_pb.ts';
import { stable } from '../messages/encoding.ts';
import { getBalance } from '../network/info.ts';
import { searchPage, searchPages } from '../search/search.ts';
import { KEY_A } from '../testing/samples.ts';
import { clientOn, encoded, scripted } from '../testing/scripted-node.ts';

const SEARCH = { containerId: 'AJmJU1DzvYZFSaXXLutdrxJxi9KnEi2VqzhPiQqYJ5N4', filters: [] };
const balance = (value) => ({ balance: { value, precision: 12 } });
const healthy = () => scripted(() => encoded(BalanceResponseSchema, { body: balance(5n) }), 'healthy');
const refusing = (code, message = '') =>
  scripted(
    () => encoded(BalanceResponseSchema, { metaHeader: { status: { code, message } } }),
    `says ${code}`,
  );
const ask = async (transports, options) => getBalance(await clientOn(transports, options), KEY_A.address);

test('a failure status becomes an error that names its recorded call', async () => {
  const calls = [];
  const observer = ({ id, path }) => ({ reply() {}, end: ({ status }) => calls.push({ id, path, status }) });
  const error = await ask(refusing(2048, 'denied'), { observer }).catch((caught) => caught);
  expect(error).toMatchObject({ name: 'NeoFSError', code: 2048, nodeMessage: 'denied' });
  expect(calls).toEqual([
    { id: error.callId, path: '/neo.fs.v2.accounting.AccountingService/Balance', status: 2048 },
  ]);
});

test('the innermost code in a 1024 is brought out', async () => {
  const message =
    'incomplete object PUT by placement (last node error: status: code = 1024 message = status: code = 2050 message = object is locked)';
  const error = await ask(refusing(1024, message)).catch((caught) => caught);
  expect(error.buriedCode).toBe(2050);
  expect(hasStatus(error, 2050)).toBe(true);
});

test('a signed response is verified', async () => {
  const signatures = await signEnvelope(
    await createSigner(),
    stable(BalanceResponse_BodySchema, balance(5n)),
    stable(ResponseMetaHeaderSchema, { epoch: 3n }),
    0,
  );
  const { bodySignature, metaSignature, originSignature } = signatures;
  const signed = (value, epoch) =>
    scripted(() =>
      encoded(BalanceResponseSchema, {
        body: balance(value),
        metaHeader: { epoch },
        verifyHeader: { bodySignature, metaSignature, originSignature },
      }),
    );
  expect(await ask(signed(5n, 3n))).toEqual({ value: 5n, precision: 12 });
  await expect(ask(signed(6n, 3n))).rejects.toThrow(/body signature does not match/);
  await expect(ask(signed(5n, 4n))).rejects.toThrow(/meta header signature does not match/);
});

test('calls move on from a dead node and one in maintenance, and stay moved', async () => {
  const dead = scripted(() => Promise.reject(new TransportError('unreachable', 'down')));
  const client = await clientOn([dead, refusing(1027), healthy()]);
  expect((await getBalance(client, KEY_A.address)).value).toBe(5n);
  await getBalance(client, KEY_A.address);
  expect([dead.calls.length, client.connection.endpoint]).toEqual([1, 'healthy']);
});

test('a final answer is not asked for again elsewhere', async () => {
  const spare = healthy();
  await expect(ask([refusing(2048), spare])).rejects.toMatchObject({ code: 2048 });
  expect(spare.calls).toEqual([]);
});

test('status 1 is a success that is marked', async () => {
  const client = await clientOn(
    scripted(() => encoded(SearchV2ResponseSchema, { metaHeader: { status: { code: 1 } } })),
  );
  expect(await searchPage(client, SEARCH)).toEqual({ rows: [], cursor: '', incomplete: true });
});

test.each([
  ['the same cursor', () => ({ cursor: 'AA==' })],
  ['new cursors and no rows', (page) => ({ cursor: btoa(String(page)) })],
  [
    'new cursors and the same row',
    (page) => ({ cursor: btoa(String(page)), result: [{ id: { value: new Uint8Array(32).fill(1) } }] }),
  ],
])('a search that gets %s for ever is stopped', async (_, body) => {
  let page = 0;
  const client = await clientOn(scripted(() => encoded(SearchV2ResponseSchema, { body: body(page++) })));
  const drain = async () => {
    for await (const each of searchPages(client, SEARCH)) void each;
  };
  await expect(drain()).rejects.toMatchObject({ check: 'cursor' });
});
