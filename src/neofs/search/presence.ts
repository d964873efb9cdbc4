import { numberToBytesBE, bytesToNumberBE } from '@noble/curves/utils.js';
import { toBase64 } from '../../lib/bytes.ts';
import type { Abortable, NeoFSClient } from '../client/client.ts';
import { unlessStatus } from '../errors.ts';
import { idBytes, type ObjectAddress } from '../messages/ids.ts';
import * as Status from '../status/names.ts';
import { searchPage } from './search.ts';

/**
 * Whether any node lists an object, and whether all answered. A Head cannot tell a lost object from one whose nodes
 * are away. No filter takes an ID, so the cursor is set just before it.
 */
export async function presenceOf(
  client: NeoFSClient,
  { containerId, objectId }: ObjectAddress,
  options?: Abortable,
): Promise<{ isListed: boolean; isComplete: boolean }> {
  // Search v1 has no cursors, and does not say that a node was silent.
  if (!client.capabilities.searchV2) return { isListed: false, isComplete: true };
  const cursor = toBase64(numberToBytesBE(bytesToNumberBE(idBytes(objectId)) - 1n, 32));
  const asking = searchPage(client, { containerId, filters: [], cursor, count: 1 }, options);
  const page = await unlessStatus(asking, Status.ACCESS_DENIED);
  return { isListed: page?.rows[0]?.objectId === objectId, isComplete: page?.incomplete === false };
}
