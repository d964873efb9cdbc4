import { fromBinary, toBinary } from '@bufbuild/protobuf';
import type { Page } from '@playwright/test';
import { generatedAnswer, generatedPath } from '../src/files/index/testing/generated-listing.ts';
import { forEachParallel } from '../src/lib/parallel.ts';
import { deleteContainer } from '../src/neofs/containers/write.ts';
import { SearchV2RequestSchema, SearchV2ResponseSchema } from '../src/neofs/gen/object/service_pb.ts';
import { idBytes } from '../src/neofs/messages/ids.ts';
import { generatingProxy, withEndpoint } from './generating-proxy.ts';
import { visit } from './page-work.ts';
import { limit } from './report.ts';
import type { Rig } from './rig.ts';

/** So long that the processor's share hardly counts. */
const ROUND_TRIP_MS = 2000;
const STORED = 20;

/** Promises of the times at which the first rows and the first counts stood in the page. */
const NOTE_TIMES = `const timeOf = (selector) => new Promise((resolve) =>
    new MutationObserver(() => document.querySelector(selector) && resolve(performance.now()))
      .observe(document, { subtree: true, childList: true }));
  window.seen = { rows: timeOf('[role=grid] a'), counts: timeOf('[aria-label=Attributes] button[title^=Place]') }`;

async function roundTripsUntil(page: Page, route: string, what: 'rows' | 'counts'): Promise<number> {
  await visit(page, route);
  const shownAt = await page.evaluate(`seen.${what}`);
  const askedAt = await page.evaluate(
    `performance.getEntriesByType('resource').find(({ name }) => name.endsWith('/SearchV2')).startTime`,
  );
  return (Number(shownAt) - Number(askedAt)) / ROUND_TRIP_MS;
}

/**
 * How long the search page's first counts take, beside the first rows of the top folder. A proxy makes up the listing
 * by ID. A header cannot be made up, so the first files in it are really stored, and all other calls go to the node.
 */
export async function findAttributes(rig: Rig, count: number): Promise<void> {
  const containerId = await rig.user.createContainer('attributes');
  const ids: string[] = [];
  const pathAt = (at: number): string => generatedPath(at * 4999);
  await forEachParallel(
    [...Array(STORED).keys()],
    async (at) => (ids[at] = await rig.user.put(containerId, pathAt(at), 'x', { Place: `Place ${at % 3}` })),
  );
  function answer(request: Uint8Array): Uint8Array | undefined {
    const { filters, attributes, cursor } = fromBinary(SearchV2RequestSchema, request).body!;
    if (filters[0]?.key !== '$Object:ROOT') return undefined;
    const page = fromBinary(SearchV2ResponseSchema, generatedAnswer(request, count));
    for (const [at, row] of page.body!.result.slice(0, cursor ? 0 : STORED).entries()) {
      row.id!.value = idBytes(ids[at]!);
      row.attributes = row.attributes.map((value, column) =>
        attributes[column] === 'FilePath' ? pathAt(at) : value,
      );
    }
    return toBinary(SearchV2ResponseSchema, page);
  }
  const proxy = await generatingProxy(rig.app.endpoints[0]!, answer, ROUND_TRIP_MS);
  const measure = (route: string, what: 'rows' | 'counts') =>
    rig.inBrowser(async (page) => {
      await page.addInitScript(`${withEndpoint(proxy.url)}; ${NOTE_TIMES}`);
      return roundTripsUntil(page, `/c/${containerId}${route}`, what);
    });
  try {
    const rows = await measure('', 'rows');
    const counts = await measure('/search', 'counts');
    console.log(
      `Round trips from the first search: ${rows.toFixed(1)} to the rows, ${counts.toFixed(1)} to the counts`,
    );
    limit(
      `The first counts of attributes among ${count} files, after the rows`,
      counts - rows,
      'round trips',
      3,
    );
  } finally {
    await proxy.stop();
  }
  await deleteContainer(rig.user.client, containerId);
}
