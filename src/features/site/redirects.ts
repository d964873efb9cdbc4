import { fromUtf8 } from '../../lib/bytes.ts';
import { decodeTextFile, tryOrUndefined } from '../../lib/input.ts';
import { decodePath, encodePath } from '../../lib/url-path.ts';

/** The file in which a site asks for fallbacks, in the form that several static hosts read. */
export const REDIRECTS_FILE = '_redirects';

const STATUSES = [200, 301, 302, 303, 307, 308, 404];

export interface Redirect {
  /** Decoded, with no leading slash. A star at the end matches the rest of a path. */
  from: string;
  /** Percent-encoded, with no leading slash. `:splat` stands for what the star matched. */
  to: string;
  status: number;
}

/** Reads lines of `/from /to [status]`. A line of any other form, or one that leads out of the site, is passed over. */
export function parseRedirects(file: Uint8Array): Redirect[] {
  // A comment in a legacy encoding must not cost a site its rules.
  return (tryOrUndefined(() => decodeTextFile(file)) ?? fromUtf8(file)).split(/[\r\n]/).flatMap((line) => {
    const [, from, to, code = '301'] =
      /^\/(\S*)\s+\/(?!\/)(\S*)(?:\s+(\d{3})!?)?(?:\s+#.*)?$/.exec(line.trim()) ?? [];
    const status = Number(code);
    if (from === undefined || to === undefined || !STATUSES.includes(status)) return [];
    return { from: decodePath(from), to, status };
  });
}

const withoutEndSlash = (path: string): string => path.replace(/\/$/, '');

/** Where the first rule that matches sends a path. */
export function redirectFor(rules: readonly Redirect[], path: string): Omit<Redirect, 'from'> | undefined {
  for (const { from, to, status } of rules) {
    const prefix = from.endsWith('*') ? from.slice(0, -1) : undefined;
    if (
      prefix === undefined ? withoutEndSlash(from) === withoutEndSlash(path) : `${path}/`.startsWith(prefix)
    )
      return { to: to.replaceAll(':splat', () => encodePath(path.slice((prefix ?? path).length))), status };
  }
  return undefined;
}
