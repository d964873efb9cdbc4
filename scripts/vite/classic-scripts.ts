import { build, type Plugin, type Rolldown } from 'vite';

/** A worker controls only what lies under its own folder, so these sit beside `index.html`, under names that never change. */
const ENTRIES = {
  'service-worker.js': 'src/downloads/service-worker/main.ts',
  'site-worker.js': 'src/site-origin/worker.ts',
  'site-host.js': 'src/site-origin/host.ts',
};

/** One classic script: not every browser runs a module as a service worker. */
async function bundle(input: string): Promise<string> {
  const { output } = (await build({
    configFile: false,
    // Its warnings are about the loader of split chunks, which one script never calls.
    logLevel: 'error',
    publicDir: false,
    build: { write: false, modulePreload: false, rolldownOptions: { input, output: { format: 'iife' } } },
  })) as Rolldown.RolldownOutput;
  return output[0].code;
}

export const classicScripts = (): Plugin => ({
  name: 'classic-scripts',
  async generateBundle() {
    for (const [fileName, entry] of Object.entries(ENTRIES))
      this.emitFile({ type: 'asset', fileName, source: await bundle(entry) });
  },
  configureServer({ middlewares }) {
    for (const [fileName, entry] of Object.entries(ENTRIES))
      middlewares.use(`/${fileName}`, (_, response, next) => {
        bundle(entry).then((code) => response.setHeader('content-type', 'text/javascript').end(code), next);
      });
  },
});
