import { readFileSync } from 'node:fs';
import path from 'node:path';
import { gzipSync } from 'node:zlib';
import { fileLinks, row } from './support/files.ts';
import { expect, test } from './support/fixtures.ts';
import { gate } from './support/hold.ts';

const BUDGET = { firstRows: 230_000, idle: 290_000 };

test('a top folder with subfolders loads within its budget, and scans its container once', async ({
  page,
  context,
  user,
}) => {
  test.skip(!user.client.capabilities.searchV2, 'Older nodes load their own code besides');
  const containerId = await user.createContainer('Budget');
  await Promise.all([
    ...['/a.txt', '/docs/b.txt', '/docs/2026/c.txt', '/photos/d.jpg'].map((file) =>
      user.put(containerId, file, 'x'),
    ),
    user.putRaw(containerId, { FileName: 'no path.txt' }, 'x'),
  ]);
  const scripts = new Set<string>();
  const loaded = () =>
    [...scripts].reduce((sum, file) => sum + gzipSync(readFileSync(path.join('dist', file))).length, 0);
  const [answers, laterScripts] = [gate(), gate()];
  let scriptsWait = Promise.resolve();
  let scans = 0;
  await context.route('**/*.js', async (route) => {
    scripts.add(new URL(route.request().url()).pathname);
    await scriptsWait;
    await route.continue();
  });
  await context.route('**/SearchV2', async (route) => {
    const terms = route.request().postDataBuffer()!.toString('latin1');
    // A scan has one filter, and so names its key twice: there, and first among the attributes.
    if (terms.split('$Object:ROOT').length === 3 && terms.includes('FilePath')) scans++;
    await answers.opened;
    await route.continue();
  });

  // The rows must come from the scripts that were asked for before the node answered.
  await page.goto(`/c/${containerId}`);
  await expect(page.getByRole('button', { name: 'Upload', exact: true })).toBeVisible();
  const firstRows = loaded();
  scriptsWait = laterScripts.opened;
  answers.open();
  await expect(fileLinks(page)).toHaveText(['docs', 'photos', 'a.txt']);

  laterScripts.open();
  await expect(row(page, 'docs')).toContainText('2 files');
  await expect(fileLinks(page)).toHaveText(['docs', 'photos', 'a.txt', 'no path.txt']);
  await page.waitForLoadState('networkidle');
  const idle = loaded();
  console.log(
    `Gzipped JavaScript: ${firstRows} bytes until the first rows, ${idle} until idle: ${[...scripts].join(' ')}`,
  );
  expect(firstRows).toBeLessThanOrEqual(BUDGET.firstRows);
  expect(idle).toBeLessThanOrEqual(BUDGET.idle);
  expect(scans).toBe(1);
});
