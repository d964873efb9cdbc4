import type { HttpHandler } from '../net/http.ts';
import type { Watch } from '../record/recorder.ts';
import { chainHandler } from './chain/rpc.ts';
import { controlsHandler } from './controls/controls.ts';
import { runEpochs } from './epochs/epochs.ts';
import { serveGrpc } from './grpc/grpc-server.ts';
import { runCollector } from './objects/garbage.ts';
import { createSamples } from './samples/create.ts';
import { openDataFolder } from './state/folder.ts';
import { createNodes } from './state/node.ts';
import { type ProfileName, profileNamed } from './state/profile.ts';

export interface SandboxOptions {
  dataDir: string;
  /** The first node's gRPC port, which the others' follow; 0 takes free ones. */
  port: number;
  nodes: number;
  profile: ProfileName;
  /** Whether a new sandbox gets the sample containers. */
  samples: boolean;
}

interface RunningNode {
  /** The gRPC port for other programs, whose calls are recorded. */
  port: number;
  /** The gRPC port for the command's own proxies. */
  innerPort: number;
  /** The address of its key, which differs for each data folder. */
  identity: string;
}

export interface Sandbox {
  nodes: RunningNode[];
  chain: HttpHandler;
  controls: HttpHandler;
}

/** Starts the embedded nodes. Each resource is registered with `onClose` as it opens, so a failed start is undone too. */
export async function startSandbox(
  { dataDir, port, nodes: count, profile, samples }: SandboxOptions,
  onClose: (close: () => unknown) => void,
  watchOf?: (index: number) => Watch,
): Promise<Sandbox> {
  const database = await openDataFolder(dataDir, profile, count);
  onClose(() => database.close());
  const [first, ...others] = await createNodes(database, dataDir, profileNamed(profile), count);
  onClose(await runEpochs(first));
  onClose(runCollector(first));
  const nodes: RunningNode[] = [];
  for (const node of [first, ...others]) {
    const outer = await serveGrpc(node, port && port + node.index, watchOf?.(node.index));
    onClose(outer.close);
    node.port = outer.port;
  }
  // These take free ports, so they open once the chosen ones are held.
  for (const node of [first, ...others]) {
    const inner = await serveGrpc(node, 0);
    onClose(inner.close);
    nodes.push({ port: node.port, innerPort: inner.port, identity: node.signer.address });
  }
  if (samples) await createSamples(first);
  return { nodes, chain: chainHandler(first), controls: controlsHandler(first) };
}
