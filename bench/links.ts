import { randomBytes } from '../src/lib/bytes.ts';
import { forEachParallel } from '../src/lib/parallel.ts';
import { linkToken, rulesOf } from '../src/links/create-link.ts';
import { denyOthers } from '../src/neofs/acl/container-kinds.ts';
import { MAX_SHARED_FILES } from '../src/neofs/acl/share.ts';
import { Action, BearerTokenSchema } from '../src/neofs/gen/acl/types_pb.ts';
import { stable } from '../src/neofs/messages/encoding.ts';
import { toBase58 } from '../src/neofs/messages/ids.ts';
import { connect } from '../src/neofs/network/connect.ts';
import { getNetworkInfo } from '../src/neofs/network/info.ts';
import { readObject } from '../src/neofs/objects/read.ts';
import { inTurns, type Rig, secondsOf } from './rig.ts';

const ROUNDS = 5;
const READS = 50;
const COUNTS = [1, 100, MAX_SHARED_FILES, 2 * MAX_SHARED_FILES, 4 * MAX_SHARED_FILES];

/** What a link's token adds to each call, by the number of files that it names, within the limit and beyond it. */
export async function links({ app, user }: Rig): Promise<void> {
  const containerId = await user.createContainer('links', 'shareable');
  const objectId = await user.put(containerId, '/small', randomBytes(2048));
  const lastEpoch = (await getNetworkInfo(user.client)).epoch + 100n;
  const guest = await connect(app.endpoints);
  const allowing = (objectId: string) =>
    rulesOf(user.client, { kind: 'files', name: '', files: [{ objectId, path: '', size: 0n }] }).filter(
      ({ action }) => action === Action.ALLOW,
    );
  const sizes: Record<string, number> = {};
  const measures: Record<string, () => Promise<number>> = {};
  for (const count of COUNTS) {
    // The file that is read comes last, so the node passes every rule.
    const ids = [...Array.from({ length: count - 1 }, () => toBase58(randomBytes(32))), objectId];
    const records = [...ids.flatMap(allowing), ...denyOthers()];
    const bearer = await linkToken(
      user.client,
      user.client.identity.signer,
      { containerId, lastEpoch },
      records,
    );
    const client = guest.with({ bearer });
    const read = () => readObject(client, { containerId, objectId });
    sizes[count] = stable(BearerTokenSchema, bearer).length;
    measures[count] = () => secondsOf(() => forEachParallel(Array.from({ length: READS }), read));
  }
  const seconds = await inTurns(ROUNDS, measures);
  for (const [count, taken] of Object.entries(seconds))
    console.log(
      `A link to ${count}: ${sizes[count]} bytes with each call; ${((1000 * taken) / READS).toFixed(1)} ms a small file; ratio to a link to one ${(taken / seconds[1]!).toFixed(2)}`,
    );
}
