import { type Abortable, NeoFSClient } from '../../neofs/client/client.ts';
import { Connection } from '../../neofs/client/connection.ts';
import { isAbort, isObjectGone, messageOf } from '../../neofs/errors.ts';
import type { ObjectAddress } from '../../neofs/messages/ids.ts';
import { headRaw } from '../../neofs/objects/head.ts';
import type { Transport } from '../../neofs/transport/transport.ts';

export type Holding = { holds: boolean } | { problem: string };

/** With a TTL of 1 a node answers from its own disks, and with one transport no other node is tried. */
export async function askForCopy(
  { connection, options }: NeoFSClient,
  transport: Transport,
  address: ObjectAddress,
  abortable?: Abortable,
): Promise<Holding> {
  const local = new NeoFSClient(new Connection({ ...connection.options, transports: [transport] }), {
    ...options,
    ttl: 1,
  });
  try {
    return { holds: !('split' in (await headRaw(local, address, abortable))) };
  } catch (error) {
    if (isAbort(error)) throw error;
    return isObjectGone(error) ? { holds: false } : { problem: messageOf(error) };
  }
}
