import type { ReactNode } from 'react';
import { ContainerContext, useContainerByRef } from '../../shared/container/open-container.tsx';
import { useStore } from '../../shared/shell/use-store.ts';
import { type MadeLink, renewal } from './made-links.ts';
import ShareDialog from './share-dialog.tsx';

function Renewal({ link, atOnce }: { link: MadeLink; atOnce: boolean }): ReactNode {
  return (
    <ContainerContext value={useContainerByRef(link.containerId)}>
      <ShareDialog
        targets={link.sources ?? []}
        renewing={link}
        atOnce={atOnce}
        onClose={() => renewal.set(undefined)}
      />
    </ContainerContext>
  );
}

export default function RenewalDialog(): ReactNode {
  const asked = useStore(renewal);
  return asked && <Renewal {...asked} />;
}
