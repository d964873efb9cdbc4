import { fileRulesOf } from '../../../files/history.ts';
import { walkCurrent } from '../../../files/listing/list.ts';
import { listUnfiled } from '../../../files/listing/unfiled.ts';
import type { Abortable, NeoFSClient } from '../../../neofs/client/client.ts';
import type { ContainerInfo } from '../../../neofs/containers/read.ts';
import { type ZipFile, zipFileOf } from '../../../downloads/zip/zip-file.ts';

/** The current version of each file outside the trash, and the objects that other programs stored without a name. */
export async function* everyFile(
  client: NeoFSClient,
  info: ContainerInfo,
  options: Abortable & { onIncomplete: () => void },
): AsyncGenerator<ZipFile> {
  for await (const { path, live } of walkCurrent(client, info.id, '', options))
    yield zipFileOf(path, live[0]);
  const request = { containerId: info.id, bucket: fileRulesOf(info).bucket, limit: Infinity };
  const { nameless, incomplete } = await listUnfiled(client, request, options);
  if (incomplete) options.onIncomplete();
  for (const object of nameless) yield zipFileOf(object.objectId, object);
}
