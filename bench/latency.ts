import { rmSync } from 'node:fs';
import path from 'node:path';
import type { Page } from '@playwright/test';
import { startApp } from '../e2e/support/app.ts';
import { cliAs, hasCli } from '../e2e/support/cli.ts';
import { deployWithEnvoy, SUB_PATH } from '../e2e/support/deployment.ts';
import { randomFile, tray } from '../e2e/support/files.ts';
import { deleteContainer } from '../src/neofs/containers/write.ts';
import { bareJobs, clickLink, fillTree, JOBS, listSeconds, pageJobs, type Seconds } from './latency-jobs.ts';
import { downloadSeconds, settled, uploadSeconds, visit } from './page-work.ts';
import { compare } from './report.ts';
import { inTurns, median, type Rig, secondsOf } from './rig.ts';
import { WAN_MIB_PER_SECOND, ROUND_TRIP_MS, wanLinks } from './wan.ts';

const NAME = 'far.bin';
const QUIET = ['--no-progress', '--timeout', '30m'];

const roundTrips = (seconds: number | undefined): string =>
  seconds === undefined ? '-' : ((seconds * 1000) / ROUND_TRIP_MS).toFixed(1);

/** The ways from the page to a node that lies at the far end of a link. */
export async function openWays(rig: Rig) {
  const links = wanLinks();
  const nodePort = Number(rig.app.grpc.split(':')[1]);
  const ports = await Promise.all([0, 1, 2, 3].map(() => links.to(nodePort)));
  const bridgeTo = (some: number[]) =>
    startApp(some.flatMap((port) => ['--node', `grpc://127.0.0.1:${port}`]));
  const [bridge, fourLinks] = await Promise.all([bridgeTo(ports.slice(0, 1)), bridgeTo(ports)]);
  const deployment = await deployWithEnvoy([`grpc://${rig.app.grpc}`], rig.folder, links.to);
  return {
    port: ports[0]!,
    takeBytesDown: links.takeBytesDown,
    bridge: bridge.url,
    fourLinks: fourLinks.url,
    envoy: deployment.host.url + SUB_PATH,
    close: () => Promise.all([bridge.close(), fourLinks.close(), deployment.stop()]).then(links.close),
  };
}

/** Everyday jobs on a link of 80 ms and 200 Mbit/s, in round trips. */
export async function smallOverWan(rig: Rig, rounds: number): Promise<void> {
  const ways = await openWays(rig);
  const treeId = await fillTree(rig);
  const taken: Record<'bridge' | 'envoy' | 'bare', Seconds[]> = { bridge: [], envoy: [], bare: [] };
  try {
    for (let round = 0; round < rounds; round++) {
      taken.bare.push(await bareJobs(rig, ways.port, treeId));
      for (const way of ['bridge', 'envoy'] as const)
        taken[way].push(
          await rig.inBrowser((page) => pageJobs(rig, page, ways[way], treeId), { url: ways[way] }),
        );
    }
    for (const [job, [work, most, aim]] of Object.entries(JOBS)) {
      const of = (way: keyof typeof taken) =>
        median(taken[way].flatMap((seconds) => seconds[job as keyof Seconds] ?? []));
      const verdict = (way: keyof typeof taken) =>
        `${roundTrips(of(way))} (${Number(roundTrips(of(way))) <= most ? 'met' : 'MISSED'})`;
      console.log(
        `${work}, in round trips (at most ${most}, aim ${aim}): bridge ${verdict('bridge')}; Envoy ${verdict('envoy')}; bare client ${roundTrips(of('bare'))}`,
      );
    }
    await deleteContainer(rig.user.client, treeId);
  } finally {
    await ways.close();
  }
}

/** Opens a folder while an upload fills the link, and again once it is over. */
async function browsingSeconds(
  { user }: Rig,
  page: Page,
  containerId: string,
  file: string,
): Promise<[busy: number, idle: number]> {
  const putInBoth = (name: string) =>
    Promise.all(['busy', 'idle'].map((each) => user.put(containerId, `/${each}/${name}`, '')));
  await putInBoth('early.txt');
  await visit(page, `/c/${containerId}`);
  await page.getByRole('link', { name: 'busy' }).waitFor();
  await settled(page);
  // The page's index cannot know of these, so only the node's answer shows them.
  await putInBoth('inside.txt');
  await page.getByLabel('Choose files').setInputFiles(file);
  await tray(page)
    .getByText(/MiB\/s/)
    .waitFor();
  const busy = await listSeconds(page, clickLink('busy'), 'inside.txt');
  await tray(page).getByText('Uploaded 1 file').waitFor();
  await listSeconds(page, 'history.back()', 'idle');
  return [busy, await listSeconds(page, clickLink('idle'), 'inside.txt')];
}

/** One large file on that link, and on four such links, beside neofs-cli on one. */
export async function largeOverWan(rig: Rig, mebibytes: number, rounds: number): Promise<void> {
  const { user, folder } = rig;
  const ways = await openWays(rig);
  const file = randomFile(path.join(folder, NAME), mebibytes);
  const cli = hasCli
    ? await cliAs(user.privateKey, `127.0.0.1:${ways.port}`, path.join(folder, 'far-cli'), {
        standardCost: true,
      })
    : undefined;
  const containers: string[] = [];
  const fresh = async () => containers[containers.push(await user.createContainer('far')) - 1]!;
  let objectId = '';
  const byCli = (args: () => Promise<string[]>) => async () => {
    const given = await args();
    if (!cli) return NaN;
    return secondsOf(
      async () => (objectId = /OID: (\w+)/.exec(await cli('object', ...given, ...QUIET))?.[1] ?? objectId),
    );
  };
  try {
    const labels = { bridge: 'through the bridge', envoy: 'through Envoy', fourLinks: 'over four links' };
    for (const [way, label] of Object.entries(labels) as [keyof typeof labels, string][])
      await rig.inBrowser(
        async (page) => {
          const seconds = await inTurns(rounds, {
            cliUp: byCli(async () => ['put', '--cid', await fresh(), '--file', file]),
            cliDown: byCli(async () => [
              'get',
              '--cid',
              containers.at(-1)!,
              '--oid',
              objectId,
              '--file',
              '/dev/null',
            ]),
            up: async () => uploadSeconds(page, await fresh(), file),
            down: () => downloadSeconds(page, containers.at(-1)!, NAME),
          });
          for (const [work, ours, theirs] of [
            ['Upload', seconds.up, seconds.cliUp],
            ['Download', seconds.down, seconds.cliDown],
          ] as const)
            compare({
              work: `${work} ${mebibytes} MiB ${label} (one link carries ${WAN_MIB_PER_SECOND.toFixed(1)} MiB/s)`,
              unit: 'MiB/s',
              ours: mebibytes / ours,
              peer: ['neofs-cli', mebibytes / theirs],
              bound: { atLeast: way === 'fourLinks' ? 2 : 0.97 },
            });
          if (way === 'fourLinks') return;
          const [busy, idle] = await browsingSeconds(rig, page, await fresh(), file);
          console.log(
            `Open a folder ${label}: ${roundTrips(busy)} round trips during an upload, ${roundTrips(idle)} after it`,
          );
        },
        { url: ways[way] },
      );
  } finally {
    await Promise.all(containers.map((id) => deleteContainer(user.client, id)));
    await ways.close();
    rmSync(file);
  }
}
