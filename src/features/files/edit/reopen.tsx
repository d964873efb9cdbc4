import { useSuspenseQuery } from '@tanstack/react-query';
import { type ReactNode, Suspense, useEffect } from 'react';
import { useRoute } from 'wouter';
import { currentVersions } from '../../../files/listing/list.ts';
import { folderFrom } from '../../../files/paths.ts';
import { useContainerByRef } from '../../../shared/container/open-container.tsx';
import { useClient } from '../../../shared/network/client.ts';
import { networkStore } from '../../../shared/network/current-network.ts';
import { setQueryParams } from '../../../shared/shell/location.ts';
import { useStore } from '../../../shared/shell/use-store.ts';
import { Boundary } from '../../../ui/boundary.tsx';
import { toast } from '../../../ui/toast.tsx';
import { editing } from './editing.ts';

function Missing(): ReactNode {
  useEffect(() => {
    toast('The file cannot be opened in the editor.', 'warn');
    setQueryParams({ edit: undefined });
  }, []);
  return null;
}

function Find({ reference, address }: { reference: string; address: string }): ReactNode {
  const container = useContainerByRef(reference);
  const own = useClient();
  const [, elsewhere, inFolder = '', name = ''] = /^([^/]*)\/(.*\/)?(.*)$/s.exec(address) ?? [];
  const containerId = elsewhere || container.containerId;
  const client = elsewhere ? own : container.client;
  const folder = folderFrom(inFolder);
  const versions = useSuspenseQuery({
    queryKey: ['reopened', containerId, address],
    queryFn: async ({ signal }) =>
      name ? currentVersions(client, containerId, folder + name, { signal }) : [],
    gcTime: 0,
  }).data;
  const objectId = (versions.find(({ owner }) => owner === client.account) ?? versions[0])?.objectId;
  const isMissing = Boolean(name) && !objectId;
  useEffect(() => {
    if (isMissing) return;
    // A viewer that loaded later would cover the editor. Closing goes back to the entry that has it.
    setQueryParams({ view: undefined }, { replace: true, state: history.state as object });
    editing.set({ container, containerId, folder, file: objectId ? { name, objectId } : undefined });
  }, [isMissing, container, containerId, folder, name, objectId]);
  return isMissing && <Missing />;
}

/** Opens the file that the address names, after a reload or Forward. */
export default function Reopen({ address }: { address: string }): ReactNode {
  const reference = useRoute('/c/:container/*?')[1]?.container;
  const { established } = useStore(networkStore);
  return (
    <Boundary fallback={() => <Missing />}>
      <Suspense>{established && reference && <Find reference={reference} address={address} />}</Suspense>
    </Boundary>
  );
}
