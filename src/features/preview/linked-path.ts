import { decodePath } from '../../lib/url-path.ts';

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
