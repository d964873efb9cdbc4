import { execFile } from 'node:child_process';
import { cpSync, existsSync, readFileSync, symlinkSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { promisify } from 'node:util';
import { gzipSync } from 'node:zlib';
import { expect, type Page } from '@playwright/test';
import { lookup } from 'mrmime';
import { build } from 'vite';
import { snippetOf } from '../../src/features/tour/snippet.ts';
import { KEY_A } from '../../src/neofs/testing/samples.ts';
import { serveLocally } from './cuttable-proxy.ts';
import { pairDemoWallet } from './demo-wallet.ts';
import { installWallets } from './injected-wallets.ts';
import { shoot } from './shoot.ts';

/* What a dApp's author does with the installed package. `consumer` is the project that it is installed in. */

const MAX_READER_BYTES = 60_000;
const TOUR_STEPS = [
  'connectWallet',
  'openSession',
  'createPrivateContainer',
  'uploadFile',
  'share',
  'readAsStranger',
];

const node = async (cwd: string, ...args: string[]) =>
  (await promisify(execFile)(process.execPath, args, { cwd, timeout: 300_000 })).stdout.trim();

/** Serves the example's build on an origin of its own. */
export const serveDapp = (consumer: string) =>
  serveLocally(({ url = '' }, response) => {
    const file = path.join(consumer, 'dapp', 'dist', url === '/' ? 'index.html' : url);
    if (!existsSync(file)) return void response.writeHead(404).end();
    response.writeHead(200, { 'content-type': lookup(file) }).end(readFileSync(file));
  });

/** Type-checks and builds the packed example, with a second page that holds the README's and the tour's code. */
export async function buildDapp(consumer: string, explorerUrl: string) {
  const installed = path.join(consumer, 'node_modules', 'neofs-explorer');
  const root = path.join(consumer, 'dapp');
  const write = (name: string, text: string) => writeFileSync(path.join(root, name), text);
  cpSync(path.join(installed, 'examples', 'dapp'), root, { recursive: true });
  symlinkSync(path.resolve('node_modules/vite'), path.join(consumer, 'node_modules', 'vite'));

  const [, readme] = /```ts\n([^`]*signIn[^`]*)```/.exec(
    readFileSync(path.join(installed, 'README.md'), 'utf8'),
  )!;
  expect(readme!.trim().split('\n').length).toBeLessThanOrEqual(10);
  write('src/readme.ts', readme!.replace('http://127.0.0.1:7070', explorerUrl));
  const script = readFileSync('src/features/tour/script.ts', 'utf8');
  for (const step of TOUR_STEPS) write(`src/${step}.ts`, snippetOf(script, step));
  write('src/tour.ts', TOUR_STEPS.map((step) => `export * from './${step}';`).join('\n'));
  write(
    'code.html',
    `<title>Code</title><button>Run</button><script type="module">
      import * as neofs from 'neofs-explorer/neofs';
      import * as wallet from 'neofs-explorer/wallet';
      import * as tour from './src/tour.ts';
      Object.assign(window, { neofs, wallet, tour });
      document.querySelector('button').onclick = () => (window.readme = import('./src/readme.ts'));
    </script>`,
  );

  const tsc = [
    path.resolve('node_modules/typescript-native/bin/tsc'),
    '--pretty',
    'false',
    '--skipDefaultLibCheck',
  ];
  expect(await node(root, ...tsc).catch(({ stdout }) => stdout)).toBe('');
  await build({
    root,
    configFile: false,
    logLevel: 'error',
    define: { 'import.meta.env.VITE_EXPLORER_URL': JSON.stringify(explorerUrl) },
    build: { rolldownOptions: { input: ['index.html', 'code.html'].map((name) => path.join(root, name)) } },
  });
}

export async function useExample(page: Page, origin: string) {
  const other = origin.replace('127.0.0.1', 'localhost');
  await page.goto(other);
  await expect(page.getByRole('alert')).toContainText(`start it with --allow-origin ${other}`);

  const scripts: string[] = [];
  page.on('request', (request) => request.url().endsWith('.js') && scripts.push(request.url()));
  await page.goto(origin);
  await expect(page.getByRole('button', { name: 'Sign in' })).toBeVisible();
  await shoot(page, 'dapp-signed-out');
  const loadedWalletConnect = () => scripts.some((url) => url.includes('/assets/dapp-'));
  expect(loadedWalletConnect()).toBe(false);
  const wallet = await pairDemoWallet(page, 'Sign in');
  expect(loadedWalletConnect()).toBe(true);
  await wallet.answer('Signature request');
  await wallet.answer('Signature request');
  await expect(page.getByText(`Signed in as ${wallet.address}`)).toBeVisible();

  await expect(page.getByText('No files yet')).toBeVisible();
  const file = { name: 'note.txt', mimeType: 'text/plain', buffer: Buffer.from('Hello from a dApp') };
  await page.getByLabel('Upload files').setInputFiles(file);
  await expect(page.getByRole('listitem')).toHaveText('note.txt17 bytesShare');
  await page.reload();
  await expect(page.getByRole('listitem')).toHaveText('note.txt17 bytesShare');

  await page.getByRole('button', { name: 'Share' }).click();
  await wallet.answer('Signature request', 'Reject');
  await expect(page.getByRole('alert')).toContainText('refused in Demo wallet');
  await page.getByRole('button', { name: 'Share' }).click();
  await wallet.answer('Signature request');
  await wallet.answer('Signature request');
  const link = await page.getByRole('link', { name: 'Shared link' }).getAttribute('href');
  await shoot(page, 'dapp-shared');

  await page.getByRole('button', { name: 'Sign out' }).click();
  await expect(page.getByRole('button', { name: 'Sign in' })).toBeVisible();
  await page.reload();
  await expect(page.getByRole('button', { name: 'Sign in' })).toBeVisible();
  await wallet.window.close();
  await page.goto(link!);
  await expect(page.getByText('Hello from a dApp')).toBeVisible();
}

export async function runPrintedCode(page: Page, origin: string, explorerUrl: string) {
  await page.goto(`${origin}/code.html`);
  const wallet = await pairDemoWallet(page, 'Run');
  const signed = async (code: string, ...answers: ('Approve' | 'Reject')[]) => {
    const result = page.evaluate(`(async (url) => { ${code} })('${explorerUrl}')`);
    for (const answer of answers) await wallet.answer('Signature request', answer);
    return result;
  };
  const readme = `await readme;
    window.client = await tour.openSession(url);
    const all = await Promise.all((await neofs.listContainers(client)).map((id) =>
      neofs.findFile(client, { containerId: id, path: '/hello.txt' })));
    return (await neofs.getFile(client, all.find(Boolean))).text();`;
  expect(await signed(readme, 'Approve', 'Approve')).toBe('Hello');

  const tour = `window.account = await tour.connectWallet(url);
    window.containerId = await tour.createPrivateContainer(client);
    await tour.uploadFile(client, containerId, new File(['hi'], 'a.txt'));
    const link = await tour.share(client, containerId, 'a.txt', url);
    const guest = await neofs.connect((await neofs.readConfig(url)).endpoints);
    const { owner, payload } = await tour.readAsStranger(guest, link);
    return [owner, new TextDecoder().decode(payload)];`;
  expect(await signed(tour, 'Approve', 'Approve')).toEqual([wallet.address, 'hi']);

  const shorten = `window.explorer = await neofs.readConfig(url);
    await (await wallet.signIn({ ...explorer, seconds: 1 })).renew();`;
  await signed(shorten, 'Approve');
  await page.waitForFunction('account.sessionEnd().getTime() + 1000 < Date.now()');
  expect(await signed('return wallet.restoreSignIn(explorer)')).toBeUndefined();
  const put = `return neofs.putFile(client, { containerId, path: '/b.txt', content: 'later' })
    .then(({ path }) => path, ({ fault }) => fault);`;
  expect(await signed(put, 'Reject')).toBe('refused');
  expect(await signed(put, 'Approve')).toBe('/b.txt');
}

export async function useBrowserWallet(page: Page, origin: string, explorerUrl: string) {
  const person = await installWallets(page);
  await page.goto(`${origin}/code.html`);
  const outcome = await page.evaluate(`(async () => {
    const explorer = await neofs.readConfig('${explorerUrl}');
    const asked = [];
    const beforePrompt = ({ type, reason = type }) => (asked.push(reason), reason !== 'wider');
    const options = { ...explorer, permissions: ['read', 'upload', 'manage'], beforePrompt };
    const [{ address, identity }] = await Promise.all([wallet.signIn(options), wallet.signIn(options)]);
    const client = await neofs.connect(explorer.endpoints, { identity });
    const containerId = await tour.createPrivateContainer(client);
    await neofs.putFile(client, { containerId, path: 'a', content: 'a' });
    const { owner } = await neofs.findFile(client, { containerId, path: 'a' });
    const deleting = await neofs.deleteContainer(client, containerId).catch(({ fault }) => fault);
    const usedWalletConnect = performance.getEntriesByType('resource').some(({ name }) => name.includes('/dapp-'));
    return { owners: [address, owner], asked, deleting, usedWalletConnect };
  })()`);
  expect([outcome, person.prompts]).toEqual([
    {
      owners: [KEY_A.address, KEY_A.address],
      asked: ['sign-in', 'header', 'wider'],
      deleting: 'cancelled',
      usedWalletConnect: false,
    },
    2,
  ]);
}

/** Counts every chunk, also those that load only for older nodes. */
export async function expectSmallReader(consumer: string) {
  const input = path.join(consumer, 'reader.js');
  writeFileSync(
    input,
    `import { connect, readObject } from 'neofs-explorer/neofs';
     console.log(await readObject(await connect(location.origin), history.state));`,
  );
  const options = { write: false, rolldownOptions: { input } };
  const { output } = await build({ root: consumer, configFile: false, logLevel: 'error', build: options });
  const bytes = output.reduce((sum, { code }) => sum + gzipSync(code).length, 0);
  console.log(`A program that connects and reads: ${bytes} bytes of gzipped JavaScript`);
  expect(bytes).toBeLessThanOrEqual(MAX_READER_BYTES);
  const modules = output.flatMap(({ moduleIds }) => moduleIds).join('\n');
  expect(modules).toContain('dist-lib/library/network.js');
  expect(modules).not.toMatch(/dist-lib\/node\/|node:|browser-external/);
}

/** The program has to end by itself, which shows that `close` leaves nothing running. */
export async function useSandboxes(consumer: string) {
  const program = `import assert from 'node:assert/strict';
    import { existsSync } from 'node:fs';
    import * as neofs from 'neofs-explorer/neofs';
    import { startSandbox } from 'neofs-explorer/sandbox';
    import { unlockNep2 } from 'neofs-explorer/wallet';

    const [one, old] = await Promise.all([startSandbox(), startSandbox({ profile: '0.44' })]);
    const [client, oldClient] = await Promise.all([one, old].map(({ endpoint }) => neofs.connect(endpoint)));
    assert.deepEqual([client.capabilities.searchV2, oldClient.capabilities.searchV2], [true, false]);
    const { epoch } = await one.state();
    await one.advanceEpoch(3);
    assert.equal((await neofs.getNetworkInfo(client)).epoch, BigInt(epoch + 3));
    await one.credit(client.account, 5n);
    assert.equal((await neofs.getBalance(client, client.account)).value, 5n);
    await one.configure({ maxObjectSize: 1024 });
    const file = { containerId: await neofs.createContainer(client, { kind: 'private', policy: 'REP 1' }), path: '/a' };
    await neofs.putFile(client, { ...file, content: new Uint8Array(3000) });
    await one.injectFault({ method: 'ObjectService/Get', count: 9, effect: 'corrupt' });
    await assert.rejects(neofs.getFile(client, file), neofs.VerificationError);
    await one.clearFaults();
    await assert.rejects(one.advanceEpoch(-1), /advanceEpoch: count/);
    await assert.rejects(unlockNep2(5, ''), neofs.InputError);
    console.log(String((await neofs.getFile(client, file)).size));
    await Promise.all([one.close(), one.close(), old.close()]);
    assert.ok(!existsSync(one.dataDir));`;
  expect(await node(consumer, '--input-type=module', '-e', program)).toBe('3000');
}
