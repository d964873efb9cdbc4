import { randomBytes } from 'node:crypto';

/** A repository holds a project's whole past, and programs that its tools run. */
export const REPOSITORY = /(^|\/)\.(git|hg|svn)(\/|$)/i;
export const SECRETS = /(^|\/)\.(env(\.[^/]*)?|ssh|npmrc|netrc|aws)(\/|$)/i;

/** A download's name until it is verified. It holds the ID of the process that writes it. */
export const TEMPORARY_NAME = /^\.neofs-pull-(\d+)-[0-9a-f]{12}$/;
export const temporaryName = (): string => `.neofs-pull-${process.pid}-${randomBytes(6).toString('hex')}`;

/** The same for names that some disks take for one. */
export const folded = (path: string): string =>
  path.normalize('NFD').toLowerCase().toUpperCase().normalize('NFD');

const NOT_ON_WINDOWS =
  /[\\:*?"<>|\p{Cc}]|[. ]$|~\d|^(con|prn|aux|nul|conin\$|conout\$|(com|lpt)[\d¹²³]) *(\.|$)/iu;

/** Why a stored path cannot be written below a folder, if it cannot. A folder's path ends in a slash. */
export function problemWithPath(path: string, platform = process.platform): string | undefined {
  const names = path.replace(/\/$/, '').split('/');
  if (names.includes('..') || path.startsWith('/')) return 'Its path leads outside the folder.';
  if (names.some((name) => name === '' || name === '.')) return 'Its path has a part that is no name.';
  if (path.includes('\0')) return 'Its name holds a zero byte.';
  if (names.some((name) => TEMPORARY_NAME.test(name))) return 'Its name is kept for unfinished downloads.';
  if (platform === 'win32' && names.some((name) => NOT_ON_WINDOWS.test(name)))
    return 'Windows cannot hold its name.';
  return undefined;
}
