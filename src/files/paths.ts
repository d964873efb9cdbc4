import { InputError } from '../lib/input.ts';

// A tree path is a `FilePath` without one leading slash, so that `/a/b` and `a/b` are one file.
// A folder's ends in a slash, and the top folder's is empty.

export const treePath = (storedPath: string): string => storedPath.replace(/^\//, '');

/** The `FilePath` that this library writes for a tree path. */
export const storedPath = (path: string): string => `/${path}`;

/** An object's tree path: from its `FilePath`, or else its `FileName`. Undefined if it has neither. */
export function pathOf(attributes: ReadonlyMap<string, string>): string | undefined {
  const stored = attributes.get('FilePath');
  return stored === undefined ? attributes.get('FileName') : treePath(stored);
}

export const isFolderPath = (path: string): boolean => path.endsWith('/');

/** The folder that holds a file or a folder. */
export const parentOf = (path: string): string => path.slice(0, path.slice(0, -1).lastIndexOf('/') + 1);

/** The last segment, without a folder's slash. It is empty for the folder in the middle of `a//b`. */
export const nameOf = (path: string): string => path.slice(parentOf(path).length).replace(/\/$/, '');

/** Reads a folder from a URL or a form, with or without its outer slashes. */
export function folderFrom(text: string): string {
  const path = treePath(text);
  return path === '' || isFolderPath(path) ? path : `${path}/`;
}

/** Each folder on the way down to this one, itself included. */
export const foldersTo = (folder: string): string[] =>
  [...folder.matchAll(/\//g)].map(({ index }) => folder.slice(0, index + 1));

/** Refuses a new name that would not come back as the same one entry. */
export function checkName(name: string): string {
  if (name.trim() === '') throw new InputError('Give it a name.');
  if (name.includes('/')) throw new InputError('A name cannot hold a slash, which separates folders.');
  if (name === '.' || name === '..')
    throw new InputError(`“${name}” cannot be a name: links and archives read it as a folder.`);
  return name;
}

/** `a/b.txt` gives `a/b (2).txt` for number 2. */
export function numberedPath(path: string, number: number): string {
  const [, stem, extension = ''] = /^(.+?)(\.(?:tar\.)?[^.\s]+)?$/s.exec(nameOf(path)) ?? [];
  return `${parentOf(path)}${stem ?? ''} (${number})${extension}${isFolderPath(path) ? '/' : ''}`;
}
