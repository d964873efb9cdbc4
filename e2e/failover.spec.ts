import { cuttableProxy } from './support/cuttable-proxy.ts';
import { act, hashOf, MIB, randomFile, saved, tray } from './support/files.ts';
import { expect, test } from './support/fixtures.ts';
import { useEndpoints } from './support/lying-node.ts';

test('an upload and a download each outlive the endpoint that they began on', async ({
  page,
  app,
  owner,
}, info) => {
  const file = randomFile(info.outputPath('file.bin'), 8);
  const containerId = await owner.createContainer('Failover');
  const doomed = new Set(['Put', 'Get']);
  const proxies = await Promise.all(
    [0, 1, 2].map(async () => {
      const moved: Record<string, number> = {};
      const proxy = await cuttableProxy(app.endpoints[0]!, (method, count) => {
        moved[method] = (moved[method] ?? 0) + count;
        if (moved[method] > 3 * MIB && doomed.delete(method)) proxy.stop();
      });
      return proxy;
    }),
  );
  await useEndpoints(page, ...proxies.map(({ url }) => url));
  await page.goto(`/c/${containerId}`);
  await page.getByLabel('Choose files').setInputFiles(file);
  await expect(tray(page)).toContainText('Uploaded 1 file');
  expect(await hashOf((await saved(page, () => act(page, 'file.bin', 'Download'))).file)).toBe(
    await hashOf(file),
  );
  expect(doomed.size).toBe(0);
  for (const proxy of proxies) proxy.stop();
});
