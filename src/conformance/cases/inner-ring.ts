import type { NeoFSClient } from '../../neofs/client/client.ts';
import * as Status from '../../neofs/status/names.ts';
import { ok, refused } from '../harness/answer.ts';
import { type Case, group, type Group } from '../harness/case.ts';
import type { World } from '../harness/world.ts';
import { offerContainer } from '../steps/containers.ts';

/** The Inner Ring drops these silently. A node that waits for the chain times out after 15 s; an older one says OK. */
const DROPPED = {
  answer: refused(Status.CONTAINER_AWAIT_TIMEOUT),
  v50: ok('not there'),
  frostfs: 'unknown',
} as const;

const strangerPosingAsOwner = ({ stranger, owner }: World): NeoFSClient =>
  stranger.with({ identity: { ...stranger.identity, account: owner.account } });

const cases: Case[] = [
  {
    name: 'container with no attributes',
    ask: (world) => offerContainer(world, {}, () => ({ attributes: [] })),
    ...DROPPED,
    v50: ok('created'),
  },
  {
    name: 'container with an unknown system attribute',
    ask: (world) => offerContainer(world, { attributes: [{ key: '__NEOFS__UNKNOWN', value: 'yes' }] }),
    ...DROPPED,
    v44: ok('created'),
  },
  {
    name: 'container that its owner did not sign',
    ask: (world) => offerContainer(world, {}, undefined, strangerPosingAsOwner(world)),
    ...DROPPED,
  },
];

/** Each case is a group by itself, so that they wait side by side. */
export const innerRing: Group[] = cases.map((each) => group('inner ring', [each]));
