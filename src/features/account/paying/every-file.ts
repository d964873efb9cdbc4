import type { ListedObject } from '../../../files/entries.ts';
import { fileRulesOf, historiesOf, isLive } from '../../../files/history.ts';
import { walkCurrent } from '../../../files/listing/list.ts';
import { listUnfiled } from '../../../files/listing/unfiled.ts';
import type { Abortable, NeoFSClient } from '../../../neofs/client/client.ts';
import type { ContainerInfo } from '../../../neofs/containers/read.ts';
import { type ZipFile, zipFileOf } from '../../../transfers/zip/zip-file.ts';

/** The current version of each file outside the trash, and the objects that other programs stored without a path. */
export async function* everyFile(
  client: NeoFSClient,
  info: ContainerInfo,
  options: Abortable & { onIncomplete: () => void },
): AsyncGenerator<ZipFile> {
  for await (const { path, live } of walkCurrent(client, info.id, '', options))
    yield zipFileOf(path, live[0]);
  const rules = fileRulesOf(info);
  const request = { containerId: info.id, bucket: rules.bucket, limit: Infinity };
  const { named, nameless, incomplete } = await listUnfiled(client, request, options);
  if (incomplete) options.onIncomplete();
  const byName = new Map<string, ListedObject[]>();
  for (const object of named) {
    const name = object.values.get('FileName') ?? '';
    byName.set(name, [...(byName.get(name) ?? []), object]);
  }
  for (const [name, objects] of byName)
    for (const { live } of historiesOf(name, objects, rules).filter(isLive)) yield zipFileOf(name, live[0]);
  for (const object of nameless) yield zipFileOf(object.objectId, object);
}
