import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import path from 'node:path';
import { networkFlags } from '../../server/testing/real-node.ts';
import { startApp } from '../support/app.ts';
import { serveLocally } from '../support/cuttable-proxy.ts';
import { type BrowserKind, pageOf } from './browser.ts';
import { firefox } from './firefox.ts';
import { shortJob } from './short-job.ts';
import { sharedOriginJob, siteJob } from './site-job.ts';
import { webkit } from './webkit.ts';

/* `npm run test:browsers [firefox] [webkit]`: the jobs below, in each of these browsers that is installed. */

const JOBS = {
  'the short main job': shortJob,
  'a stored site': siteJob,
  'a stored site on a shared origin': sharedOriginJob,
};

const tally = { passed: 0, failed: 0, skipped: 0 };

async function runIn(kind: BrowserKind, proxy: string) {
  const folder = mkdtempSync(path.join(tmpdir(), 'neofs-explorer-browser-'));
  const app = await startApp(networkFlags());
  let browser;
  try {
    browser = await kind.launch(folder, proxy);
    const page = pageOf(browser);
    for (const [name, job] of Object.entries(JOBS)) {
      const title = `${kind.name} ${browser.version}: ${name}`;
      try {
        await job({ page, app, folder, downloads: browser.downloads });
        console.log(`✓ ${title}`);
        tally.passed++;
      } catch (error) {
        const picture = path.join('test-results', `${kind.name}-${name}.png`.replaceAll(' ', '-'));
        console.log(`✗ ${title} (see ${picture})\n`, error);
        tally.failed++;
        mkdirSync('test-results', { recursive: true });
        writeFileSync(picture, await page.screenshot());
      }
    }
  } finally {
    await browser?.close();
    await app.close();
    rmSync(folder, { recursive: true, force: true, maxRetries: 10 });
  }
}

process.once('SIGINT', () => process.exit(130));
const wanted = process.argv.slice(2).map((name) => name.toLowerCase());
// Whatever a browser sends to another machine ends here.
const deadEnd = await serveLocally((_, response) => response.writeHead(403).end());
try {
  for (const kind of [firefox, webkit]) {
    if (wanted.length > 0 && !wanted.includes(kind.name.toLowerCase())) continue;
    if (!kind.missing()) await runIn(kind, new URL(deadEnd.url).host);
    else {
      console.log(`- ${kind.name} is skipped: install ${kind.missing()}`);
      tally.skipped++;
    }
  }
} catch (error) {
  console.error(error);
  tally.failed++;
}
console.log(`${tally.passed} passed, ${tally.failed} failed, ${tally.skipped} skipped`);
process.exit(tally.failed > 0 || tally.passed === 0 ? 1 : 0);
