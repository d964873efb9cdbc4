import { utf8 } from '../../lib/bytes.ts';
import { numberedPath } from '../../files/paths.ts';

/** A zip keeps a name's length in 16 bits. A header holds 16 KiB, so only a lying node comes near. */
const MAX_NAME_BYTES = 60_000;

/** One step of a path, unable to leave its folder on any system. Windows also takes a backslash for a separator. */
function safeSegment(segment: string, index: number): string {
  const escapes = segment.split('\\').some((piece) => /^(\.[. ]*)?$/.test(piece));
  const plain = (escapes ? segment.replace(/[\\.]/g, '_') : segment).replaceAll('\0', '_');
  return index === 0 ? plain.replace(/^([a-z]):/i, '$1_') : plain;
}

/**
 * A name for each entry, in order, that unpacks inside the target and clashes with no other.
 * An empty object whose path ends in `/` is a folder; its name ends in `/`, or is undefined if the zip needs none.
 */
export function entryNames(entries: readonly { path: string; size: bigint }[]): (string | undefined)[] {
  const folders = new Set<string>();
  const wanted = entries.map(({ path, size }) => {
    const segments = path
      .split('/')
      .filter((segment) => segment && segment !== '.')
      .map(safeSegment);
    const isFolder = path.endsWith('/') && size === 0n;
    if (!isFolder && (path.endsWith('/') || segments.length === 0)) segments.push('unnamed');
    if (utf8(segments.join('/')).length > MAX_NAME_BYTES) segments.splice(0, Infinity, 'overlong name');
    for (let depth = isFolder ? segments.length : segments.length - 1; depth > 0; depth--)
      folders.add(segments.slice(0, depth).join('/'));
    return segments.join('/') + (isFolder ? '/' : '');
  });
  const reserved = new Set(wanted);
  const taken = new Set<string>(['/']);
  const numbering = new Map<string, number>();
  return wanted.map((name) => {
    if (name.endsWith('/')) return taken.has(name) ? undefined : (taken.add(name), name);
    let free = name;
    while (taken.has(free) || folders.has(free) || (free !== name && reserved.has(free))) {
      const number = numbering.get(name) ?? 2;
      numbering.set(name, number + 1);
      free = numberedPath(name, number);
    }
    taken.add(free);
    return free;
  });
}
