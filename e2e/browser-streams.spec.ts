import { build } from 'vite';
import { expect, test } from './support/fixtures.ts';

test('a read that nothing holds outlives the garbage collector', async ({ page }) => {
  const lib = { entry: 'src/lib/chunk-reader.ts', formats: ['iife' as const], name: 'chunks' };
  const [bundle] = await build({ configFile: false, logLevel: 'error', build: { write: false, lib } });
  await page.evaluate(`${bundle.output[0].code};
    window.progress = { bytes: 0, ended: false };
    (async () => {
      const read = chunks.chunkReader(new Blob(Array(64).fill(new Blob([new Uint8Array(2 ** 22)]))).stream());
      for (let chunk; (chunk = await read()); ) progress.bytes += chunk.length;
      progress.ended = true;
    })();
    undefined`);
  await expect
    .poll(() => page.requestGC().then(() => page.evaluate('progress')), { intervals: [0] })
    .toEqual({ bytes: 2 ** 28, ended: true });
});
