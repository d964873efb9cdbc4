import tailwindcss from '@tailwindcss/vite';
import react from '@vitejs/plugin-react';
import { defineConfig, type UserConfig } from 'vite';
import { relocatablePage } from './scripts/vite/relocatable-page.ts';
import { classicScripts } from './scripts/vite/classic-scripts.ts';

const COMMON = [
  /src\/ui\/(file-button|pager|save-file)\./,
  /src\/files\/(attributes|picked-file|listing\/(look-up|trash))\./,
  /src\/downloads\/service-worker\/messages\./,
  /src\/wallet\/sessions\/approvals\./,
  /src\/(shared\/errors\/add-funds|neofs\/containers\/unpaid)\./,
];

/** A module, with all that it imports, goes to the first of these files that takes it. The rest are split by use. */
const CHUNKS = [
  // What the first file list needs travels in two files, which compress better than dozens.
  { name: 'shell', tags: ['$initial' as const] },
  {
    name: 'files',
    test: /(files-page|folder-prefetch|container-frame|search-field|site-button|sandbox-link)\.tsx$/,
  },
  // The index's worker and the downloads' are both spoken to through these.
  { name: 'worker-calls', test: /service-worker\/(rpc|signing-for-worker)\.ts$/ },
  // What transfers share with other views stands apart, so that a preview does not load the engine.
  { name: 'icons', test: /lucide-react/ },
  {
    name: 'objects',
    test: /src\/(neofs\/objects\/(read|send-payload|split-chain|stream)|neofs\/lifecycle\/remove|lib\/pacer)\.ts$/,
  },
  { name: 'common', test: (id: string) => COMMON.some((pattern) => pattern.test(id)) },
  // The grpc-web package comes with the code that calls through it, so no change to a container waits for it.
  { name: 'container-changes', test: /(containers\/write|by-package)\.ts$/ },
  { name: 'transfers', test: /src\/(shared\/transfers\/transfer-queue\.ts|features\/tray\/tray\.tsx)$/ },
].map((group, index, all) => ({ ...group, priority: all.length - index }));

/** The first script lists all the others. A piece that views share has only the name of one of its modules, so it goes without. */
const chunkFileNames = ({ name, isDynamicEntry }: { name: string; isDynamicEntry: boolean }): string =>
  isDynamicEntry || CHUNKS.some((group) => group.name === name)
    ? 'assets/[name]-[hash].js'
    : 'assets/[hash].js';

/** On a slow machine the bundler would print a table of its plug-ins' times. */
const QUIET = { bundlerTimings: false };

const page: UserConfig = {
  plugins: [react(), tailwindcss(), classicScripts(), relocatablePage()],
  worker: { format: 'es', rolldownOptions: { checks: QUIET } },
  build: {
    modulePreload: { polyfill: false },
    reportCompressedSize: false,
    chunkSizeWarningLimit: 1200,
    rolldownOptions: { output: { chunkFileNames, codeSplitting: { groups: CHUNKS } }, checks: QUIET },
  },
};

const command: UserConfig = {
  publicDir: false,
  // Loading these packages' many modules one by one would take longer than a short push.
  ssr: { noExternal: [/^@(bufbuild|noble|scure)\//, 'valibot'] },
  build: {
    outDir: 'dist-node',
    target: 'node20',
    // Code finds the package's files one folder up, so every chunk stays at the top.
    rolldownOptions: {
      input: { main: 'server/main.ts', sandbox: 'server/start-sandbox.ts' },
      output: { chunkFileNames: '[name]-[hash].js' },
      checks: { ineffectiveDynamicImport: false },
    },
  },
};

export default defineConfig(({ isSsrBuild }) => ({
  cacheDir: '.cache/vite',
  ...(isSsrBuild ? command : page),
}));
