import { expect, test } from 'vitest';
import { sendCall } from '../../inspect/console/send-call.ts';
import { AccountingService } from '../gen/accounting/service_pb.ts';
import { ContainerService } from '../gen/container/service_pb.ts';
import { ObjectService } from '../gen/object/service_pb.ts';
import { MatchType } from '../gen/object/types_pb.ts';
import { getBalance } from '../network/info.ts';
import { searchPage } from '../search/search.ts';
import { clientOn, encoded, scripted } from '../testing/scripted-node.ts';
import { onlyReply } from './connection.ts';

// These requests can stop a real node, so they are only ever aimed at a scripted one.

const containerId = '4DdbCsCC6qFmWcJ8Zt9qZq2jYNFBbGWeWNNFQmQJsJ8m';
const present = (key) => ({ key, matchType: MatchType.COMMON_PREFIX, value: '' });
const absent = (key) => ({ key, matchType: MatchType.NOT_PRESENT, value: '' });
const search = (filters) => (client) => searchPage(client, { containerId, filters });
const { balance } = AccountingService.method;

test.each([
  ['searchPage', search([present('A'), present('B'), absent('A')])],
  ['searchPage, with NOT_PRESENT first', search([absent('A'), present('A')])],
  [
    'a search through sendCall',
    (client) =>
      sendCall(client, { method: 'ObjectService/SearchV2', body: { filters: [present('A'), absent('A')] } }),
  ],
  ['a GetRange without a range', (client) => onlyReply(client.stream(ObjectService.method.getRange, {}))],
  [
    'an eACL table without its signature',
    (client) => client.unary(ContainerService.method.put, { eacl: {} }),
  ],
  [
    'an unsigned Balance',
    (client) => onlyReply(client.connection.exchange(balance, [[new Blob([encoded(balance.input, {})])]])),
  ],
  [
    'a Balance whose signer signs other bytes',
    (client) => {
      const { signer } = client.identity;
      const faulty = { ...signer, sign: () => signer.sign(Uint8Array.of(1)) };
      return getBalance(client.with({ identity: { signer: faulty } }), signer.address);
    },
  ],
])('never sends %s', async (_, send) => {
  const node = scripted(() => new Uint8Array());
  await expect(send(await clientOn(node))).rejects.toThrow('Not sent, because it can crash the node');
  expect(node.calls).toEqual([]);
});

test('sends their harmless neighbours', async () => {
  const node = scripted(() => Uint8Array.of(0x0a, 0));
  const client = await clientOn(node);
  await search([present('A'), present('B'), absent('B')])(client);
  await search([present('A'), present('A')])(client);
  await search([absent('A')])(client);
  for (const scheme of [0, 1, 2]) await getBalance(client.with({ scheme }), client.account);
  expect(node.calls).toHaveLength(6);
});
