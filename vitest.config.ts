import { readdirSync, readFileSync } from 'node:fs';
import path from 'node:path';
import { defineConfig } from 'vitest/config';

const root = import.meta.dirname;
const files = ['src', 'server', 'scripts'].flatMap((folder) =>
  readdirSync(path.join(root, folder), { recursive: true, encoding: 'utf8' })
    .filter((name) => /\.test\.(tsx?|js)$/.test(name))
    .map((name) => `${folder}/${name.replaceAll(path.sep, '/')}`),
);

/**
 * Loading the modules anew for each file would take longer than most tests do, so files share a process.
 * One that replaces a module or a global gets a process of its own.
 */
const standsAlone = (file: string) =>
  /vi\.(mock|stubGlobal)\(/.test(readFileSync(path.join(root, file), 'utf8'));

export default defineConfig({
  test: {
    projects: [
      {
        extends: true,
        test: { name: 'shared', isolate: false, include: files.filter((file) => !standsAlone(file)) },
      },
      { extends: true, test: { name: 'alone', include: files.filter(standsAlone) } },
    ],
    setupFiles: ['scripts/testing/setup.ts'],
    // Collecting garbage takes less time with a larger young heap, and without threads for which no core is free.
    execArgv: ['--max-semi-space-size=64', '--min-semi-space-size=64', '--single-threaded-gc'],
    // These limits only end a hung test; they say nothing about speed.
    testTimeout: 120_000,
    hookTimeout: 120_000,
    // Three workers keep two cores busy while some tests wait. Tests that stop real nodes cannot share them.
    maxWorkers: process.env.NEOFS_NODE_CONTROL ? 1 : 3,
  },
});
