import { useSuspenseQuery } from '@tanstack/react-query';
import { Globe } from 'lucide-react';
import type { ReactNode } from 'react';
import { gatherFiles } from '../../../links/gather.ts';
import { useContainer } from '../../../shared/container/open-container.tsx';
import { LinkButton } from '../../../ui/button.tsx';
import { FolderView } from './folder-view.tsx';
import { LargeContainer } from './large-container.tsx';

/** Up to this many files, the whole list is read before it is shown, which gives each folder its size. */
const MAX_LISTED = 5000;

/** Every file of the open container, for someone whose link may list it. */
export function WholeContainer({ name }: { name: string }): ReactNode {
  const { client, containerId, scope, href } = useContainer();
  const { files, count, mayLack } = useSuspenseQuery({
    queryKey: [...scope, 'all-files'],
    queryFn: ({ signal }) =>
      gatherFiles(client, containerId, [{ path: '' }], {
        limit: MAX_LISTED,
        stopPastLimit: true,
        partial: true,
        signal,
      }),
  }).data;
  if (count > MAX_LISTED) return <LargeContainer name={name} />;
  const site = files.some(({ path }) => path === 'index.html') && (
    <LinkButton href={href('/').replace('/c/', '/site/')} icon={Globe}>
      Open as a site
    </LinkButton>
  );
  return <FolderView name={name} files={files} mayLack={mayLack} maySearch actions={site} />;
}
