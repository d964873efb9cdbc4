import { Download } from 'lucide-react';
import type { ReactNode } from 'react';
import { containerName, useContainer } from '../../../shared/container/open-container.tsx';
import { downloadZip } from '../../../shared/transfers/transfers.ts';
import { Button } from '../../../ui/button.tsx';
import { toast } from '../../../ui/toast.tsx';

/** With erasure near, a zip of what can be reached is better than none. */
export function DownloadAll(): ReactNode {
  const { client, containerId, info } = useContainer();
  const download = (): void =>
    downloadZip({
      client,
      containerId,
      name: containerName(info),
      async *entries(signal, onIncomplete) {
        const { everyFile } = await import('./every-file.ts');
        yield* everyFile(client, info, { signal, onIncomplete });
      },
      onDeleted: () => toast('A file was deleted meanwhile, and is not in the zip.', 'warn'),
    });
  return (
    <Button size="sm" icon={Download} onClick={download}>
      Download all
    </Button>
  );
}
