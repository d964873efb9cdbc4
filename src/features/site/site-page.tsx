import { FileQuestion, Files, Globe } from 'lucide-react';
import type { ReactNode } from 'react';
import { useParams } from 'wouter';
import { containerName, useContainer } from '../../shared/container/open-container.tsx';
import { ShareLinkPage, useSegments } from '../../shared/container/share-link-page.tsx';
import { SiteFrame } from '../../shared/container/site-frame.tsx';
import { getConfig } from '../../shared/shell/config.ts';
import { goTo } from '../../shared/shell/location.ts';
import { LinkButton } from '../../ui/button.tsx';
import { EmptyState } from '../../ui/notice.tsx';
import { useTitle } from '../../ui/page.tsx';
import { visibleText, VisibleText } from '../../ui/visible-text.tsx';
import { readSite } from './read-site.ts';
import { useIndex } from './use-index.ts';

function Site(): ReactNode {
  const { client, containerId, info, href } = useContainer();
  const path = useSegments(2).join('/');
  const { data: index, error } = useIndex();
  const name = containerName(info);
  useTitle(visibleText(name));
  if (error) throw error;

  async function read(asked: string, navigation: boolean): ReturnType<typeof readSite> {
    const answer = await readSite(client, containerId, index?.owner ?? '', asked);
    const address = href(`/${asked.split('/').map(encodeURIComponent).join('/')}`).replace('/c/', '/site/');
    if (navigation && answer && 'bytes' in answer) goTo(address, { replace: true });
    return answer;
  }

  return (
    <>
      <div className="flex shrink-0 items-center gap-2 border-b px-4 py-1.5">
        <h1 className="truncate font-semibold">
          <VisibleText text={name} />
        </h1>
        <p className="min-w-0 flex-1 truncate text-xs text-muted">
          A stored site. Its author made what is below: type no key into it.
        </p>
        <LinkButton href={href()} size="sm" icon={Files}>
          Files
        </LinkButton>
      </div>
      {index === null && (
        <EmptyState icon={FileQuestion} title="This container is not a site">
          A site needs an index.html in its top folder.
        </EmptyState>
      )}
      {index && !getConfig().siteOrigin && (
        <EmptyState icon={Globe} title="Sites are not set up here">
          Stored code runs only on a second origin, and this deployment’s config.json names no siteOrigin.
        </EmptyState>
      )}
      {index && getConfig().siteOrigin && (
        <SiteFrame title={visibleText(name)} path={path} read={read} className="min-h-0 flex-1 bg-white" />
      )}
    </>
  );
}

export default function SitePage(): ReactNode {
  return (
    <ShareLinkPage>
      <Site key={useParams().container} />
    </ShareLinkPage>
  );
}
