import { rmSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { build } from 'vite';
import { fail, fingerprint, isBuilt, markBuilt, root, succeeds, tool } from './steps.js';

const folder = path.join(root, 'dist-lib');
const SIGN_CLIENT = path.join(folder, 'wallet', 'walletconnect', 'sign-client.js');

/**
 * WalletConnect's packages bring about a hundred others, which everyone who installs the command would have to fetch.
 * So they are bundled into the one module that imports them.
 */
async function inlineWalletConnect() {
  const [{ output }] = await build({
    root,
    configFile: false,
    logLevel: 'error',
    publicDir: false,
    define: { 'process.env.NODE_ENV': '"production"' },
    build: {
      write: false,
      lib: { entry: SIGN_CLIENT, formats: ['es'] },
      rolldownOptions: {
        external: (id, importer) => importer === SIGN_CLIENT.replaceAll('\\', '/') && id.startsWith('.'),
        makeAbsoluteExternalsRelative: false,
        output: { codeSplitting: false },
      },
    },
  });
  writeFileSync(SIGN_CLIENT, output[0].code);
}

/** Writes `dist-lib`, a module for each source file, so that a bundler keeps only what a program uses. */
export async function buildLibrary() {
  // npm prepares a package from git twice: when it installs its tools, and when it packs it.
  const inputs = fingerprint();
  if (isBuilt('dist-lib', inputs)) return;
  rmSync(folder, { recursive: true, force: true });
  if (!succeeds(process.execPath, [tool('typescript-native', 'tsc'), '--project', 'tsconfig.lib.json']))
    fail('The library could not be built.');
  await inlineWalletConnect();
  markBuilt('dist-lib', inputs);
}
