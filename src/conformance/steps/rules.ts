import { create, type MessageInitShape } from '@bufbuild/protobuf';
import { PRESETS } from '../../neofs/acl/basic.ts';
import { objectFilter } from '../../neofs/acl/rules.ts';
import type { Capabilities } from '../../neofs/capabilities.ts';
import { setEacl } from '../../neofs/containers/write.ts';
import type { Signer } from '../../neofs/crypto/signatures.ts';
import {
  Action,
  type EACLRecord,
  type EACLRecord_FilterSchema,
  EACLRecordSchema,
  HeaderType,
  MatchType,
  Operation,
  Role,
} from '../../neofs/gen/acl/types_pb.ts';
import { ownerBytes } from '../../neofs/messages/ids.ts';
import { fixture, type World } from '../harness/world.ts';
import { containerFixture } from './containers.ts';
import { putText } from './objects.ts';
import { ALPHABET, formSplitObject, sendPieces } from './split-objects.ts';

type RuleFilter = MessageInitShape<typeof EACLRecord_FilterSchema>;

/** A rule for a role, or for the accounts or keys listed. */
export const rule = (
  action: Action,
  operation: Operation,
  target: Role | Uint8Array[],
  ...filters: RuleFilter[]
): EACLRecord =>
  create(EACLRecordSchema, {
    action,
    operation,
    filters,
    targets: [Array.isArray(target) ? { keys: target } : { role: target }],
  });

/** FrostFS knows a target by its public key alone. */
const targetOf = ({ flavour }: Capabilities, { address, publicKey }: Signer): Uint8Array =>
  flavour === 'frostfs' ? publicKey : ownerBytes(address);

function table({ friend }: World): EACLRecord[] {
  const { ALLOW, DENY } = Action;
  const { OTHERS, USER } = Role;
  const { STRING_EQUAL, NUM_GT, NOT_PRESENT } = MatchType;
  const secret = objectFilter('Class', STRING_EQUAL, 'secret');
  const pass = { headerType: HeaderType.REQUEST, key: 'Pass', matchType: STRING_EQUAL, value: 'yes' };
  const numeric = [
    rule(DENY, Operation.HEAD, OTHERS, objectFilter('Level', NUM_GT, '5')),
    rule(DENY, Operation.PUT, OTHERS, objectFilter('Class', NOT_PRESENT, '')),
    rule(DENY, Operation.PUT, OTHERS, objectFilter('$Object:payloadLength', NUM_GT, '100')),
  ];
  return [
    rule(ALLOW, Operation.GET, [targetOf(friend.capabilities, friend.identity.signer)]),
    rule(ALLOW, Operation.GET, OTHERS, pass),
    ...[Operation.GET, Operation.SEARCH, Operation.GETRANGE].map((each) => rule(DENY, each, OTHERS, secret)),
    ...(friend.capabilities.numericMatchers ? numeric : []),
    rule(DENY, Operation.DELETE, USER),
  ];
}

const openContainer = containerFixture({ basicAcl: PRESETS['eacl-public-read-write'] });

/**
 * A public container under the table above. The table comes before the first object call,
 * because a node remembers for a while that a container has none.
 */
export const ruledContainer = fixture(async (world) => {
  const containerId = await openContainer(world);
  await setEacl(world.owner, containerId, table(world));
  return containerId;
});

export const ruledObjects = fixture(async (world) => {
  const { owner } = world;
  const containerId = await ruledContainer(world);
  const objects = {
    secret: await putText(owner, containerId, 's', { Class: 'secret' }),
    level9: await putText(owner, containerId, 'nine', { Class: 'open', Level: '9' }),
    level5: await putText(owner, containerId, 'five', { Class: 'open', Level: '5' }),
    levelHigh: await putText(owner, containerId, 'high', { Class: 'open', Level: 'high' }),
    chain: await formSplitObject(owner, containerId, ALPHABET, { Class: 'secret' }),
  };
  const { first, middle, last, link } = objects.chain;
  await sendPieces(first, middle, last, link);
  return objects;
});
