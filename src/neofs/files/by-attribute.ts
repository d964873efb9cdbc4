import { queryPage } from '../../files/query/run.ts';
import { InputError } from '../../lib/input.ts';
import type { Abortable, NeoFSClient } from '../client/client.ts';
import { MatchType } from '../gen/object/types_pb.ts';
import { fileEntry, isLive, type ListedObject } from './entries.ts';
import { spellingsOf, treePath } from './paths.ts';

const MAX_MATCHES = 100_000;

/** The newest file whose attribute has this value. A `FilePath` is found with or without its leading slash. */
export async function newestWith(
  client: NeoFSClient,
  containerId: string,
  key: string,
  wanted: string,
  options?: Abortable,
): Promise<ListedObject | undefined> {
  const matches: ListedObject[] = [];
  for (const value of key === 'FilePath' ? spellingsOf(treePath(wanted)) : [wanted]) {
    const filters = [{ key, matchType: MatchType.STRING_EQUAL, value }];
    let [cursor, examined] = ['', 0];
    do {
      const page = await queryPage(client, { containerId, filters, cursor }, options);
      matches.push(...page.objects);
      cursor = page.cursor;
      if ((examined += page.examined) > MAX_MATCHES)
        throw new InputError(`Over ${MAX_MATCHES} objects match, too many to find the newest of.`);
    } while (cursor);
  }
  const entry = fileEntry(wanted, matches);
  return isLive(entry) ? entry.versions[0] : undefined;
}
