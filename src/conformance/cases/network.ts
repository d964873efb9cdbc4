import { equalBytes } from '../../lib/bytes.ts';
import { getBalance, getNetmap, getNetworkInfo, getNodeInfo } from '../../neofs/network/info.ts';
import { ok } from '../harness/answer.ts';
import { group, type Group } from '../harness/case.ts';

export const network: Group = group('network', [
  {
    name: 'LocalNodeInfo',
    ask: async ({ stranger }) => {
      const { version, node } = await getNodeInfo(stranger);
      return `API ${version.major}, key ${node?.publicKey.length} bytes, ${node?.addresses.length ? 'with' : 'no'} addresses`;
    },
    answer: ok('API 2, key 33 bytes, with addresses'),
  },
  {
    name: 'NetworkInfo gives an epoch, a magic number, a block time and a size limit',
    ask: async ({ stranger }) => {
      const { epoch, magic, msPerBlock, maxObjectSize } = await getNetworkInfo(stranger);
      const zeros = Object.entries({ epoch, magic, msPerBlock, maxObjectSize }).filter(([, value]) => !value);
      return zeros.map(([name]) => `no ${name}`).join(', ');
    },
    answer: ok(),
  },
  {
    name: 'NetmapSnapshot holds the node that was asked',
    ask: async ({ stranger }) => {
      const { node } = await getNodeInfo(stranger);
      const { nodes } = await getNetmap(stranger);
      return nodes.some(({ publicKey }) => node && equalBytes(publicKey, node.publicKey))
        ? 'listed'
        : 'not listed';
    },
    answer: ok('listed'),
  },
  {
    name: 'Balance of an unknown account',
    ask: async ({ stranger }) => {
      const { value, precision } = await getBalance(stranger, stranger.account);
      return `value ${value}, precision ${precision}`;
    },
    answer: ok('value 0, precision 12'),
  },
]);
