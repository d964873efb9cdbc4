import { create } from '@bufbuild/protobuf';
import { fromHex } from '../../../lib/bytes.ts';
import { NodeInfoSchema } from '../../gen/netmap/types_pb.ts';
import { sampleText } from '../../testing/samples.ts';

const recorded = JSON.parse(sampleText('placement.json'));

/** A real network of six nodes, and what it chose for each policy. */
export const SIX_NODES = recorded.nodes.map(({ publicKey, attributes }) =>
  create(NodeInfoSchema, {
    publicKey: fromHex(publicKey),
    state: 1,
    attributes: Object.entries(attributes).map(([key, value]) => ({ key, value })),
  }),
);
export const REAL_CASES = recorded.cases;
