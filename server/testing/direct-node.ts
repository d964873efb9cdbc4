import { mkdtempSync, rmSync } from 'node:fs';
import { createServer } from 'node:http';
import { tmpdir } from 'node:os';
import path from 'node:path';
import { setImmediate as nextTurn } from 'node:timers/promises';
import { TransportError } from '../../src/neofs/errors.ts';
import type { OutgoingMessage, Transport } from '../../src/neofs/transport/transport.ts';
import { listen, LOOPBACK } from '../net/listen.ts';
import { GrpcFailure } from '../sandbox/calls/refusal.ts';
import { controlsHandler } from '../sandbox/controls/controls.ts';
import { runEpochs } from '../sandbox/epochs/epochs.ts';
import { answering } from '../sandbox/grpc/dispatch.ts';
import { openDataFolder } from '../sandbox/state/folder.ts';
import { createNodes, type SandboxNode } from '../sandbox/state/node.ts';
import { profileNamed } from '../sandbox/state/profile.ts';
import { parseServeFlags } from '../serve/flags.ts';
import { closeRequiringNoScanLimit } from './controls.ts';
import { networkFlags } from './real-node.ts';
import { startTestNode } from './test-node.ts';

async function* joined(messages: readonly OutgoingMessage[]) {
  for (const pieces of messages) {
    const parts = [];
    for (const piece of pieces)
      parts.push(piece instanceof Blob ? new Uint8Array(await piece.arrayBuffer()) : piece);
    const { buffer, byteOffset, length } = Buffer.concat(parts);
    yield new Uint8Array(buffer, byteOffset, length);
  }
}

function transportTo(node: SandboxNode): Transport {
  const answer = answering(node);
  return {
    endpoint: `sandbox-${node.index}`,
    async *call({ path, messages, signal, onUploadProgress }) {
      signal?.throwIfAborted();
      // As over a socket, timers and other calls get their turn before the answer.
      await nextTurn();
      try {
        for await (const reply of answer(path, joined(messages))) {
          signal?.throwIfAborted();
          onUploadProgress?.(1);
          yield reply;
        }
      } catch (error) {
        if (!(error instanceof GrpcFailure)) throw error;
        throw new TransportError('grpc', error.message, {
          grpcStatus: error.code,
          grpcMessage: error.message,
        });
      }
    },
  };
}

/**
 * Like `startTestNode`, for tests that are not about the way to the node. A sandbox's endpoints are then transports
 * that call it in this process, which takes half the time. `url` serves its controls and nothing else.
 */
export async function startDirectNode({
  sandbox = false,
  flags = [] as string[],
  allowScanLimit = false,
} = {}) {
  const options = parseServeFlags([...(sandbox ? [] : networkFlags()), ...flags]);
  if (options.nodes.length > 0) return startTestNode({ sandbox, flags, allowScanLimit });

  const { profile, nodes: count } = options.sandbox;
  const folder = mkdtempSync(path.join(tmpdir(), 'neofs-explorer-test-'));
  const database = await openDataFolder(folder, profile, count);
  const nodes = await createNodes(database, folder, profileNamed(profile), count);
  const stopEpochs = await runEpochs(nodes[0]);
  const controls = createServer(controlsHandler(nodes[0]));
  const url = `http://${LOOPBACK}:${await listen(controls, 0)}`;
  async function close() {
    controls.close().closeAllConnections();
    await stopEpochs();
    await database.close();
    rmSync(folder, { recursive: true, force: true });
  }
  const endpoints = nodes.map(transportTo);
  return {
    url,
    endpoints,
    endpoint: endpoints[0]!,
    close: allowScanLimit ? close : () => closeRequiringNoScanLimit({ url }, close),
  };
}
