import { expect, test } from 'vitest';
import { runSuite } from '../../src/conformance/suite.ts';
import { listContainers } from '../../src/neofs/containers/read.ts';
import { connect } from '../../src/neofs/network/connect.ts';
import { startDirectNode } from '../testing/direct-node.ts';
import { startTestNode } from '../testing/test-node.ts';

async function expectToConform(
  start: typeof startDirectNode,
  options: Parameters<typeof start>[0],
  leastAsked: number,
) {
  const node = await start(options);
  try {
    const client = await connect(node.endpoint);
    const { results, leftovers } = await runSuite(client);
    expect(results.filter(({ verdict }) => verdict === 'failed')).toEqual([]);
    expect(results.filter(({ verdict }) => verdict === 'passed').length).toBeGreaterThan(leastAsked);
    expect(leftovers).toEqual([]);
    if (options?.sandbox) expect(await listContainers(client)).toEqual([]);
  } finally {
    await node.close();
  }
}

test.concurrent.each(['bridge', 'envoy'])('the node conforms, through the %s', (proxy) =>
  expectToConform(startTestNode, { flags: ['--proxy', proxy] }, 150),
);

test.concurrent.each(['0.50', '0.44', 'frostfs'])('the sandbox conforms as %s', (profile) =>
  expectToConform(startDirectNode, { sandbox: true, flags: ['--sandbox-profile', profile] }, 100),
);
