import { useQuery } from '@tanstack/react-query';
import { type ReactNode, useState } from 'react';
import { deleteContainer } from '../../neofs/containers/write.ts';
import { ContainerSearch } from '../../neofs/search/container-search.ts';
import { ROOT_FILTER } from '../../neofs/search/terms.ts';
import { refreshMyContainers } from '../../shared/container/container-lists.ts';
import { containerName, useContainer } from '../../shared/container/open-container.tsx';
import { ConfirmDialog } from '../../shared/errors/confirm-dialog.tsx';
import { goTo } from '../../shared/shell/location.ts';
import { queryClient } from '../../shared/shell/query-client.ts';
import { ChainProgress, type Stage } from '../../ui/chain-progress.tsx';
import { formatCount } from '../../ui/format.ts';
import { toast } from '../../ui/toast.tsx';
import { visibleText, VisibleText } from '../../ui/visible-text.tsx';

export default function DeleteDialog({ onClose }: { onClose: () => void }): ReactNode {
  const { client, containerId, info, scope } = useContainer();
  const [stage, setStage] = useState<Stage>();
  const { data: page } = useQuery({
    queryKey: [...scope, 'first-page'],
    queryFn: ({ signal }) =>
      new ContainerSearch(client, containerId, { signal }).page({ filters: [ROOT_FILTER] }),
    staleTime: 0,
  });
  const name = containerName(info);

  async function remove(): Promise<void> {
    await deleteContainer(client, containerId, { onStage: setStage }).finally(() => setStage(undefined));
    await refreshMyContainers();
    if (location.pathname.includes('/c/')) goTo('/');
    void queryClient.invalidateQueries({
      predicate: ({ queryKey }) => queryKey.includes(containerId),
      refetchType: 'none',
    });
    toast(`Deleted ${visibleText(name)}`);
  }

  return (
    <ConfirmDialog
      danger
      title={
        <>
          Delete <VisibleText text={name} />?
        </>
      }
      action="Delete container"
      onConfirm={remove}
      onClose={onClose}
    >
      <p>
        {page &&
          (page.incomplete
            ? 'Some nodes are not answering, so it may hold files that are out of sight. '
            : page.rows.length === 0 && !page.cursor
              ? 'It is empty. '
              : `It holds ${page.cursor ? 'more than ' : ''}${formatCount(page.rows.length, 'file')}. `)}
        The container and everything in it go for good, and links to it stop working.
      </p>
      <ChainProgress stage={stage} />
    </ConfirmDialog>
  );
}
