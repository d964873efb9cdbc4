import { distance } from 'fastest-levenshtein';

const MAX_COMPARED = 64;

const plain = (name: string): string =>
  name
    .toLowerCase()
    .replace(/[\s_-]/g, '')
    .slice(0, MAX_COMPARED);

/** The name that is most like what was written. With `onlyClose`, at least half of it must be the same. */
export function nearest(written: string, names: readonly string[], onlyClose = false): string | undefined {
  const wanted = plain(written);
  const [best] = names
    .map((name) => ({
      name,
      unlike: distance(wanted, plain(name)) / Math.max(wanted.length, plain(name).length, 1),
    }))
    .sort((a, b) => a.unlike - b.unlike);
  return best && (!onlyClose || best.unlike <= 0.5) ? best.name : undefined;
}

/** A sentence to follow an error, with its leading space. It is empty if nothing is meant. */
export const didYouMean = (meant: string | undefined): string => (meant ? ` Did you mean “${meant}”?` : '');
