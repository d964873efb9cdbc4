import { fromBinary, toBinary } from '@bufbuild/protobuf';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { startDirectNode } from '../../../server/testing/direct-node.ts';
import { realNodes } from '../../../server/testing/real-node.ts';
import { listContainers } from '../../neofs/containers/read.ts';
import { SearchV2ResponseSchema } from '../../neofs/gen/object/service_pb.ts';
import { connect } from '../../neofs/network/connect.ts';
import { readCollection, writeCollection } from '../collections/collection-file.ts';
import { runCollection } from '../collections/run.ts';
import { compareNodes } from './compare.ts';
import { randomCall } from './random-call.ts';
import { SeededRandom } from './seeded-random.ts';

let sandbox, reference;
beforeAll(async () => {
  [sandbox, reference] = await Promise.all([startDirectNode({ sandbox: true }), startDirectNode()]);
});
afterAll(() => Promise.all([sandbox.close(), reference.close()]));

/** A node that drops the last row of each search that has several. */
async function losingRows(endpoint) {
  const [honest] = (await connect(endpoint)).connection.options.transports;
  async function* call(request) {
    for await (const bytes of honest.call(request)) {
      const reply = request.path.endsWith('SearchV2') && fromBinary(SearchV2ResponseSchema, bytes);
      if (!(reply?.body?.result.length > 1) || reply.verifyHeader) yield bytes;
      else
        yield toBinary(SearchV2ResponseSchema, {
          ...reply,
          body: { ...reply.body, result: reply.body.result.slice(0, -1) },
        });
    }
  }
  return { endpoint: honest.endpoint, call };
}

test.skipIf(realNodes.length > 1)(
  'only a planted fault differs, and it shrinks to checks that tell the nodes apart',
  async () => {
    const faulty = await connect(await losingRows(sandbox.endpoint));
    const right = await connect(reference.endpoint, { identity: faulty.identity });
    const { sent, differing, cases, collection, leftovers, error } = await compareNodes(faulty, right, {
      seed: 1,
      calls: 80,
    });
    expect({ sent, leftovers, error }).toEqual({ sent: 80, leftovers: [], error: undefined });
    expect(differing).toBeGreaterThan(0);
    for (const { spec, fact } of cases) {
      expect([spec.method, fact]).toEqual(['ObjectService/SearchV2', 'body.result.length']);
      expect([Object.keys(spec), Object.keys(spec.body)]).toEqual([
        ['method', 'body'],
        ['containerID', 'version', 'count'],
      ]);
    }
    const saved = readCollection(writeCollection(collection));
    const failures = async (client) => (await runCollection(client, saved)).filter(({ passed }) => !passed);
    expect(await failures(right)).toEqual([]);
    expect(await failures(faulty)).toHaveLength(cases.length);
    for (const client of [faulty, right]) expect(await listContainers(client)).toEqual([]);
  },
);

test('a seed gives the same calls again, and none that is known to crash a node', () => {
  const calls = Array.from({ length: 10_000 }, (_, index) => randomCall(new SeededRandom(index % 7, index)));
  expect(randomCall(new SeededRandom(3, 3))).toEqual(calls[3]);
  expect(new Set(calls.map((call) => JSON.stringify(call))).size).toBeGreaterThan(9000);
  const harmful = calls.filter(({ method, body }) => {
    const [first, ...rest] = body?.filters ?? [];
    return (
      /Balance|ContainerService\/Put/.test(method) ||
      (method.endsWith('GetRange') && !body.range) ||
      rest.some(({ key, matchType }) => key === first.key && matchType === 'NOT_PRESENT') ||
      body?.attributes?.includes('$Object:split.splitID')
    );
  });
  expect(harmful).toEqual([]);
});
