import { execFile } from 'node:child_process';
import { randomBytes } from 'node:crypto';
import path from 'node:path';
import { promisify } from 'node:util';
import { expect, type Page } from '@playwright/test';
import { contentsOf, write } from '../../server/copy/testing/folders.ts';
import { clusterFlags, switchesOf } from '../../server/testing/test-cluster.ts';
import { createContainer } from '../../src/neofs/containers/write.ts';
import { parsePolicy } from '../../src/neofs/policy/parse.ts';
import { newUser } from '../../src/neofs/testing/user.ts';
import { startApp } from './app.ts';
import { viteSite } from './vite-site.ts';

const ODD_NAMES = [
  ' a b ',
  '100% #?&.txt',
  'back\\slash',
  'line\nbreak',
  '日本語/😀',
  '-rf',
  'Case',
  'case',
  'caf\u00e9',
  'cafe\u0301',
];

/** The installed command and library on six nodes: first with all of them, and then with one stopped. */
export async function pushAndPull(page: Page, consumer: string, command: string) {
  const app = await startApp(clusterFlags(), { command });
  const switches = await switchesOf(app);
  const user = await newUser(app.endpoints);
  const containerId = await createContainer(user.client, {
    attributes: [{ key: 'Name', value: 'Site' }],
    basicAcl: 0x1fbf8cff,
    policy: parsePolicy('REP 2'),
  });
  const env = { ...process.env, NEOFS_KEY: user.wif, XDG_DATA_HOME: path.join(consumer, 'data') };
  const node = async (...args: string[]) =>
    (await promisify(execFile)(process.execPath, args, { cwd: consumer, env })).stdout;
  const nodes = [app.grpc, ...app.endpoints.slice(1)].flatMap((each) => ['--node', each]);
  const copy = async (...args: string[]) => JSON.parse(await node(command, ...args, ...nodes, '--json'));
  const [odd, back] = ['odd', 'back'].map((name) => path.join(consumer, name));
  try {
    await viteSite(path.join(consumer, 'site'));
    const { site } = await copy('push', 'site/dist', containerId);
    await page.goto(app.url + new URL(site.url).pathname);
    const frame = page.getByTitle('Site').contentFrame().getByTitle('Stored page').contentFrame();
    await expect(frame.getByRole('heading')).toHaveCSS('color', 'rgb(1, 2, 3)');
    await frame.getByRole('button', { name: 'Report' }).click();
    await expect(frame.getByRole('heading')).toHaveText('Lazy /app/report');
    await page.goto('about:blank');

    // It has to end by itself, with its connection still open.
    const program = `import { connect, getFile } from 'neofs-explorer/neofs';
      const client = await connect('grpc://${app.grpc.replace('grpc://', '')}');
      console.log(await (await getFile(client, { containerId: '${containerId}', path: '/more.css' })).text());`;
    expect(await node('--input-type=module', '-e', program)).toBe('h1 { color: rgb(1, 2, 3) }\n');

    for (const stopped of [[], [5]]) {
      await switches.stop(stopped);
      write(odd, Object.fromEntries(ODD_NAMES.map((name) => [name, `${name} ${stopped.length}`])));
      write(odd, { large: randomBytes(2_500_000) });
      expect((await copy('push', 'odd', containerId, '--folder', 'odd')).copied).toHaveLength(
        ODD_NAMES.length + 1,
      );
      await copy('pull', containerId, 'back', '--folder', 'odd');
      expect(contentsOf(back)).toEqual(contentsOf(odd));
    }
    expect((await copy('push', 'site/dist', containerId)).copied).toEqual([]);
  } finally {
    await switches.startAll();
    await app.close();
  }
}
