import { useSuspenseQuery } from '@tanstack/react-query';
import { Files, Globe } from 'lucide-react';
import type { ReactNode } from 'react';
import { gatherFiles } from '../../../links/gather.ts';
import { useContainer } from '../../../shared/container/open-container.tsx';
import { LinkButton } from '../../../ui/button.tsx';
import { formatNumber } from '../../../ui/format.ts';
import { EmptyState } from '../../../ui/notice.tsx';
import { Page } from '../../../ui/page.tsx';
import { visibleText } from '../../../ui/visible-text.tsx';
import { FolderView } from './folder-view.tsx';

/** The whole list is read before it is shown. The file manager reads one folder at a time. */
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
  if (count > MAX_LISTED)
    return (
      <Page title={visibleText(name)} width="narrow">
        <EmptyState
          icon={Files}
          title={`More than ${formatNumber(MAX_LISTED)} files are shared with you`}
          actions={
            <LinkButton href={href()} variant="primary">
              Browse them
            </LinkButton>
          }
        />
      </Page>
    );
  const site = files.some(({ path }) => path === 'index.html') && (
    <LinkButton href={href('/').replace('/c/', '/site/')} icon={Globe}>
      Open as a site
    </LinkButton>
  );
  return <FolderView name={name} files={files} mayLack={mayLack} actions={site} />;
}
