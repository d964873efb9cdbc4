import type { NeoFSClient } from '../neofs/client/client.ts';
import { basicAcl } from './cases/basic-acl.ts';
import { bearer } from './cases/bearer.ts';
import { container } from './cases/container.ts';
import { containerAttributes } from './cases/container-attributes.ts';
import { eacl } from './cases/eacl.ts';
import { envelope } from './cases/envelope.ts';
import { innerRing } from './cases/inner-ring.ts';
import { network } from './cases/network.ts';
import { put } from './cases/put.ts';
import { read } from './cases/read.ts';
import { remove } from './cases/remove.ts';
import { search } from './cases/search.ts';
import { searchRules } from './cases/search-rules.ts';
import { sessionV1 } from './cases/session-v1.ts';
import { sessionV2 } from './cases/session-v2.ts';
import { sessionV2Rules } from './cases/session-v2-rules.ts';
import { split } from './cases/split.ts';
import type { Group } from './harness/case.ts';
import { runGroups, type SuiteOptions, type SuiteReport } from './run.ts';

export const GROUPS: readonly Group[] = [
  network,
  envelope,
  put,
  read,
  split,
  remove,
  search,
  searchRules,
  basicAcl,
  eacl,
  bearer,
  sessionV1,
  sessionV2,
  sessionV2Rules,
  container,
  containerAttributes,
  ...innerRing,
];

export const SUITE_SIZE = GROUPS.flatMap(({ cases }) => cases).length;

/** What a person should know before the suite runs on a network. */
export const SUITE_CREATES = [
  'It creates up to 16 containers, one of them with a random name, and about 100 objects of a few bytes in them.',
  'The containers belong to the key in use, or to a throwaway key where there is only a wallet. If the network charges for containers, that key pays.',
  'It deletes the containers at the end, also when it is stopped, and touches nothing else.',
  'It sends bad signatures, headers and tokens on purpose, but none of the requests that are known to crash a node.',
];

/** Runs every case on the client's current node, and compares each answer with a real node's of the same release. */
export const runSuite = (client: NeoFSClient, options?: SuiteOptions): Promise<SuiteReport> =>
  runGroups(client, GROUPS, options);
