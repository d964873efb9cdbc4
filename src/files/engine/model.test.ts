import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import path from 'node:path';
import { create } from '@bufbuild/protobuf';
import { expect, test } from 'vitest';
import { localClient } from '../../../server/sandbox/calls/local-client.ts';
import { answering } from '../../../server/sandbox/grpc/dispatch.ts';
import { openDataFolder } from '../../../server/sandbox/state/folder.ts';
import { createNodes, type SandboxNode } from '../../../server/sandbox/state/node.ts';
import { profileNamed } from '../../../server/sandbox/state/profile.ts';
import { dice } from '../../../server/testing/access-combinations.ts';
import { isRealCluster, NODES, switchesOf } from '../../../server/testing/test-cluster.ts';
import { startTestNode } from '../../../server/testing/test-node.ts';
import { randomBytes } from '../../lib/bytes.ts';
import { forEachParallel } from '../../lib/parallel.ts';
import { createContainer } from '../../neofs/containers/write.ts';
import { createSigner, generatePrivateKey } from '../../neofs/crypto/keys.ts';
import { SignatureSchema, SignatureScheme } from '../../neofs/gen/refs/types_pb.ts';
import { parsePolicy } from '../../neofs/policy/parse.ts';
import { newUser } from '../../neofs/testing/user.ts';
import { runSequence, type Weather } from '../testing/model.ts';

const FIRST_SEED = Number(process.env.FIRST_SEED ?? 0);
const SEQUENCES = Number(process.env.SEQUENCES ?? 16);

/** Signatures would take most of the time, and say nothing about which files survive. */
async function unsignedIdentity() {
  const { publicKey, address } = await createSigner(generatePrivateKey());
  const fields = { key: publicKey, scheme: SignatureScheme.ECDSA_RFC6979_SHA256 };
  // Like real ones, no two are alike.
  const sign = async () => create(SignatureSchema, { ...fields, sign: randomBytes(64) });
  return { signer: { publicKey, address, sign } };
}

const POLICIES = ['REP 2', 'EC 2/1', 'REP 2', 'REP 1'];
const draftFor = (policy: string) => ({ basicAcl: 0x0fffffff, policy: parsePolicy(policy) });

/** One node away hides nothing. A second one, and a failed charge, last until the turn ends. */
function weatherOf(nodes: SandboxNode[], containerId: string, isCoded: boolean): Weather {
  const [{ unpaid, network }] = nodes as [SandboxNode];
  const away = () => nodes.filter(({ state }) => state !== 'up');
  let hasHidden = false;
  const calm = () => nodes.forEach((node) => (node.state = 'up'));
  const change =
    (state: SandboxNode['state']): Weather['faults'][string] =>
    (pick, isMidTurn = false) => {
      // A half-stored coded object is on few nodes, and parts placed by a map that has just changed may share one.
      hasHidden ||= isCoded && isMidTurn;
      calm();
      pick(nodes).state = state;
    };
  const ofSeveral: Weather['faults'] = {
    'a node stops': change('stopped'),
    'a node leaves the map': change('unmapped'),
    'the nodes return': change('up'),
    'another node stops'(pick) {
      if (away().length !== 1 || away()[0]!.state !== 'stopped') return;
      pick(nodes).state = 'stopped';
      hasHidden = true;
    },
  };
  return {
    faults: {
      unpaid: () => void unpaid.set(containerId, network.record.epoch),
      ...(nodes.length > 1 && ofSeveral),
    },
    clear() {
      const was = hasHidden;
      unpaid.clear();
      if (was) calm();
      hasHidden = false;
      return was;
    },
  };
}

async function runAll(run: (seed: number, tally: Map<string, number>) => Promise<void>, lanes: number) {
  const tally = new Map<string, number>();
  const failures: string[] = [];
  const seeds = Array.from({ length: SEQUENCES }, (_, index) => FIRST_SEED + index);
  await forEachParallel(
    seeds,
    (seed) => run(seed, tally).catch((error: Error) => failures.push(error.message)),
    lanes,
  );
  if (process.env.SEQUENCES)
    console.log(Object.fromEntries([...tally].sort()), `${failures.length} sequences failed`);
  expect(failures.slice(0, 12).join('\n\n')).toBe('');
  expect(tally.get('operation: done')).toBeGreaterThan(SEQUENCES);
}

test.skipIf(isRealCluster)(
  `no byte is lost in ${SEQUENCES} sequences of random operations with faults`,
  { timeout: SEQUENCES * 2000 + 120_000 },
  async ({ onTestFinished }) => {
    const folder = mkdtempSync(path.join(tmpdir(), 'neofs-explorer-model-'));
    const profile = profileNamed('0.55');
    const database = await openDataFolder(folder, profile.name);
    const { verify } = crypto.subtle;
    onTestFinished(async () => {
      crypto.subtle.verify = verify;
      await database.close();
      rmSync(folder, { recursive: true });
    });
    crypto.subtle.verify = async () => true;
    const identities = [await unsignedIdentity(), await unsignedIdentity()];
    await runAll(async (seed, tally) => {
      const policy = POLICIES[seed % POLICIES.length]!;
      const { pick } = dice(seed);
      const random = () => pick([0, 1, 2, 3, 4, 5]) / 6;
      const nodes = await createNodes(database, folder, profile, policy === 'REP 1' ? 1 : NODES, random);
      const answers = nodes.map((node) => answering(node));
      const owners = identities.map((identity) => localClient(answers, profile, identity));
      const containerId = await createContainer(owners[0]!, draftFor(policy));
      const weather = weatherOf(nodes, containerId, policy.startsWith('EC'));
      const checkEnd = await runSequence(seed, owners, containerId, tally, weather);
      for (const node of nodes) node.state = 'up';
      await checkEnd();
      expect(nodes[0].conditions.searchesAtScanLimit).toBe(0);
    }, 16);
  },
);

test.runIf(isRealCluster)(
  `the same in ${SEQUENCES} sequences on real nodes, which are stopped and started one after another`,
  { timeout: SEQUENCES * 30_000 + 300_000 },
  async ({ onTestFinished }) => {
    const app = await startTestNode();
    const switches = await switchesOf(app);
    const owners = [(await newUser(app.endpoints)).client, (await newUser(app.endpoints)).client];
    let isOver = false;
    let operations = 0;
    const outages = (async () => {
      for (let count = 0; !isOver; count++) {
        await switches.stop([count % NODES]);
        // An outage lasts for so many turns, however fast the machine is.
        const until = operations + 40;
        await expect.poll(() => isOver || operations >= until, { timeout: 600_000 }).toBe(true);
        await switches.startAll();
        if (isOver) console.log(`${count + 1} outages`);
      }
    })();
    onTestFinished(async () => {
      isOver = true;
      await outages;
      await app.close();
    });
    const weather: Weather = {
      faults: {},
      clear() {
        operations++;
        return false;
      },
    };
    const lastChecks: (() => Promise<void>)[] = [];
    await runAll(async (seed, tally) => {
      const containerId = await createContainer(owners[0]!, draftFor(POLICIES[seed % 2]!));
      lastChecks.push(await runSequence(seed, owners, containerId, tally, weather));
    }, 6);
    isOver = true;
    await outages;
    const failures: string[] = [];
    await forEachParallel(lastChecks, (check) => check().catch(({ message }) => failures.push(message)), 6);
    expect(failures.join('\n\n')).toBe('');
  },
);
