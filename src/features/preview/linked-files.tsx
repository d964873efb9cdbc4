import { useQuery } from '@tanstack/react-query';
import type { MouseEvent, ReactNode, RefCallback } from 'react';
import { Link } from 'wouter';
import { currentVersions } from '../../files/listing/list.ts';
import { storedPath } from '../../files/paths.ts';
import type { VerifiedHeader } from '../../neofs/objects/verify.ts';
import { useHeader } from '../../shared/container/object-header.ts';
import { useClientFor, useContainer } from '../../shared/container/open-container.tsx';
import { queryString } from '../../shared/shell/location.ts';
import { showOverlay, useOverlay } from '../../shared/shell/overlay.ts';
import { useSeen } from '../../ui/use-seen.ts';
import { useImageUrl } from './image-view.tsx';
import { useBytes } from './use-bytes.ts';

const MAX_IMAGE_BYTES = 16 * 1024 * 1024;

interface LinkedProps {
  /** The document that holds the link. */
  from: VerifiedHeader;
  path: string;
}

/** The ID of the file at a path, or null if there is none. It is looked up when its place is scrolled into view. */
function useLinked({ from, path }: LinkedProps): [objectId: string | null | undefined, RefCallback<Element>] {
  const { containerId, owner } = from;
  const client = useClientFor()(containerId);
  const [seen, watch] = useSeen();
  const { data, isError } = useQuery({
    queryKey: [...useContainer().scope, 'linked', containerId, owner, path],
    enabled: seen,
    async queryFn({ signal }) {
      for (const spelling of new Set([path, path.normalize('NFC'), path.normalize('NFD')])) {
        const versions = await currentVersions(client, containerId, spelling, { signal });
        const found = versions.find((each) => each.owner === owner) ?? versions[0];
        if (found) return found.objectId;
      }
      return null;
    },
  });
  return [isError ? null : data, watch];
}

export const ImageName = ({ alt }: { alt?: string }): ReactNode => (
  <span className="rounded bg-hover px-1 text-muted">Image{alt && `: ${alt}`}</span>
);

function Picture({ head, path, alt }: { head: VerifiedHeader; path: string; alt?: string }): ReactNode {
  const url = useImageUrl(useBytes(head, MAX_IMAGE_BYTES).bytes, /\.svg$/i.test(path));
  return url ? (
    <img src={url} alt={alt ?? ''} className="inline max-w-full bg-white" />
  ) : (
    <ImageName alt={alt} />
  );
}

export function LinkedImage({ alt, ...linked }: LinkedProps & { alt?: string }): ReactNode {
  const [objectId, watch] = useLinked(linked);
  const head = useHeader(linked.from.containerId, objectId ?? undefined).data;
  return (
    <span ref={watch} title={objectId === null ? `${linked.path} was not found` : undefined}>
      {head && head.header.payloadLength <= MAX_IMAGE_BYTES ? (
        <Picture head={head} path={linked.path} alt={alt} />
      ) : (
        <ImageName alt={alt} />
      )}
    </span>
  );
}

/** Leads to the file at a path. A path with no file and no extension is taken for a folder. */
export function LinkedFile({ children, ...linked }: LinkedProps & { children: ReactNode }): ReactNode {
  const { from, path } = linked;
  const open = useContainer();
  const [objectId, watch] = useLinked(linked);
  const isFolder = path === '' || path.endsWith('/') || (objectId === null && !/\.[^/]*$/.test(path));
  const rest = objectId && !isFolder ? `/o/${objectId}` : '';
  const query = isFolder ? { path: storedPath(path) } : {};
  const href =
    from.containerId === open.containerId
      ? open.href(rest, query)
      : `/c/${from.containerId}${rest}${queryString(query)}`;
  const isInViewer = useOverlay('view') !== undefined && from.containerId === open.containerId;
  function showInViewer(event: MouseEvent): void {
    if (!isInViewer || !objectId || isFolder) return;
    event.preventDefault();
    showOverlay('view', objectId);
  }
  return (
    <span ref={watch} title={objectId === null && !isFolder ? `${path} was not found` : path}>
      {objectId || isFolder ? (
        <Link href={href} className="link" onClick={showInViewer}>
          {children}
        </Link>
      ) : (
        children
      )}
    </span>
  );
}
