import type { IncomingMessage, ServerResponse } from 'node:http';
import type { Watch } from '../record/recorder.ts';
import { serveGrpc } from './calls/grpc-server.ts';
import { ledgerOf } from './chain/node-ledger.ts';
import { chainHandler } from './chain/rpc.ts';
import { controlsHandler } from './controls/controls.ts';
import { openDataFolder } from './data/folder.ts';
import { runEpochs } from './network/epochs.ts';
import { createNode } from './node.ts';
import { type ProfileName, profileNamed } from './profile.ts';
import { createSamples } from './samples/create.ts';

export interface SandboxOptions {
  dataDir: string;
  /** The gRPC port; 0 takes any free one. */
  port: number;
  profile: ProfileName;
  /** Whether a new sandbox gets the sample containers. */
  samples: boolean;
}

type HttpHandler = (request: IncomingMessage, response: ServerResponse) => Promise<void>;

export interface Sandbox {
  /** The gRPC port for other programs, whose calls are recorded. */
  port: number;
  /** The gRPC port for the command's own proxies. */
  innerPort: number;
  /** The address of its node's key, which differs for each data folder. */
  identity: string;
  chain: HttpHandler;
  controls: HttpHandler;
}

/** Starts the embedded node. Each resource is registered with `onClose` as it opens, so a failed start is undone too. */
export async function startSandbox(
  { dataDir, port, profile, samples }: SandboxOptions,
  onClose: (close: () => unknown) => void,
  watch?: Watch,
): Promise<Sandbox> {
  const database = await openDataFolder(dataDir, profile);
  onClose(() => database.close());
  const node = await createNode(database, dataDir, profileNamed(profile));
  onClose(await runEpochs(node));
  const outer = await serveGrpc(node, port, watch);
  onClose(outer.close);
  const inner = await serveGrpc(node, 0);
  onClose(inner.close);
  node.port = outer.port;
  if (samples) await createSamples(node);
  return {
    port: outer.port,
    innerPort: inner.port,
    identity: node.signer.address,
    chain: chainHandler(ledgerOf(node)),
    controls: controlsHandler(node),
  };
}
