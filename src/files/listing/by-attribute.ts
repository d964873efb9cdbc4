import { InputError } from '../../lib/input.ts';
import type { Abortable, NeoFSClient } from '../../neofs/client/client.ts';
import { UnreachableError } from '../../neofs/errors.ts';
import { mayLackObjects } from '../../neofs/search/container-search.ts';
import { equalTo } from '../../neofs/search/terms.ts';
import { fileEntry, type ListedObject } from '../entries.ts';
import { treePath } from '../paths.ts';
import { currentVersions } from './list.ts';
import { queryPage } from './query-page.ts';
import { listTrash, trashedIds } from './trash.ts';

const MAX_MATCHES = 100_000;

/** The newest file outside the trash whose attribute has this value. A `FilePath` is found with or without its leading slash. */
export async function newestWith(
  client: NeoFSClient,
  containerId: string,
  key: string,
  value: string,
  options?: Abortable,
): Promise<ListedObject | undefined> {
  if (key === 'FilePath')
    return (await currentVersions(client, containerId, treePath(value), options)).find(({ values }) =>
      values.has('FilePath'),
    );
  const filters = [equalTo(key, value)];
  const matches: ListedObject[] = [];
  let cursor = '';
  let examined = 0;
  let incomplete = false;
  do {
    const page = await queryPage(client, { containerId, filters, cursor }, options);
    matches.push(...page.objects);
    cursor = page.cursor;
    examined += page.examined;
    incomplete ||= page.incomplete;
    if (examined > MAX_MATCHES)
      throw new InputError(`Over ${MAX_MATCHES} objects match, too many to find the newest of.`);
  } while (cursor);
  if (matches.length === 0 && (await mayLackObjects(client, containerId, incomplete, options)))
    throw new UnreachableError('Such a file, if there is one,');
  if (matches.length === 0) return undefined;
  const trashed = trashedIds(await listTrash(client, containerId, options));
  return fileEntry(value, matches).versions.find(({ objectId }) => !trashed.has(objectId));
}
