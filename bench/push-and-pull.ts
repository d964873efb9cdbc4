import { execFile } from 'node:child_process';
import { randomBytes } from 'node:crypto';
import { mkdtempSync, rmSync } from 'node:fs';
import path from 'node:path';
import { promisify } from 'node:util';
import { randomFile, writeTree } from '../e2e/support/files.ts';
import { deleteContainer } from '../src/neofs/containers/write.ts';
import { compare, limit } from './report.ts';
import { inTurns, type Rig, secondsOf } from './rig.ts';

const QUIET = ['--no-progress', '--timeout', '30m'];
/** The whole loop would take minutes, and each of its turns costs the same. */
const LOOP_SAMPLE = 10;
const PRINT_PEAK =
  'data:text/javascript,process.on("exit",()=>console.error(process.resourceUsage().maxRSS))';

/** Runs the built command as a person would, and returns its peak resident memory in MiB. */
async function command({ app, user, folder, cli }: Rig, ...args: string[]): Promise<number> {
  // It unlocks the same wallet as its peer.
  const key = cli ? ['--key', path.join(folder, 'cli', 'wallet.json')] : [];
  const { stderr } = await promisify(execFile)(
    process.execPath,
    ['--import', PRINT_PEAK, 'dist-node/main.js', ...args, '--node', app.grpc, ...key],
    { env: { ...process.env, NEOFS_KEY: user.wif, NEOFS_PASSPHRASE: '', XDG_DATA_HOME: folder } },
  );
  return Number(stderr.trim().split('\n').at(-1)) / 1024;
}

function smallFiles({ folder }: Rig, count: number): string {
  const source = mkdtempSync(path.join(folder, 'small-'));
  for (let index = 0; index < count; index++)
    writeTree(source, [[`${Math.floor(index / 1000)}/${index}.json`, randomBytes(4096)]]);
  return source;
}

function largeFile({ folder }: Rig, mebibytes: number): string {
  return path.dirname(
    randomFile(path.join(mkdtempSync(path.join(folder, 'large-')), 'large.bin'), mebibytes),
  );
}

export async function copySpeed(rig: Rig, count: number, mebibytes: number, rounds: number): Promise<void> {
  const { user, cli, folder } = rig;
  const [small, large] = [smallFiles(rig, count), largeFile(rig, mebibytes)];
  const [back, cliBack] = [path.join(folder, 'back'), path.join(folder, 'back.bin')];
  const containers: string[] = [];
  let [containerId, objectId] = ['', ''];
  const put = (file: string) => cli!('object', 'put', '--cid', containerId, '--file', file, ...QUIET);
  const down = (amount: number, work: () => Promise<unknown>) => async () => {
    const speed = amount / (await secondsOf(work));
    for (const each of [back, cliBack]) rmSync(each, { recursive: true, force: true });
    return speed;
  };
  const up = (amount: number, work: () => Promise<unknown>) => async () => {
    containers.push((containerId = await user.createContainer('bench')));
    return amount / (await secondsOf(work));
  };
  const ofCli = (measure: () => Promise<number>) => (cli ? measure : async () => NaN);

  const taken = await inTurns(rounds, {
    loop: ofCli(
      up(LOOP_SAMPLE, async () => {
        for (let index = 0; index < LOOP_SAMPLE; index++) await put(path.join(small, '0', `${index}.json`));
      }),
    ),
    pushSmall: up(count, () => command(rig, 'push', small, containerId)),
    put: ofCli(
      up(
        mebibytes,
        async () => (objectId = /OID: (\w+)/.exec(await put(path.join(large, 'large.bin')))![1]!),
      ),
    ),
    get: ofCli(
      down(mebibytes, () =>
        cli!('object', 'get', '--cid', containerId, '--oid', objectId, '--file', cliBack, ...QUIET),
      ),
    ),
    push: up(mebibytes, () => command(rig, 'push', large, containerId)),
    pull: down(mebibytes, () => command(rig, 'pull', containerId, back)),
  });
  for (const [work, unit, ours, name, theirs, atLeast] of [
    [
      `Push ${count} small files`,
      'a second',
      taken.pushSmall,
      `${LOOP_SAMPLE} turns of a neofs-cli loop`,
      taken.loop,
      30,
    ],
    [`Push ${mebibytes} MiB`, 'MiB/s', taken.push, 'neofs-cli', taken.put, 0.9],
    [`Pull ${mebibytes} MiB`, 'MiB/s', taken.pull, 'neofs-cli', taken.get, 0.9],
  ] as const)
    compare({ work, unit, ours, peer: [name, theirs], bound: { atLeast } });
  await Promise.all(containers.map((id) => deleteContainer(user.client, id)));
  for (const each of [small, large]) rmSync(each, { recursive: true });
}

export async function copyMemory(rig: Rig, count: number, mebibytes: number): Promise<void> {
  for (const [what, make] of [
    [`${mebibytes} MiB`, () => largeFile(rig, mebibytes)],
    [`${count} files`, () => smallFiles(rig, count)],
  ] as const) {
    const source = make();
    const containerId = await rig.user.createContainer('bench');
    limit(`Peak memory, push of ${what}`, await command(rig, 'push', source, containerId), 'MiB', 300);
    rmSync(source, { recursive: true });
    limit(`Peak memory, pull of ${what}`, await command(rig, 'pull', containerId, source), 'MiB', 300);
    rmSync(source, { recursive: true });
    await deleteContainer(rig.user.client, containerId);
  }
}
