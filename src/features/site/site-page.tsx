import { FileQuestion, Files, Globe } from 'lucide-react';
import { type ReactNode, useMemo } from 'react';
import { useParams } from 'wouter';
import { containerName, useContainer } from '../../shared/container/open-container.tsx';
import { ShareLinkPage } from '../../shared/container/share-link-page.tsx';
import { SiteFrame } from '../../shared/container/site-frame.tsx';
import { getConfig } from '../../shared/shell/config.ts';
import { goTo, useFragmentParam, useRawPath } from '../../shared/shell/location.ts';
import { LinkButton } from '../../ui/button.tsx';
import { EmptyState } from '../../ui/notice.tsx';
import { useTitle } from '../../ui/page.tsx';
import { visibleText, VisibleText } from '../../ui/visible-text.tsx';
import { siteReader } from './read-site.ts';
import { useAuthor } from './use-author.ts';

/** The site's own fragment is kept under this name in the app's, beside a link's token. */
const SITE_FRAGMENT = 'at';

function Running({ author, title }: { author: string; title: string }): ReactNode {
  const { client, containerId } = useContainer();
  const [, , reference, ...path] = useRawPath().split('/');
  const fragment = useFragmentParam(SITE_FRAGMENT);
  const read = useMemo(() => siteReader({ client, containerId, author }), [client, containerId, author]);

  function follow(address: string): void {
    // Parsing resolves any dots, so the app's address stays under this site.
    const { pathname, search, hash } = new URL(`http://site/${address}`);
    const params = new URLSearchParams(location.hash.slice(1));
    params.delete(SITE_FRAGMENT);
    if (hash) params.set(SITE_FRAGMENT, hash.slice(1));
    goTo(`/site/${reference}${pathname}${search}${params.size > 0 ? `#${params}` : ''}`, { replace: true });
  }

  return (
    <SiteFrame
      title={title}
      site={`${containerId}/${author}`}
      address={path.join('/') + location.search + (fragment ? `#${fragment}` : '')}
      read={read}
      onAddress={follow}
      className="min-h-0 flex-1 bg-white"
    />
  );
}

function Site(): ReactNode {
  const { client, info, href } = useContainer();
  const { data: author, error } = useAuthor();
  const name = containerName(info);
  useTitle(visibleText(name));
  if (error) throw error;
  const files = info.owner === client.account ? href() : href('', { all: 'true' }).replace('/c/', '/shared/');

  return (
    <>
      <div className="flex shrink-0 items-center gap-2 border-b px-4 py-1.5">
        <h1 className="truncate font-semibold">
          <VisibleText text={name} />
        </h1>
        <p className="min-w-0 flex-1 truncate text-xs text-muted">
          A stored site. Its author made what is below: type no key into it.
        </p>
        <LinkButton href={files} size="sm" icon={Files}>
          Files
        </LinkButton>
      </div>
      {author === null && (
        <EmptyState icon={FileQuestion} title="This container is not a site">
          A site needs an index.html in its top folder.
        </EmptyState>
      )}
      {author && !getConfig().siteOrigin && (
        <EmptyState icon={Globe} title="Sites are not set up here">
          Stored code runs only on a second origin, and this deployment’s config.json names no siteOrigin.
        </EmptyState>
      )}
      {author && getConfig().siteOrigin && <Running author={author} title={visibleText(name)} />}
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
