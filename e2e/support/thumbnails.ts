import type { Locator, Page } from '@playwright/test';

export const thumbnails = (within: Page | Locator) => within.getByRole('img', { name: 'Thumbnail' });

/** Counts the page's calls that read a payload, and the bytes of their answers. */
export async function countReads(page: Page) {
  const reads = { calls: 0, bytes: 0 };
  const ids = new Set<string>();
  const devtools = await page.context().newCDPSession(page);
  devtools.on('Network.requestWillBeSent', ({ requestId, request }) => {
    if (request.method !== 'POST' || !/ObjectService\/Get(Range)?$/.test(request.url)) return;
    ids.add(requestId);
    reads.calls++;
  });
  devtools.on('Network.dataReceived', ({ requestId, dataLength }) => {
    if (ids.has(requestId)) reads.bytes += dataLength;
  });
  await devtools.send('Network.enable', { maxTotalBufferSize: 0 });
  /** What was read since the last call of this. */
  return () => {
    const since = { ...reads };
    Object.assign(reads, { calls: 0, bytes: 0 });
    return since;
  };
}
