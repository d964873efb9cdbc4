import { readFileSync, statSync } from 'node:fs';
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

/** A chain of imports from `file` to `goal`, if there is one that avoids the `visited` files. */
function chainTo(goal, file, visited) {
  if (file === goal) return [file];
  if (visited.has(file)) return undefined;
  visited.add(file);
  for (const next of importsOf(file)) {
    const rest = chainTo(goal, next, visited);
    if (rest) return [file, ...rest];
  }
  return undefined;
}

/** ESLint rule: no file imports itself through others, not even by `import()` or for a type. */
export const noImportCycles = {
  meta: { type: 'problem', schema: [] },
  create(context) {
    const { filename } = context;
    const visited = new Set();
    return onEachImport(context, (specifier) => {
      const chain = isOwnCode(specifier) && chainTo(filename, resolve(filename, specifier), visited);
      return chain && `This import closes a cycle: ${chain.map((file) => path.basename(file)).join(' → ')}.`;
    });
  },
};
