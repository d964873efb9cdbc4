import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import path from 'node:path';
import { parseServeFlags } from '../serve/flags.ts';
import { serve } from '../serve/serve.ts';
import { closeRequiringNoScanLimit } from './controls.ts';
import { networkFlags } from './real-node.ts';

/**
 * The bridge, with no page, in front of the node under test: the real one that `NEOFS_NODE` names, or a new sandbox.
 * `sandbox: true` is for tests that need the sandbox's controls.
 * Closing fails if a search reached the sandbox's scan limit, unless `allowScanLimit` is set.
 */
export async function startTestNode({
  sandbox = false,
  flags = [] as string[],
  allowScanLimit = false,
} = {}) {
  const dataDir = mkdtempSync(path.join(tmpdir(), 'neofs-explorer-test-'));
  const options = parseServeFlags(['--port', '0', ...(sandbox ? [] : networkFlags()), ...flags]);
  const serving = await serve({
    ...options,
    sandbox: { ...options.sandbox, dataDir, samples: false },
    page: (_, response) => response.writeHead(404).end(),
  });
  async function close() {
    await serving.close();
    rmSync(dataDir, { recursive: true, force: true });
  }
  return {
    ...serving,
    endpoint: serving.endpoints[0]!,
    close: allowScanLimit ? close : () => closeRequiringNoScanLimit(serving, close),
  };
}
