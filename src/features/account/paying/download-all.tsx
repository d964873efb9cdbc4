import { Download } from 'lucide-react';
import type { ReactNode } from 'react';
import { type ZipFile, zipFileOf } from '../../../downloads/zip/zip-file.ts';
import { fileRulesOf } from '../../../files/history.ts';
import { walkCurrent } from '../../../files/listing/list.ts';
import { listUnfiled } from '../../../files/listing/unfiled.ts';
import type { Abortable, NeoFSClient } from '../../../neofs/client/client.ts';
import type { ContainerInfo } from '../../../neofs/containers/read.ts';
import { containerName, useContainer } from '../../../shared/container/open-container.tsx';
import { downloadZip } from '../../../shared/transfers/transfers.ts';
import { Button } from '../../../ui/button.tsx';
import { toast } from '../../../ui/toast.tsx';

/** The current version of each file outside the trash, and the objects that other programs stored without a name. */
async function* everyFile(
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

/** With erasure near, a zip of what can be reached is better than none. */
export function DownloadAll(): ReactNode {
  const { client, containerId, info } = useContainer();
  const download = (): void =>
    downloadZip({
      client,
      containerId,
      name: containerName(info),
      entries: (signal, onIncomplete) => everyFile(client, info, { signal, onIncomplete }),
      onDeleted: () => toast('A file was deleted meanwhile, and is not in the zip.', 'warn'),
    });
  return (
    <Button size="sm" icon={Download} onClick={download}>
      Download all
    </Button>
  );
}
