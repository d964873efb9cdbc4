import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import path from 'node:path';
import { Linter } from 'eslint';
import { expect, onTestFinished, test } from 'vitest';
import { noImportCycles } from './import-cycles.js';

/** What the rule says of `a/one.ts`, which imports `b/one.ts`, beside these other files. */
function lint(others) {
  const cwd = mkdtempSync(path.join(tmpdir(), 'import-cycles-'));
  onTestFinished(() => rmSync(cwd, { recursive: true }));
  const files = { 'a/one.ts': "import '../b/one.ts';", 'a/two.ts': '', 'b/one.ts': '', ...others };
  for (const [name, text] of Object.entries(files)) {
    mkdirSync(path.dirname(path.join(cwd, name)), { recursive: true });
    writeFileSync(path.join(cwd, name), text);
  }
  const plugins = { project: { rules: { cycles: noImportCycles } } };
  const config = { files: ['**/*.ts'], plugins, rules: { 'project/cycles': 'error' } };
  return new Linter({ cwd })
    .verify(files['a/one.ts'], config, path.join(cwd, 'a/one.ts'))
    .map(({ message }) => message);
}

test.each([
  ['another file', { 'b/two.ts': "import '../a/two.ts';" }, 'a → b → a'],
  ['a type in a subfolder', { 'b/c/one.ts': "import type { T } from '../../a/two.ts';" }, 'a → b → a'],
  [
    'a third folder and import()',
    { 'b/two.ts': "import '../c/one.ts';", 'c/one.ts': "await import('../a/two.ts');" },
    'a → b → c → a',
  ],
])('a folder may not be imported back through %s', (_, others, chain) => {
  expect(lint(others)).toEqual([`Folders must import each other one way, but ${chain}.`]);
});

test('a file may not be imported back', () => {
  expect(lint({ 'b/one.ts': "import '../a/one.ts';" })).toEqual([
    'This import closes a cycle: one.ts → one.ts.',
  ]);
});

test('tests and their helpers may import any folder', () => {
  const others = { 'b/one.test.ts': "import '../a/two.ts';", 'b/testing/one.ts': "import '../../a/two.ts';" };
  expect(lint(others)).toEqual([]);
});
