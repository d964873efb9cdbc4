import { useMutation } from '@tanstack/react-query';
import { FolderOpen } from 'lucide-react';
import type { ReactNode } from 'react';
import { readInputFile } from '../../../inspect/formats/formats.ts';
import type { LoggedCall } from '../../../inspect/log/call-log.ts';
import { LOG_FORMAT, readLog } from '../../../inspect/log/log-file.ts';
import { createStore } from '../../../lib/store.ts';
import { onSignOut } from '../../../shared/account/account.ts';
import { startConnecting } from '../../../shared/network/current-network.ts';
import { selectedCallStore } from '../../../shared/shell/traffic-drawer.ts';
import { useStore } from '../../../shared/shell/use-store.ts';
import { FileButton } from '../../../ui/file-button.tsx';
import { Notice } from '../../../ui/notice.tsx';
import { VisibleText } from '../../../ui/visible-text.tsx';
import { TrafficView } from './traffic-view.tsx';

type OpenedLog = { name: string; calls: LoggedCall[] } | undefined;
const openedLogStore = createStore<OpenedLog>(undefined);

function show(log: OpenedLog): void {
  openedLogStore.set(log);
  selectedCallStore.set(undefined);
}

onSignOut(() => show(undefined));

async function openLog(file: File): Promise<void> {
  const calls = readLog(await readInputFile(file, LOG_FORMAT.maxBytes));
  // A file's IDs may repeat, or be those of live calls.
  show({ name: file.name, calls: calls.map((call) => ({ ...call, id: crypto.randomUUID() })) });
}

export function TrafficPage(): ReactNode {
  startConnecting();
  const opened = useStore(openedLogStore);
  const { mutate, isPending, error, reset } = useMutation({ mutationFn: openLog });
  return (
    <>
      {error && (
        <Notice banner tone="danger" action={{ label: 'Dismiss', onClick: reset }}>
          {error.message}
        </Notice>
      )}
      {opened && (
        <Notice banner action={{ label: 'Back to live traffic', onClick: () => show(undefined) }}>
          Showing <VisibleText text={opened.name} />
        </Notice>
      )}
      <TrafficView
        opened={opened?.calls}
        actions={
          <FileButton
            variant="ghost"
            icon={FolderOpen}
            busy={isPending}
            onFiles={([file]) => file && mutate(file)}
          >
            <span className="@max-3xl:sr-only">Open a log</span>
          </FileButton>
        }
      />
    </>
  );
}
