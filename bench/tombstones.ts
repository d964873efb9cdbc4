import { deleteContainer } from '../src/neofs/containers/write.ts';
import { fieldBytes } from '../src/neofs/messages/encoding.ts';
import { getNetworkInfo } from '../src/neofs/network/info.ts';
import { folderMarks } from '../src/neofs/search/gc-backlog.ts';
import { EPOCH_KEY } from '../src/neofs/search/terms.ts';
import { FOLDERS_KEY } from '../src/neofs/search/tombstones.ts';
import { generatedTombstones } from '../src/neofs/testing/generated-tombstones.ts';
import { generatingProxy, withEndpoint } from './generating-proxy.ts';
import { NOTE_FIRST_ROW } from './latency-jobs.ts';
import { settled } from './page-work.ts';
import { limit } from './report.ts';
import { inTurns, type Rig } from './rig.ts';
import { ROUND_TRIP_MS, wanLinks } from './wan.ts';

const FILES = 30;

/** How much later a folder's first rows come on a wide-area link, when its container holds `count` live tombstones. */
export async function amongTombstones(rig: Rig, count: number, rounds: number): Promise<void> {
  const { client, createContainer, put } = rig.user;
  const containerId = await createContainer('tombstones');
  for (let index = 0; index < FILES; index++) await put(containerId, `/kept/${index}.txt`, 'x');
  const { epoch } = await getNetworkInfo(client);
  const values = { [EPOCH_KEY]: String(epoch), [FOLDERS_KEY]: folderMarks('/deleted/a.txt').join() };
  let total = 0;
  // Making a page up takes longer than a node needs to read one.
  const pages = new Map<string, Uint8Array | undefined>();
  const proxy = await generatingProxy(rig.app.endpoints[0]!, (request) => {
    const key = `${total} ${String(fieldBytes(request, 1))}`;
    if (!pages.has(key)) pages.set(key, generatedTombstones(request, total, values));
    return pages.get(key);
  });
  const links = wanLinks();
  const port = await links.to(Number(new URL(proxy.url).port));
  try {
    await rig.inBrowser(async (page) => {
      await page.addInitScript(NOTE_FIRST_ROW);
      await page.addInitScript(withEndpoint(`http://127.0.0.1:${port}`));
      const loadAmong = (tombstones: number) => async () => {
        await settled(page);
        total = tombstones;
        await page.goto(`${rig.app.url}/c/${containerId}?path=kept%2F`);
        const took = await page.evaluate<number>('window.firstRowAt');
        await page.goto('about:blank');
        return took / ROUND_TRIP_MS;
      };
      // The first visit fills the browser's caches.
      await loadAmong(count)();
      const { none, many } = await inTurns(rounds, { none: loadAmong(0), many: loadAmong(count) });
      limit(
        `First rows among ${count} tombstones (${none.toFixed(1)} among none)`,
        many - none,
        'more round trips',
        1,
      );
    });
  } finally {
    await Promise.all([proxy.stop(), links.close(), deleteContainer(client, containerId)]);
  }
}
