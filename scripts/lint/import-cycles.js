import { existsSync, readdirSync, readFileSync, statSync } from 'node:fs';
import path from 'node:path';
import ts from 'typescript';
import { onEachImport } from './on-each-import.js';

const resolve = (file, specifier) => path.resolve(path.dirname(file), specifier);
const isOwnCode = (specifier) => /^\..*\.tsx?$/.test(specifier);

/** Each file's imports. An editor keeps the linter running, so an entry is checked against the file's time. */
const cache = new Map();

function importsOf(file) {
  const modified = statSync(file, { throwIfNoEntry: false })?.mtimeMs;
  if (modified === undefined) return [];
  if (cache.get(file)?.modified !== modified) {
    const specifiers = ts
      .preProcessFile(readFileSync(file, 'utf8'))
      .importedFiles.map((each) => each.fileName);
    cache.set(file, { modified, imports: specifiers.filter(isOwnCode).map((each) => resolve(file, each)) });
  }
  return cache.get(file).imports;
}

/** The two sibling folders that hold these files, unless one file's folder holds the other file too. */
function siblingFolders(from, to) {
  const [a, b] = [from, to].map((file) => path.dirname(file).split(path.sep));
  const depth = a.findIndex((name, index) => name !== b[index]);
  return depth < 0 || depth >= b.length
    ? []
    : [a, b].map((names) => names.slice(0, depth + 1).join(path.sep));
}

const isSource = (name) => /\.tsx?$/.test(name) && !/\.test\.|(^|[\\/])testing[\\/]/.test(name);

/** Reading a whole folder is too slow to do for each file that is linted, so the answer lasts a few seconds. */
const folderCache = new Map();
const FOLDER_CACHE_MS = 5000;

/** The siblings of a folder that it or its subfolders import. */
function siblingsImportedBy(folder) {
  if (!(folderCache.get(folder)?.expires > Date.now())) {
    const siblings = readdirSync(folder, { recursive: true })
      .filter(isSource)
      .map((name) => path.join(folder, name))
      .flatMap((file) => importsOf(file).map((target) => siblingFolders(file, target)))
      .flatMap(([from, to]) => (from === folder && existsSync(to) ? to : []));
    folderCache.set(folder, { siblings: new Set(siblings), expires: Date.now() + FOLDER_CACHE_MS });
  }
  return folderCache.get(folder).siblings;
}

/** A chain of imports from `start` to `goal`, if there is one that avoids what was `visited`. */
function chainTo(goal, start, importedBy, visited) {
  if (start === goal) return [start];
  if (visited.has(start)) return undefined;
  visited.add(start);
  for (const next of importedBy(start)) {
    const rest = chainTo(goal, next, importedBy, visited);
    if (rest) return [start, ...rest];
  }
  return undefined;
}

const namesOf = (chain) => chain.map((each) => path.basename(each)).join(' → ');

/**
 * ESLint rule: no file imports itself through others, and no folder, taken with its subfolders, through its siblings.
 * Types and `import()` count.
 */
export const noImportCycles = {
  meta: { type: 'problem', schema: [] },
  create(context) {
    const { filename } = context;
    const visited = new Set();
    return onEachImport(context, (specifier) => {
      const target = resolve(filename, specifier);
      if (!isOwnCode(specifier) || !existsSync(target)) return undefined;
      const files = chainTo(filename, target, importsOf, visited);
      if (files) return `This import closes a cycle: ${namesOf(files)}.`;
      const [from, to] = siblingFolders(filename, target);
      const folders = from && chainTo(from, to, siblingsImportedBy, new Set());
      return folders && `Folders must import each other one way, but ${namesOf([from, ...folders])}.`;
    });
  },
};
