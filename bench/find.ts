import type { Page } from '@playwright/test';
import { COMMON_KEYS } from '../src/files/index/object-table.ts';
import {
  generatedAnswer,
  generatedPath,
  RARE_EVERY,
  RARE_WORD,
} from '../src/files/index/testing/generated-listing.ts';
import { forEachParallel } from '../src/lib/parallel.ts';
import { deleteContainer } from '../src/neofs/containers/write.ts';
import { ObjectService } from '../src/neofs/gen/object/service_pb.ts';
import { idRef } from '../src/neofs/messages/ids.ts';
import { connect } from '../src/neofs/network/connect.ts';
import { ROOT_FILTER } from '../src/neofs/search/terms.ts';
import { generatingProxy, withEndpoint } from './generating-proxy.ts';
import { watchMemory } from './memory.ts';
import { settled, visit, watchTasks } from './page-work.ts';
import { compare, limit } from './report.ts';
import { median, type Rig, secondsOf } from './rig.ts';

const FILLERS = 48;

/** From the typing until the list is whole, and its status bar matches. */
const TIME_SEARCH = `(count) => new Promise((resolve) => {
  let start;
  addEventListener('input', ({ timeStamp }) => (start = timeStamp), { once: true, capture: true });
  new MutationObserver(() => {
    const lines = [...document.querySelectorAll('main [role=status]')].map((each) => each.textContent);
    if (lines.some((line) => line.startsWith('From a list')) && lines.some((line) => new RegExp(count).test(line)))
      resolve(performance.now() - start);
  }).observe(document.body, { subtree: true, childList: true, characterData: true });
})`;

async function searchMs(page: Page, query: string, count: RegExp): Promise<number> {
  await page.evaluate(`void (window.timed = (${TIME_SEARCH})(${JSON.stringify(count.source)}))`);
  await page.getByRole('search').getByRole('combobox').fill(query);
  await page.keyboard.press('Enter');
  return page.evaluate<number>('timed');
}

/** The same pages one after another, decoded and dropped. */
async function bareLoop(endpoint: string, containerId: string): Promise<void> {
  const client = await connect(endpoint);
  const request = {
    containerId: idRef(containerId),
    version: 1,
    count: 1000,
    filters: [ROOT_FILTER],
    attributes: [ROOT_FILTER.key, ...COMMON_KEYS],
  };
  let cursor = '';
  do
    cursor = (await client.unary(ObjectService.method.searchV2, { ...request, cursor })).message.body!.cursor;
  while (cursor);
}

async function measure(rig: Rig, endpoint: string, containerId: string, count: number, rounds: number) {
  /** Three searches in a new browser. Sampling memory slows it, so that has a run of its own. */
  const search = (sampled: boolean) =>
    rig.inBrowser(async (page, context) => {
      if (endpoint !== rig.app.endpoints[0]) await page.addInitScript(withEndpoint(endpoint));
      const longestTask = await watchTasks(page);
      await visit(page, `/c/${containerId}/search`);
      await page.getByText('Attributes in this container').waitFor();
      await settled(page);
      const peakAboveIdle = sampled ? await watchMemory(context) : () => NaN;
      const first = await searchMs(
        page,
        RARE_WORD.slice(1),
        new RegExp(`^${Math.floor(count / RARE_EVERY)} items?$`),
      );
      const broad = await searchMs(page, 'voice', /^\d[\d,]{2,} items$/);
      const name = generatedPath(count - 2)
        .split('/')
        .at(-1)!;
      const second = await searchMs(page, `"${name.slice(2)}"`, /^1 item$/);
      return { first, second, broad, memory: peakAboveIdle(), task: longestTask() };
    });
  const taken: (Awaited<ReturnType<typeof search>> & { bare: number })[] = [];
  for (let round = 0; round < rounds; round++) {
    const bare = 1000 * (await secondsOf(() => bareLoop(endpoint, containerId)));
    taken.push({ ...(await search(false)), bare, memory: (await search(true)).memory });
  }
  const of = (name: keyof (typeof taken)[number]): number => median(taken.map((each) => each[name]));
  return {
    bare: of('bare'),
    first: of('first'),
    second: of('second'),
    broad: of('broad'),
    memory: of('memory'),
    task: of('task'),
  };
}

/** `filledId` names a container that an earlier run has filled and left, since filling takes minutes. */
export async function findOnNode(rig: Rig, count: number, rounds: number, filledId?: string): Promise<void> {
  const containerId = filledId ?? (await rig.user.createContainer('find'));
  if (!filledId)
    await forEachParallel(
      [...Array(count).keys()],
      (index) => rig.user.put(containerId, generatedPath(index), 'x'.repeat(index % 97)),
      FILLERS,
    );
  const { bare, first, second, broad, memory, task } = await measure(
    rig,
    rig.app.endpoints[0]!,
    containerId,
    count,
    rounds,
  );
  compare({
    work: `Find a word inside a name among ${count} files`,
    unit: 'ms',
    ours: first,
    peer: ['a bare loop', bare],
    bound: { atMost: 1.5 },
  });
  limit('A second search, for one file', second, 'ms', 200);
  limit('A second search, for a word in one name of seven', broad, 'ms', 200);
  limit('Peak memory above idle', memory, 'MiB', 80);
  limit('Longest main-thread task (0 is under 50)', task, 'ms', 100);
  if (!filledId) await deleteContainer(rig.user.client, containerId);
}

/** The same on a listing that a proxy makes up as it is asked for. Every other call goes to the node. */
export async function findGenerated(rig: Rig, count: number): Promise<void> {
  const proxy = await generatingProxy(rig.app.endpoints[0]!, (request) => generatedAnswer(request, count));
  const containerId = await rig.user.createContainer('generated');
  const figures = await measure(rig, proxy.url, containerId, count, 1).finally(proxy.stop);
  const { bare, first, second, broad, memory, task } = Object.fromEntries(
    Object.entries(figures).map(([name, value]) => [name, Math.round(value)]),
  );
  console.log(
    `Among ${count} generated files: the first search ${first} ms (a bare loop ${bare}); a second ${second} ms for one file and ` +
      `${broad} ms for one in seven; ${memory} MiB above idle; longest main-thread task ${task} ms`,
  );
  await deleteContainer(rig.user.client, containerId);
}
