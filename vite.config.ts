import tailwindcss from '@tailwindcss/vite';
import react from '@vitejs/plugin-react';
import { defineConfig, type UserConfig } from 'vite';
import { relocatablePage } from './scripts/vite/relocatable-page.ts';
import { classicScripts } from './scripts/vite/classic-scripts.ts';

/** What the first file list needs travels in two files, which compress better than dozens. */
const FIRST_LOAD = [
  { name: 'shell', tags: ['$initial' as const], priority: 1 },
  { name: 'files', test: /(files-page|container-frame|site-button|sandbox-link)\.tsx$/ },
];

const page: UserConfig = {
  plugins: [react(), tailwindcss(), classicScripts(), relocatablePage()],
  worker: { format: 'es' },
  build: {
    modulePreload: { polyfill: false },
    reportCompressedSize: false,
    chunkSizeWarningLimit: 1200,
    rolldownOptions: { output: { codeSplitting: { groups: FIRST_LOAD } } },
  },
};

const command: UserConfig = {
  publicDir: false,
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
