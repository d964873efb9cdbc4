import type { Abortable, NeoFSClient } from '../../neofs/client/client.ts';
import { isAbort, isMissing, messageOf } from '../../neofs/errors.ts';
import type { ObjectAddress } from '../../neofs/messages/ids.ts';
import { localClientOf } from '../../neofs/containers/reach.ts';
import { headRaw } from '../../neofs/objects/head.ts';
import type { Transport } from '../../neofs/transport/transport.ts';

export type Holding = { holds: boolean } | { problem: string };

export async function askForCopy(
  client: NeoFSClient,
  transport: Transport,
  address: ObjectAddress,
  abortable?: Abortable,
): Promise<Holding> {
  const local = localClientOf(client, transport);
  try {
    return { holds: !('split' in (await headRaw(local, address, abortable))) };
  } catch (error) {
    if (isAbort(error)) throw error;
    return isMissing(error) ? { holds: false } : { problem: messageOf(error) };
  }
}
