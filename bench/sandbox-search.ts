import { grpcTransport } from '../src/node/grpc-transport.ts';
import { urlOf } from '../src/node/node-address.ts';
import { startTestNode } from '../server/testing/test-node.ts';
import { fileAttributes } from '../src/files/attributes.ts';
import { forEachParallel } from '../src/lib/parallel.ts';
import { MatchType } from '../src/neofs/gen/object/types_pb.ts';
import { connect } from '../src/neofs/network/connect.ts';
import { uploadObject } from '../src/neofs/objects/upload.ts';
import { cursorAfter } from '../src/neofs/search/cursor.ts';
import { searchPage } from '../src/neofs/search/search.ts';
import { ROOT_FILTER } from '../src/neofs/search/terms.ts';
import { newUser } from '../src/neofs/testing/user.ts';
import { compare } from './report.ts';
import { inTurns, secondsOf } from './rig.ts';

const ROUNDS = 101;
const ROWS = 100;
const FILLERS = 64;

/** A sandbox of its own with `count` objects, and what times one page from the middle of them. */
async function filledSandbox(count: number) {
  const node = await startTestNode({ sandbox: true });
  const user = await newUser(node.endpoint);
  const containerId = await user.createContainer('search');
  const transport = grpcTransport(urlOf(node.nodes[0]!));
  const client = await connect(transport, { identity: user.client.identity });
  const paths = Array.from({ length: count }, (_, index) => `/${String(index).padStart(6, '0')}`);
  await forEachParallel(
    paths,
    (path) =>
      uploadObject(client, { containerId, payload: new Blob(), attributes: fileAttributes(client, path) }),
    FILLERS,
  );
  const request = {
    containerId,
    filters: [{ key: 'FilePath', matchType: MatchType.COMMON_PREFIX, value: '/' }, ROOT_FILTER],
    attributes: ['FilePath', '$Object:payloadLength', 'Timestamp'],
    cursor: cursorAfter('FilePath', paths[count / 2]!),
    count: ROWS,
  };
  async function page(): Promise<void> {
    if ((await searchPage(client, request)).rows.length !== ROWS) throw new Error('The page is not full.');
  }
  return {
    pageMs: async () => 1000 * (await secondsOf(page)),
    close: () => (transport.close(), node.close()),
  };
}

export async function sandboxSearch(count: number): Promise<void> {
  const [small, large] = [await filledSandbox(count / 10), await filledSandbox(count)];
  const { few, many } = await inTurns(ROUNDS, { few: small.pageMs, many: large.pageMs });
  compare({
    work: `A search page on the sandbox, ${count} objects`,
    unit: 'ms',
    ours: many,
    peer: [`${count / 10} objects`, few],
    bound: { atMost: 2 },
  });
  await Promise.all([small.close(), large.close()]);
}
