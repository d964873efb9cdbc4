import type { Question } from '../../../neofs/acl/trace.ts';
import type { NeoFSClient } from '../../../neofs/client/client.ts';
import { hasStatus, isMissing } from '../../../neofs/errors.ts';
import { headObject } from '../../../neofs/objects/head.ts';
import * as Status from '../../../neofs/status/names.ts';

/** A stored object's header, or why this page cannot read it. */
export async function storedHeader(
  client: NeoFSClient,
  containerId: string,
  objectId: string | undefined,
): Promise<Question['header']> {
  if (!objectId) return 'hidden';
  try {
    return (await headObject(client, { containerId, objectId })).header;
  } catch (error) {
    if (isMissing(error)) return 'absent';
    if (hasStatus(error, Status.ACCESS_DENIED)) return 'hidden';
    throw error;
  }
}
