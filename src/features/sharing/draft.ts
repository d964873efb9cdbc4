import { checkName, folderFrom, nameOf, storedPath } from '../../files/paths.ts';
import { cleanPasted, InputError } from '../../lib/input.ts';
import { parseSize } from '../../lib/quantities.ts';
import type { LinkContent } from '../../links/content.ts';
import type { Gathered, Source } from '../../links/gather.ts';
import type { Deadline } from '../../ui/deadline-field.tsx';
import type { MadeLink } from './made-links.ts';

/** What the share dialog's fields hold. */
export interface Draft {
  kind: LinkContent['kind'];
  until: Deadline;
  user: string;
  /** Unset for a link without one. */
  password?: string;
  title: string;
  folder: string;
  limit: string;
}

/** The folder, where one folder is all that was chosen. The top folder's path is empty. */
export const onlyFolder = ([first, second]: readonly Source[]): string | undefined =>
  first && !second && !first.objectId ? first.path : undefined;

export function firstDraft(sources: readonly Source[], renewing: MadeLink | undefined): Draft {
  const folder = onlyFolder(sources);
  const upload = renewing?.upload;
  const reading = folder === '' && !renewing?.files ? 'container' : 'files';
  return {
    kind: upload ? 'upload' : reading,
    until: { form: 'duration', text: '7 days' },
    user: renewing?.user ?? '',
    password: renewing?.hasPassword ? '' : undefined,
    title: upload?.title ?? '',
    folder: storedPath(upload?.folder ?? (folder || 'Inbox/')),
    limit: upload?.maxBytes ?? '',
  };
}

function folderOf(typed: string): string {
  const names = cleanPasted(typed).normalize('NFC').split('/').filter(Boolean);
  return folderFrom(names.map(checkName).join('/'));
}

/** What the link will give. `gathered` holds the chosen files, where the draft is for those. */
export function contentOf(draft: Draft, containerName: string, gathered: Gathered | undefined): LinkContent {
  const { kind, title, folder, limit } = draft;
  if (kind === 'container') return { kind, name: containerName };
  if (kind === 'upload')
    return {
      kind,
      name: title.trim(),
      folder: folderOf(folder),
      maxBytes: limit.trim() ? parseSize(limit) : undefined,
    };
  const [first, second] = gathered?.files ?? [];
  if (!gathered || !first) throw new InputError('There are no files in it to share.');
  const isOneFile = !second && gathered.sources.every(({ objectId }) => objectId);
  return {
    kind,
    name: isOneFile ? first.path : nameOf(gathered.base) || containerName,
    files: gathered.files,
  };
}
