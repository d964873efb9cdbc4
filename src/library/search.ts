import type { FileEntry, ListedObject } from '../files/entries.ts';
import * as list from '../files/listing/list.ts';
import * as query from '../files/listing/query-page.ts';
import { folderFrom, treePath } from '../files/paths.ts';
import * as filters from '../files/query/filters.ts';
import * as syntax from '../files/query/syntax.ts';
import { missesCodedObjects } from '../neofs/search/container-search.ts';
import type { LocalSearch } from '../neofs/search/local-search.ts';
import * as search from '../neofs/search/search.ts';
import { ANY_OBJECT } from '../neofs/search/terms.ts';
import * as is from './arguments.ts';
import { checked, checkedCall } from './arguments.ts';

/*
 * A listed path has lost one leading slash, so one that still starts with a slash names an object stored as `//…`.
 * A caller may pass such a path back, and may also write `/docs` for `docs`. So the exact reading is tried first.
 */

/**
 * One page of a folder, with every version of each file. `folder` may have its outer slashes or not. For a plain
 * list of current files, use `listFiles`.
 *
 * @example
 * const { entries, next } = await listFolder(client, { containerId, folder: '/docs' });
 */
export const listFolder: typeof list.listFolder = async (...args) => {
  const [client, request, options] = checkedCall('listFolder', args, {
    request: is.shape(
      { containerId: is.id, folder: is.text, count: is.optional(is.count) },
      'after columns deleted namedBy namePrefixes',
    ),
  });
  const { folder, after } = request;
  if (/^\/(.*\/)?$/s.test(folder) && (!after || after.path.startsWith(folder))) {
    const exact = await list.listFolder(client, request, options);
    if (after || exact.entries.length > 0) return exact;
  }
  return list.listFolder(client, { ...request, folder: folderFrom(folder) }, options);
};

/** Every version at a path, whoever owns it, newest first. Empty where there is none, or all is in the trash. */
export const versionsOf: typeof list.versionsOf = async (...args): Promise<ListedObject[]> => {
  const [client, containerId, path, options] = checkedCall('versionsOf', args, {
    containerId: is.id,
    path: is.text,
  });
  const exact = await list.versionsOf(client, containerId, path, options);
  if (exact.length > 0 || !path.startsWith('/')) return exact;
  return list.versionsOf(client, containerId, treePath(path), options);
};

/** Every file whose path starts with `prefix`, at any depth. A path that ends in a slash marks a folder. */
export const walkFiles: typeof list.walkFiles = async function* (...args): AsyncGenerator<FileEntry> {
  const [client, containerId, prefix, options] = checkedCall('walkFiles', args, {
    containerId: is.id,
    prefix: is.text,
    options: is.optionsWith({}, 'columns deleted onIncomplete'),
  });
  let found = false;
  for await (const file of list.walkFiles(client, containerId, prefix, options)) {
    found = true;
    yield file;
  }
  if (!found && prefix.startsWith('/')) yield* list.walkFiles(client, containerId, treePath(prefix), options);
};

/** Reads `Key=v Key!=v Key^=prefix !Key N>1 word`. Spaces mean AND, quotes hold spaces, and a bare word starts a name. */
export const parseQuery: typeof syntax.parseQuery = (...args) =>
  syntax.parseQuery(...checked('parseQuery', args, { text: is.text }));

/** The node's filters for what `parseQuery` returns, with sizes and dates turned into numbers. */
export const filtersOf: typeof filters.filtersOf = (...args) =>
  filters.filtersOf(...checked('filtersOf', args, { conditions: is.listOf(is.fields({ key: is.text })) }));

const aboutSearch = <Args extends unknown[]>(call: string, args: Args, ownKeys = 'attributes'): Args =>
  checkedCall(call, args, {
    request: is.shape(
      {
        containerId: is.id,
        filters: is.listOf(is.fields({ key: is.text, matchType: is.count })),
        count: is.optional(is.count),
      },
      `cursor ${ownKeys}`,
    ),
  });

/**
 * The next matches of any set of filters. Unlike `searchPage`, it loses none to a node's scan limit.
 *
 * @example
 * const filters = filtersOf(parseQuery('Place=Alps size>1MB'));
 * const { objects, cursor } = await queryPage(client, { containerId, filters });
 */
export const queryPage: typeof query.queryPage = async (...args) =>
  query.queryPage(...aboutSearch('queryPage', args, 'columns everyKind'));

/** Stands in for a node that would miss objects of an erasure-coded container. */
async function standIn(
  ...[client, request, options]: Parameters<typeof search.searchPage>
): Promise<LocalSearch | undefined> {
  if (!(await missesCodedObjects(client, request))) return undefined;
  return new (await import('../neofs/search/local-search.ts')).LocalSearch(client, ANY_OBJECT, options);
}

/**
 * One SearchV2 page, as the node gives it, so a node that missed a deletion adds that object. An older node gives the
 * same answer at the cost of a Head for each match.
 */
export const searchPage: typeof search.searchPage = async (...given) => {
  const args = aboutSearch('searchPage', given);
  return (await standIn(...args))?.page(args[1]) ?? search.searchPage(...args);
};

/** Every page of a search. It fails, rather than going on for ever, when the node's pages bring nothing new. */
export const searchPages: typeof search.searchPages = async function* (...given) {
  const args = aboutSearch('searchPages', given);
  const local = await standIn(...args);
  yield* local
    ? search.followCursor(args[1].cursor, (cursor) => local.page({ ...args[1], cursor }))
    : search.searchPages(...args);
};
