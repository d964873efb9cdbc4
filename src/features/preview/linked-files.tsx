import { useQuery } from '@tanstack/react-query';
import { type MouseEvent, type ReactNode, type RefCallback, use } from 'react';
import { Link } from 'wouter';
import { currentVersions, folderExists } from '../../files/listing/list.ts';
import { folderFrom, storedPath, treePath } from '../../files/paths.ts';
import { createStore } from '../../lib/store.ts';
import type { NeoFSClient } from '../../neofs/client/client.ts';
import { attributeValue } from '../../neofs/messages/attributes.ts';
import type { VerifiedHeader } from '../../neofs/objects/verify.ts';
import { GuestFilesContext } from '../../shared/container/guest-files.ts';
import { useHeader } from '../../shared/container/object-header.ts';
import { useClientFor, useContainer } from '../../shared/container/open-container.tsx';
import { queryString, useQueryParams, useRawPath } from '../../shared/shell/location.ts';
import { showOverlay, useOverlay } from '../../shared/shell/overlay.ts';
import { useSeen } from '../../ui/use-seen.ts';
import { useImageUrl } from './image-view.tsx';
import { type Target, targetAmong } from './linked-path.ts';
import { useBytes } from './use-bytes.ts';

const MAX_IMAGE_BYTES = 16 * 1024 * 1024;

interface LinkedProps {
  /** The document that holds the link. */
  from: VerifiedHeader;
  path: string;
}

export const treePathOf = ({ header }: VerifiedHeader): string =>
  treePath(attributeValue(header.attributes, 'FilePath') ?? '');

/** The heading that a followed link has named, until its document has scrolled there. */
export const wantedHeading = createStore<{ objectId: string; fragment: string } | undefined>(undefined);

async function searchFor(
  client: NeoFSClient,
  { from, path }: LinkedProps,
  signal: AbortSignal,
): Promise<Target | null> {
  const { containerId, owner } = from;
  const spellings = new Set([path, path.normalize('NFC'), path.normalize('NFD')]);
  for (const spelling of path === folderFrom(path) ? [] : spellings) {
    const versions = await currentVersions(client, containerId, spelling, { signal });
    const found = versions.find((each) => each.owner === owner) ?? versions[0];
    if (found) return { objectId: found.objectId };
  }
  for (const folder of [...spellings].map(folderFrom))
    if (await folderExists(client, containerId, folder, signal)) return { folder };
  return null;
}

/** The file or folder at a path, or null if there is none. A search waits until its place is scrolled into view. */
function useTarget(linked: LinkedProps): [Target | null | undefined, RefCallback<Element>] {
  const { from, path } = linked;
  const { containerId, objectId, owner } = from;
  const client = useClientFor()(containerId);
  const named = use(GuestFilesContext)?.named;
  const [seen, watch] = useSeen();
  const { data, isError } = useQuery({
    queryKey: [...useContainer().scope, 'linked', containerId, owner, path],
    enabled: seen && !named,
    queryFn: ({ signal }) => searchFor(client, linked, signal),
  });
  if (named) return [targetAmong(named, { objectId, path: treePathOf(from) }, path), watch];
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
  const [target, watch] = useTarget(linked);
  const head = useHeader(linked.from.containerId, target?.objectId).data;
  return (
    <span ref={watch} title={target === null ? `${linked.path} was not found` : undefined}>
      {head && head.header.payloadLength <= MAX_IMAGE_BYTES ? (
        <Picture head={head} path={linked.path} alt={alt} />
      ) : (
        <ImageName alt={alt} />
      )}
    </span>
  );
}

function useHref({ containerId }: VerifiedHeader): (target: Target) => string {
  const open = useContainer();
  const guest = use(GuestFilesContext);
  const here = useRawPath();
  const query = Object.fromEntries(useQueryParams());
  return ({ objectId, folder }) => {
    if (guest)
      return folder === undefined
        ? here + queryString({ ...query, view: objectId }) + location.hash
        : guest.folderHref(folder);
    const rest = objectId ? `/o/${objectId}` : '';
    const place = folder === undefined ? {} : { path: storedPath(folder) };
    return containerId === open.containerId
      ? open.href(rest, place)
      : `/c/${containerId}${rest}${queryString(place)}`;
  };
}

/** Leads to the file or folder at a path. `fragment` names a heading there. */
export function LinkedFile({
  children,
  fragment,
  ...linked
}: LinkedProps & { fragment?: string; children: ReactNode }): ReactNode {
  const { from, path } = linked;
  const [target, watch] = useTarget(linked);
  const hrefOf = useHref(from);
  const isGuest = use(GuestFilesContext) !== undefined;
  const isOpenContainer = from.containerId === useContainer().containerId;
  const staysInViewer = useOverlay('view') !== undefined && isOpenContainer && !isGuest;
  function follow(event: MouseEvent): void {
    const objectId = target?.objectId;
    if (!objectId) return;
    wantedHeading.set(fragment ? { objectId, fragment } : undefined);
    if (!staysInViewer) return;
    event.preventDefault();
    showOverlay('view', objectId);
  }
  return (
    <span ref={watch} title={isGuest ? undefined : target === null ? `${path} was not found` : path}>
      {target ? (
        <Link href={hrefOf(target)} className="link" onClick={follow}>
          {children}
        </Link>
      ) : (
        children
      )}
      {target === null && isGuest && <span className="text-xs text-muted"> (not shared)</span>}
    </span>
  );
}
