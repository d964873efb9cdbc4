import path from 'node:path';
import { newUser } from '../../src/neofs/testing/user.ts';
import { staticHost } from '../support/static-host.ts';
import { viteSite } from '../support/vite-site.ts';
import { until } from './browser.ts';
import type { JobContext } from './short-job.ts';

/** A default Vite build, run from a container: paths from the root, a lazy route, seeking, queries and 404.html. */
export async function siteJob({ page, app, folder }: JobContext, explorer = app.url) {
  const user = await newUser(app.endpoints);
  const containerId = await user.createContainer('Site');
  for (const [name, content] of await viteSite(path.join(folder, 'site')))
    await user.put(containerId, name, content);

  /** Waits until a script's result in the stored page is true. Frames are entered anew, since pages replace each other. */
  const holds = (script: string) =>
    until(script, async () => {
      await page.enterFrame(2);
      return page.run(`const $ = (selector) => document.querySelector(selector); return ${script}`);
    });
  const shows = (heading: string) => holds(`$('h1').textContent === '${heading}'`);
  const press = (selector: string) =>
    holds(`(setTimeout(() => $('${selector}').click()), $('${selector}') !== null)`);

  await page.goto(`${explorer}/site/${containerId}`);
  await shows('Home');
  await holds(`$('img').naturalWidth === 480 && getComputedStyle($('h1')).color === 'rgb(1, 2, 3)'`);
  await page.run(`fetch('/tune.wav', { headers: { range: 'bytes=8-11' } })
    .then(async (answer) => (document.title = answer.status + (await answer.text())))`);
  await holds(`document.title === '206WAVE'`);
  await holds(`$('audio').duration === 300 && ($('audio').currentTime = 290)`);
  await holds(`!$('audio').seeking && Math.round($('audio').currentTime) === 290`);
  await press('button');
  await shows('Lazy /app/report');
  await holds(`getComputedStyle($('h1')).fontStyle === 'italic'`);
  await press('a');
  await shows('Документы /docs/?x=1');
  await press('a');
  await shows('Lost');
  await press('a');
  await shows('Home');
  await page.enterFrame(0);
}

/** The same on a static host, where all sites have one origin and each request must be traced to its frame. */
export async function sharedOriginJob(context: JobContext) {
  const config = () => ({ siteOrigin: sites.url });
  const [explorer, sites] = [await staticHost(context.app, config), await staticHost(context.app, config)];
  await siteJob(context, explorer.url).finally(() => [explorer.stop(), sites.stop()]);
}
