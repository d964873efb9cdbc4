import { InputError } from '../../../lib/input.ts';
import type { NeoFSClient } from '../../../neofs/client/client.ts';
import type { ListedObject } from '../../../files/entries.ts';
import { buryVersions } from '../../../files/remove.ts';
import { ObjectType } from '../../../neofs/gen/object/types_pb.ts';
import type { Attribute } from '../../../neofs/messages/attributes.ts';
import { headObject } from '../../../neofs/objects/head.ts';
import { copyObject } from '../../../transfers/copy.ts';
import type { Item } from './gather.ts';
import type { Job } from './use-batch.ts';

export class OldOneRemains extends Error {
  constructor(cause: unknown) {
    super('The new file is stored, but an old one could not be removed.', { cause });
  }
}

export interface Rewrite {
  /** The container to write to. */
  to: string;
  attributes(old: readonly Attribute[]): Attribute[];
  /** At the destination. */
  replaces?: readonly ListedObject[];
  keepsSource?: boolean;
}

/** Objects cannot change, so a change is a new object. Nothing is buried until the node has shown that one. */
export function rewriting(
  clientFor: (containerId: string) => NeoFSClient,
  item: Item,
  rewrite: Rewrite,
): Job {
  const { to, attributes, replaces = [], keepsSource } = rewrite;
  const [source, target] = [clientFor(item.containerId), clientFor(to)];
  let writtenId: string | undefined;

  async function write(
    objectId: string,
    signal: AbortSignal,
    onShare: (share: number) => void,
  ): Promise<string> {
    const from = { client: source, containerId: item.containerId, objectId };
    const { header } = await headObject(source, from, { signal });
    if (header.objectType !== ObjectType.REGULAR || header.split)
      throw new InputError('This is a part, link, lock or tombstone. Only files can be written again.');
    const onProgress = (bytes: number): void => onShare(bytes / Number(header.payloadLength || 1));
    return copyObject(
      { ...from, size: header.payloadLength },
      { client: target, containerId: to, attributes: attributes(header.attributes) },
      { signal, onProgress },
    );
  }

  async function run(signal: AbortSignal, onShare: (share: number) => void): Promise<string | undefined> {
    if (item.newest) {
      writtenId ??= await write(item.newest.objectId, signal, onShare);
      await headObject(target, { containerId: to, objectId: writtenId });
    }
    const older = (objects: readonly ListedObject[]): ListedObject[] =>
      objects.filter(({ objectId }) => objectId !== writtenId);
    // Stop does not reach this far: half a move would leave the file twice.
    try {
      await buryVersions(target, to, older(replaces));
      if (!keepsSource) await buryVersions(source, item.containerId, older(item.objects));
    } catch (error) {
      throw writtenId ? new OldOneRemains(error) : error;
    }
    return writtenId;
  }

  return { item, run };
}

/** Sets each key that has a value, in its old place if it had one, and drops each that has none. */
export function withChanges(
  old: readonly Attribute[],
  changes: ReadonlyMap<string, string | undefined>,
): Attribute[] {
  const merged = new Map<string, string | undefined>([
    ...old.map(({ key, value }) => [key, value] as const),
    ...changes,
  ]);
  return [...merged].flatMap(([key, value]) => (value ? { key, value } : []));
}
