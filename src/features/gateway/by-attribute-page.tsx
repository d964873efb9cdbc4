import { useSuspenseQuery } from '@tanstack/react-query';
import { SearchX } from 'lucide-react';
import type { ReactNode } from 'react';
import { newestWith } from '../../files/listing/by-attribute.ts';
import { useContainer } from '../../shared/container/open-container.tsx';
import { ShareLinkPage, useSegments } from '../../shared/container/share-link-page.tsx';
import { EmptyState } from '../../ui/notice.tsx';
import { Page } from '../../ui/page.tsx';
import { visibleText } from '../../ui/visible-text.tsx';
import { FileCard } from './file-card.tsx';

function NewestMatch(): ReactNode {
  const { client, containerId, scope } = useContainer();
  const [key = '', ...rest] = useSegments(2);
  const value = rest.join('/');
  const { data: objectId } = useSuspenseQuery({
    queryKey: [...scope, 'newest', key, value],
    queryFn: async ({ signal }) =>
      (await newestWith(client, containerId, key, value, { signal }))?.objectId ?? null,
  });
  if (objectId) return <FileCard key={objectId} objectId={objectId} />;
  return (
    <Page title="Not found" width="narrow">
      <EmptyState icon={SearchX} title="No file matches this link">
        None has {visibleText(key)} = {visibleText(value)}.
      </EmptyState>
    </Page>
  );
}

export default function ByAttributePage(): ReactNode {
  return (
    <ShareLinkPage>
      <NewestMatch />
    </ShareLinkPage>
  );
}
