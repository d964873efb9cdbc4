import { currentVersions } from '../../files/listing/list.ts';
import type { SiteAnswer, SiteQuestion } from '../../lib/site-messages.ts';
import { decodePath, encodePath } from '../../lib/url-path.ts';
import { UnreachableError } from '../../neofs/errors.ts';
import { INDEX } from './index-page.ts';
import { parseRedirects, redirectFor, REDIRECTS_FILE } from './redirects.ts';
import { readPart, readWhole, type Site, type SiteFile } from './site-files.ts';

const NOT_FOUND_PAGE = '404.html';
const MAX_REMEMBERED_PATHS = 2000;

/** Like other hosts, it answers any other form, such as several ranges, with the whole file. */
const ONE_RANGE = /^\s*bytes\s*=\s*(\d+-\d*|-\d+)\s*$/i;

const isFolder = (path: string): boolean => path === '' || path.endsWith('/');

/** Answers a site's requests as a static host would. Undefined means that there is no such file, and no page to say so. */
export function siteReader(site: Site): (question: SiteQuestion) => Promise<SiteAnswer | undefined> {
  /** Kept until the next page opens, so that all ranges of a video come from one version. */
  const found = new Map<string, SiteFile | undefined>();

  async function find(path: string, outOfReach: Error[]): Promise<SiteFile | undefined> {
    if (found.has(path)) return found.get(path);
    const versions = await currentVersions(site.client, site.containerId, path).catch((error: unknown) => {
      if (!(error instanceof UnreachableError)) throw error;
      outOfReach.push(error);
    });
    if (!versions) return undefined;
    const current = versions.find(({ owner }) => owner === site.author);
    if (found.size >= MAX_REMEMBERED_PATHS) found.clear();
    found.set(path, current && { path, objectId: current.objectId, size: current.size });
    return found.get(path);
  }

  const pageAt = (path: string, outOfReach: Error[]): Promise<SiteFile | undefined> =>
    find(isFolder(path) ? path + INDEX : path, outOfReach);

  async function fallback(path: string, outOfReach: Error[]): Promise<SiteAnswer | undefined> {
    const [rules, notFound] = await Promise.all([
      find(REDIRECTS_FILE, outOfReach),
      find(NOT_FOUND_PAGE, outOfReach),
    ]);
    const rule = rules && redirectFor(parseRedirects((await readWhole(site, rules)).bytes), path);
    if (rule && rule.status !== 200 && rule.status !== 404) return { redirect: rule.to };
    const target = rule && (await pageAt(decodePath(rule.to.replace(/[?#].*/s, '')), outOfReach));
    // Most of the paths that are tried do not exist, so silent nodes count only once the answer would be "not found".
    if (outOfReach[0] && (!target || rule?.status === 404)) throw outOfReach[0];
    if (rule && target) return { ...(await readWhole(site, target)), status: rule.status };
    return notFound && { ...(await readWhole(site, notFound)), status: 404 };
  }

  return async ({ path, navigation, range }) => {
    if (navigation) found.clear();
    const outOfReach: Error[] = [];
    let file = await pageAt(path, outOfReach);
    if (!file && !isFolder(path)) {
      const [index, page] = await Promise.all([
        pageAt(`${path}/`, outOfReach),
        find(`${path}.html`, outOfReach),
      ]);
      if (index) return { redirect: `${encodePath(path)}/` };
      file = page;
    }
    if (!file) return fallback(path, outOfReach);
    return range && !navigation && ONE_RANGE.test(range)
      ? readPart(site, file, range)
      : readWhole(site, file);
  };
}
