import { utf8 } from '../../lib/bytes.ts';

/** What ext4, APFS and NTFS all allow in one name. */
const MAX_NAME_BYTES = 255;
/** macOS allows 1,024 in a path, and the folder that the zip is unpacked in needs some of them. */
const MAX_FOLDER_BYTES = 640;
const MAX_EXTENSION_CHARACTERS = 16;
const REFUSED_BY_WINDOWS = /[<>:"|?*\\\p{Cc}]|[. ](?=[. ]*$)/gu;
const WINDOWS_DEVICE = /^(con|prn|aux|nul|conin\$|conout\$|(?:com|lpt)[\d¹²³])(?= *(\.|$))/i;

/** Names that Windows or macOS takes for one have the same key. */
const keyOf = (name: string): string => name.normalize('NFD').toUpperCase().toLowerCase();

/** Some file systems store a name decomposed, which makes it longer. */
const fits = (name: string): boolean =>
  utf8(name).length <= MAX_NAME_BYTES && name.normalize('NFD').length <= MAX_NAME_BYTES;

/** One step of a path as every system can store it. A long one loses the end of its stem. */
function portableName(name: string, number = 1): string {
  const found = /(?<=.)\.(?:tar\.)?[^.\s]+$/s.exec(name.slice(-MAX_EXTENSION_CHARACTERS))?.[0] ?? '';
  const ending = (number > 1 ? ` (${number})` : '') + found;
  const stem = [...name.slice(0, name.length - found.length)].slice(0, MAX_NAME_BYTES);
  for (; ; stem.pop()) {
    const safe = (stem.join('') + ending).replace(REFUSED_BY_WINDOWS, '_').replace(WINDOWS_DEVICE, '$1_');
    if (fits(safe)) return safe;
  }
}

class Folder {
  readonly subfolders = new Map<string, Folder>();
  listed = false;
  readonly #taken = new Set<string>();
  readonly #nextNumber = new Map<string, number>();

  constructor(readonly path: string) {}

  /** The name itself, if nothing here has it yet. */
  claim(name: string): string | undefined {
    const key = keyOf(name);
    if (this.#taken.has(key)) return undefined;
    this.#taken.add(key);
    return this.path + name;
  }

  claimNumbered(name: string): string {
    const key = keyOf(portableName(name));
    for (let number = this.#nextNumber.get(key) ?? 1; ; number++) {
      this.#nextNumber.set(key, number + 1);
      const claimed = this.claim(portableName(name, number));
      if (claimed) return claimed;
    }
  }

  /** What lies too deep stays in the last folder that fits. */
  subfolder(name: string): Folder {
    let found = this.subfolders.get(name);
    if (!found) {
      if (utf8(this.path + portableName(name)).length > MAX_FOLDER_BYTES) return this;
      found = new Folder(`${this.claimNumbered(name)}/`);
      this.subfolders.set(name, found);
    }
    return found;
  }
}

/**
 * A name for each entry, in order, that unpacks inside the target on Windows, macOS and Linux, and clashes with no
 * other. An empty object whose path ends in `/` is a folder; its name ends in `/`, or is undefined if the zip needs none.
 */
export function entryNames(entries: readonly { path: string; size: bigint }[]): (string | undefined)[] {
  const top = new Folder('');
  top.listed = true;
  const places = entries.map(({ path, size }) => {
    const steps = path.split('/').filter((step) => step && step !== '.');
    const name = path.endsWith('/') ? (size === 0n ? undefined : 'unnamed') : (steps.pop() ?? 'unnamed');
    return { name, folder: steps.reduce((parent, step) => parent.subfolder(step), top) };
  });
  // A file whose name needs no change has the first right to it.
  const unchanged = places.map(({ name, folder }) =>
    name && portableName(name) === name ? folder.claim(name) : undefined,
  );
  return places.map(({ name, folder }, index) => {
    if (name) return unchanged[index] ?? folder.claimNumbered(name);
    if (folder.listed) return undefined;
    folder.listed = true;
    return folder.path;
  });
}
