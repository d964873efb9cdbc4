import type { LinkRecord } from '../../files/listing/link-record.ts';
import { type StoredLink, URL_ID } from '../../files/listing/linked.ts';
import { nameOf, storedPath } from '../../files/paths.ts';
import { follow, type Followed } from '../../links/follow.ts';
import { idOfLink } from '../../links/record.ts';
import { formatCount } from '../../ui/format.ts';
import { visibleText } from '../../ui/visible-text.tsx';
import { objectIdsOf } from './link-state.ts';
import type { MadeLink } from './made-links.ts';
import type { SyncedLinks } from './sync-links.ts';

/** A link as the list shows it, whichever device made it. Its `sources` and `files` are where moves have taken them. */
export interface KnownLink extends MadeLink, Pick<Followed, 'objectIds' | 'paths'> {
  id: string;
  /** The objects that it gives. */
  named: ReadonlySet<string>;
  /** False for a link that was made elsewhere, whose `path` only tells it from the others. */
  hasUrl: boolean;
  hasRecord: boolean;
  isForOneAccount: boolean;
  /** No node has its object any more. */
  isMissing: boolean;
}

export type LinkHome = Pick<MadeLink, 'network' | 'account' | 'containerId'>;

function labelOf({ kind, sources, files }: LinkRecord): string {
  const [{ path = '' } = {}] = sources;
  if (kind === 'container') return 'Read everything';
  if (kind === 'upload') return `Upload to “${visibleText(storedPath(path))}”`;
  if (sources.length > 1) return `Read ${formatCount(sources.length, 'item')}`;
  return path ? `Read “${visibleText(nameOf(path))}”` : `Read ${formatCount(files.length, 'file')}`;
}

function madeElsewhere(
  { id, record, recordIds, madeAt = 0, lastEpoch }: StoredLink,
  home: LinkHome,
): MadeLink {
  const unknown =
    recordIds.length > 0 ? 'A link whose record cannot be read' : 'A link from an earlier release';
  const { kind, sources = [], files, hasPassword, maxBytes } = record ?? {};
  return {
    ...home,
    label: record ? labelOf(record) : unknown,
    path: id,
    madeAt,
    lastEpoch: lastEpoch?.toString(),
    objectId: id.startsWith(URL_ID) ? undefined : id,
    hasPassword,
    sources: sources.length > 0 ? sources : undefined,
    files: kind === 'files' ? files : undefined,
    upload: kind === 'upload' ? { title: '', folder: sources[0]?.path ?? '', maxBytes } : undefined,
  };
}

/** This browser's links to one container, and the others that the container knows, the latest first. */
export function knownLinks(all: readonly MadeLink[], home: LinkHome, stored?: SyncedLinks): KnownLink[] {
  const listed = new Map(stored?.links.filter(({ isListed }) => isListed).map((link) => [link.id, link]));
  const here = new Map(
    all
      .filter((link) =>
        (['network', 'account', 'containerId'] as const).every((key) => link[key] === home[key]),
      )
      .map((link) => [idOfLink(link), link]),
  );
  function known(id: string, link: MadeLink): KnownLink {
    const { record } = listed.get(id) ?? {};
    const named = objectIdsOf(link);
    const { sources = record?.sources, files = record?.kind === 'files' ? record.files : undefined } = link;
    const now = follow(
      { sources: sources ?? [], files: files ?? named.map((objectId) => ({ objectId, path: '' })) },
      stored?.notes ?? [],
    );
    return {
      ...link,
      ...now,
      sources: sources && now.sources,
      files: files && now.files,
      id,
      named: new Set(named),
      hasUrl: here.has(id),
      hasRecord: record !== undefined,
      isForOneAccount: Boolean(link.user ?? record?.isForOneAccount),
      isMissing: stored?.missing.has(id) ?? false,
    };
  }
  const others = [...listed.values()].filter(({ id }) => !here.has(id));
  return [
    ...[...here].map(([id, link]) => known(id, link)),
    ...others.map((link) => known(link.id, madeElsewhere(link, home))),
  ].sort((a, b) => b.madeAt - a.madeAt);
}
