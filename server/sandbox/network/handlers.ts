import { randomUuidBytes, utf8 } from '../../../src/lib/bytes.ts';
import { createSigner } from '../../../src/neofs/crypto/keys.ts';
import { AccountingService } from '../../../src/neofs/gen/accounting/service_pb.ts';
import { NetmapService } from '../../../src/neofs/gen/netmap/service_pb.ts';
import { SessionService } from '../../../src/neofs/gen/session/service_pb.ts';
import { type Handler, unary } from '../calls/handler.ts';
import { requiredOwner } from '../calls/references.ts';
import { describeNodes, MS_PER_BLOCK, networkConfig, nodesAt } from './map.ts';

export const networkHandlers: Handler[] = [
  unary(NetmapService.method.localNodeInfo, ({ node }) => ({
    version: node.profile.capabilities.version,
    nodeInfo: describeNodes(node)[node.index],
  })),
  unary(NetmapService.method.networkInfo, ({ node }) => ({
    networkInfo: {
      currentEpoch: node.network.epoch,
      magicNumber: BigInt(node.network.record.magic),
      msPerBlock: BigInt(MS_PER_BLOCK),
      networkConfig: {
        parameters: [...networkConfig(node)].map(([key, value]) => ({ key: utf8(key), value })),
      },
    },
  })),
  unary(NetmapService.method.netmapSnapshot, ({ node }) => ({
    netmap: { epoch: node.network.epoch, nodes: nodesAt(node) },
  })),
  unary(AccountingService.method.balance, ({ node, body }) => ({
    balance: { value: node.network.balance(requiredOwner(body.ownerId, 'account')), precision: 12 },
  })),
  unary(SessionService.method.create, async ({ node, body }) => {
    requiredOwner(body.ownerId, 'account');
    const signer = await createSigner();
    node.sessionKeys.set(signer.address, { signer, expiry: body.expiration });
    return { id: randomUuidBytes(), sessionKey: signer.publicKey };
  }),
];
