import { fileLinks, row } from './support/files.ts';
import { expect, test } from './support/fixtures.ts';
import { hold } from './support/hold.ts';
import { shoot } from './support/shoot.ts';

test('at high latency a folder is listed beside its container, and the index stands in until the node answers', async ({
  page,
  context,
  user,
}) => {
  test.skip(!user.client.capabilities.searchV2, 'With search v1 nothing is fetched ahead');
  const containerId = await user.createContainer('Far');
  await Promise.all(['/docs/old.txt', '/docs/2026/plan.txt'].map((path) => user.put(containerId, path, 'x')));
  const devtools = await context.newCDPSession(page);
  await devtools.send('Network.enable');
  const conditions = { offline: false, latency: 80, downloadThroughput: -1, uploadThroughput: -1 };
  await devtools.send('Network.emulateNetworkConditions', conditions);

  const answerContainer = await hold(page, '**/*.ContainerService/Get');
  await Promise.all([page.waitForResponse(/SearchV2$/), page.goto(`/c/${containerId}`)]);
  answerContainer();
  await expect(row(page, 'docs')).toContainText('2 files');

  await user.put(containerId, '/docs/new.txt', 'x');
  const answerSearches = await hold(page, '**/*.ObjectService/SearchV2');
  await page.getByRole('link', { name: 'docs', exact: true }).click();
  await expect(fileLinks(page)).toHaveText(['2026', 'old.txt']);
  await row(page, 'old.txt').getByRole('checkbox').check();
  await shoot(page, 'folder-from-index');
  answerSearches();
  await expect(fileLinks(page)).toHaveText(['2026', 'new.txt', 'old.txt']);
  await expect(row(page, 'old.txt').getByRole('checkbox')).toBeChecked();
});
