import type { Page } from '@playwright/test';
import { deleteContainer } from '../src/neofs/containers/write.ts';
import { padded, sample } from '../src/thumbnails/testing/samples.ts';
import { openWays } from './latency.ts';
import { settled } from './page-work.ts';
import { limit } from './report.ts';
import { median, type Rig } from './rig.ts';
import { ROUND_TRIP_MS } from './wan.ts';

const PHOTOS = 18;
const PHOTO_BYTES = 4_700_000;

/** A JPEG of 12 megapixels, with about as much detail as a camera's. */
const ENCODE_PHOTO = `(() => {
  const canvasOf = (width, height) => Object.assign(document.createElement('canvas'), { width, height });
  const noise = new ImageData(1000, 750);
  noise.data.forEach((_, at) => (noise.data[at] = at % 4 === 3 ? 255 : 256 * Math.random()));
  const [small, large] = [canvasOf(1000, 750), canvasOf(4000, 3000)];
  small.getContext('2d').putImageData(noise, 0, 0);
  large.getContext('2d').drawImage(small, 0, 0, 4000, 3000);
  return large.toDataURL('image/jpeg', 0.7).split(',')[1];
})()`;

/** Puts the sample's Exif segment, with its preview, into another JPEG. */
function withExif(jpeg: Buffer): Buffer {
  const donor = sample('orientation-1.jpg');
  const start = donor.indexOf('Exif') - 4;
  const segment = donor.subarray(start, start + 2 + donor.readUInt16BE(start + 2));
  return Buffer.concat([jpeg.subarray(0, 2), segment, jpeg.subarray(2)]);
}

/** From the key that shows the tiles until all have their picture, by the page's own clock. */
const TIME_TILES = `new Promise((resolve) => addEventListener('keydown', () => {
  const start = performance.now();
  new MutationObserver(() => document.querySelectorAll('img[alt=Thumbnail]').length === ${PHOTOS} && resolve(performance.now() - start))
    .observe(document.body, { subtree: true, childList: true });
}, { once: true, capture: true }))`;

interface Visit {
  roundTrips: number;
  percent: number;
}

async function visitEach(page: Page, urls: string[], takeBytesDown: () => number): Promise<Visit[]> {
  await page.setViewportSize({ width: 1440, height: 900 });
  const visits: Visit[] = [];
  for (const url of urls) {
    await page.goto(url);
    await page.getByRole('grid').getByRole('link').first().waitFor();
    await settled(page);
    await page.evaluate(`void (window.tilesMs = ${TIME_TILES})`);
    takeBytesDown();
    await page.keyboard.press('t');
    const roundTrips = (await page.evaluate<number>('window.tilesMs')) / ROUND_TRIP_MS;
    await settled(page);
    visits.push({ roundTrips, percent: (100 * takeBytesDown()) / (PHOTOS * PHOTO_BYTES) });
    await page.keyboard.press('t');
    await page.getByRole('grid').waitFor();
  }
  return visits;
}

/** A folder of photos on a link of 80 ms and 200 Mbit/s, beside the same photos without previews. */
export async function thumbnailsOverWan(rig: Rig, rounds: number): Promise<void> {
  const { user } = rig;
  const bare = Buffer.from(await rig.inBrowser((page) => page.evaluate<string>(ENCODE_PHOTO)), 'base64');
  if (withExif(bare).length > PHOTO_BYTES) throw new Error(`The photo has ${bare.length} bytes.`);
  const containers: string[] = [];
  for (const photo of [withExif(bare), bare]) {
    const containerId = await user.createContainer('photos');
    containers.push(containerId);
    for (let n = 0; n < PHOTOS; n++) await user.put(containerId, `/IMG_${n}.JPG`, padded(photo, PHOTO_BYTES));
  }
  const ways = await openWays(rig);
  try {
    for (const [label, url] of Object.entries({ 'the bridge': ways.bridge, Envoy: ways.envoy })) {
      const urls = [0, 0, 1].map((index) => `${url}/c/${containers[index]}`);
      const taken: Visit[][] = [];
      for (let round = 0; round < rounds; round++)
        taken.push(await rig.inBrowser((page) => visitEach(page, urls, ways.takeBytesDown), { url }));
      const all = (visit: number, figure: keyof Visit) => taken.map((visits) => visits[visit]![figure]);
      const whole = median(all(2, 'roundTrips'));
      for (const [visit, name] of ['first', 'second'].entries()) {
        const work = `${PHOTOS} thumbnails through ${label}, ${name} visit`;
        const roundTrips = all(visit, 'roundTrips');
        limit(work, median(roundTrips), 'round trips', 15);
        limit(work, median(all(visit, 'percent')), '% of the bytes', 3);
        console.log(
          `  each round: ${roundTrips.map((each) => each.toFixed(1)).join(', ')}; ratio to whole files ${(median(roundTrips) / whole).toFixed(2)}`,
        );
      }
      console.log(
        `The same from whole files: ${whole.toFixed(1)} round trips, ${median(all(2, 'percent')).toFixed(0)}% of the bytes`,
      );
    }
  } finally {
    await Promise.all(containers.map((id) => deleteContainer(user.client, id)));
    await ways.close();
  }
}
