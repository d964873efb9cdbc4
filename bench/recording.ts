import { rmSync } from 'node:fs';
import path from 'node:path';
import WebSocket from 'ws';
import { startApp } from '../e2e/support/app.ts';
import { cliAs, hasCli } from '../e2e/support/cli.ts';
import { randomFile } from '../e2e/support/files.ts';
import { deleteContainer } from '../src/neofs/containers/write.ts';
import { compare } from './report.ts';
import { inTurns, type Rig, secondsOf } from './rig.ts';

const QUIET = ['--no-progress', '--timeout', '30m'];

/** neofs-cli through `--record-port`, with the feed being read, beside neofs-cli straight to the node. */
export async function recording(
  { app, user, folder }: Rig,
  mebibytes: number,
  rounds: number,
): Promise<void> {
  if (!hasCli) return console.log('Recording is measured with neofs-cli, which is not on PATH.');
  const recorder = await startApp(['--node', app.grpc, '--record-port', '0']);
  const feed = new WebSocket(`${recorder.url.replace('http', 'ws')}/recorded`, { origin: recorder.url });
  const file = randomFile(path.join(folder, 'recorded.bin'), mebibytes);
  const direct = await cliAs(user.privateKey, app.grpc, path.join(folder, 'direct'), { standardCost: true });
  const recorded = await cliAs(user.privateKey, recorder.recordPort!, path.join(folder, 'recorded'), {
    standardCost: true,
  });
  let containerId = '';
  let objectId = '';

  const put = (cli: typeof direct) => async () => {
    if (containerId) await deleteContainer(user.client, containerId);
    containerId = await user.createContainer('bench');
    const seconds = await secondsOf(async () => {
      objectId = /OID: (\w+)/.exec(
        await cli('object', 'put', '--cid', containerId, '--file', file, ...QUIET),
      )![1]!;
    });
    return mebibytes / seconds;
  };
  const get = (cli: typeof direct) => async () =>
    mebibytes /
    (await secondsOf(() =>
      cli('object', 'get', '--cid', containerId, '--oid', objectId, '--file', '/dev/null', ...QUIET),
    ));

  const taken = await inTurns(rounds, {
    put: put(direct),
    get: get(direct),
    recordedPut: put(recorded),
    recordedGet: get(recorded),
  });
  for (const [work, ours, theirs] of [
    ['Put', taken.recordedPut, taken.put],
    ['Get', taken.recordedGet, taken.get],
  ] as const)
    compare({
      work: `${work} ${mebibytes} MiB through the record port`,
      unit: 'MiB/s',
      ours,
      peer: ['straight to the node', theirs],
      bound: { atLeast: 0.9 },
    });
  await deleteContainer(user.client, containerId);
  rmSync(file);
  feed.close();
  await recorder.close();
}
