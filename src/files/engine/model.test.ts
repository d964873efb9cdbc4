import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import path from 'node:path';
import { create } from '@bufbuild/protobuf';
import { expect, test } from 'vitest';
import { answering } from '../../../server/sandbox/calls/dispatch.ts';
import { localClient } from '../../../server/sandbox/calls/local-client.ts';
import { openDataFolder } from '../../../server/sandbox/data/folder.ts';
import { createNode } from '../../../server/sandbox/node.ts';
import { profileNamed } from '../../../server/sandbox/profile.ts';
import { forEachParallel } from '../../lib/parallel.ts';
import { createContainer } from '../../neofs/containers/write.ts';
import { createSigner, generatePrivateKey } from '../../neofs/crypto/keys.ts';
import { SignatureSchema, SignatureScheme } from '../../neofs/gen/refs/types_pb.ts';
import { runSequence } from '../testing/model.ts';

const FIRST_SEED = Number(process.env.FIRST_SEED ?? 0);
const SEQUENCES = Number(process.env.SEQUENCES ?? 60);

/** Signatures would take most of the time, and say nothing about which files survive. */
async function unsignedIdentity() {
  const { publicKey, address } = await createSigner(generatePrivateKey());
  const fields = { key: publicKey, sign: new Uint8Array(64), scheme: SignatureScheme.ECDSA_RFC6979_SHA256 };
  return { signer: { publicKey, address, sign: async () => create(SignatureSchema, fields) } };
}

test(
  `no byte is lost in ${SEQUENCES} sequences of random operations with faults`,
  { timeout: SEQUENCES * 2000 + 120_000 },
  async ({ onTestFinished }) => {
    const folder = mkdtempSync(path.join(tmpdir(), 'neofs-explorer-model-'));
    const profile = profileNamed('0.55');
    const database = await openDataFolder(folder, profile.name);
    onTestFinished(async () => {
      await database.close();
      rmSync(folder, { recursive: true });
    });
    crypto.subtle.verify = async () => true;
    const node = await createNode(database, folder, profile);
    const owners = [await unsignedIdentity(), await unsignedIdentity()].map((identity) =>
      localClient(answering(node), profile, identity),
    );
    const draft = { basicAcl: 0x0fffffff, policy: { replicas: [{ count: 1 }] } };

    const tally = new Map<string, number>();
    const failures: string[] = [];
    const seeds = Array.from({ length: SEQUENCES }, (_, index) => FIRST_SEED + index);
    await forEachParallel(
      seeds,
      async (seed) =>
        runSequence(seed, owners, await createContainer(owners[0]!, draft), tally).catch((error: Error) =>
          failures.push(error.message),
        ),
      16,
    );
    if (process.env.SEQUENCES)
      console.log(Object.fromEntries([...tally].sort()), `${failures.length} sequences failed`);
    expect(failures.slice(0, 12).join('\n\n')).toBe('');
    expect(tally.get('operation: done')).toBeGreaterThan(SEQUENCES);
    expect(node.conditions.searchesAtScanLimit).toBe(0);
  },
);
