import { foldersTo } from '../../files/paths.ts';
import { decodePath } from '../../lib/url-path.ts';
import type { LinkedFile } from '../../links/content.ts';

/** The tree path that a link in a file of `folder` means. Undefined for one that leaves the container or names no path. */
export function linkedPath(folder: string, href: string): string | undefined {
  const written = href.replace(/[?#].*/s, '');
  if (!written || /^([a-z][a-z\d+.-]*:|\/\/)/i.test(written)) return undefined;
  const target = decodePath(written).replaceAll('\\', '/');
  const steps = target.startsWith('/') ? [] : folder.split('/').slice(0, -1);
  for (const step of target.split('/')) {
    if (step === '..') steps.pop();
    else if (step && step !== '.') steps.push(step);
  }
  return steps.join('/') + (steps.length > 0 && /(^|\/)\.{0,2}$/.test(target) ? '/' : '');
}

export type Target = { objectId: string; folder?: undefined } | { folder: string; objectId?: undefined };

/**
 * What a tree path means among the files that a link names, or null if it lies outside them. The link's own paths start
 * at the shared folder, whose place follows from the two paths of the document that is being read.
 */
export function targetAmong(
  files: readonly LinkedFile[],
  document: { objectId: string; path: string },
  path: string,
): Target | null {
  const own = files.find(({ objectId }) => objectId === document.objectId)?.path ?? '';
  const base = (own && document.path.endsWith(own) ? document.path.slice(0, -own.length) : '').normalize();
  const wanted = path.normalize();
  if (!`${wanted}/`.startsWith(base)) return null;
  const inLink = wanted.slice(base.length);
  const file = files.find((each) => each.path.normalize() === inLink);
  if (file) return { objectId: file.objectId };
  const folder = inLink && inLink.replace(/\/?$/, '/');
  const member = files.find((each) => each.path.normalize().startsWith(folder));
  const depth = folder.split('/').length - 1;
  return member ? { folder: ['', ...foldersTo(member.path)][depth] ?? '' } : null;
}
