import { EMPTY } from '../../lib/bytes.ts';
import { type Capabilities, frostfsCapabilities } from '../capabilities.ts';
import { isUnimplemented, TransportError } from '../errors.ts';
import type { Transport } from '../transport/transport.ts';

const STALL_MS = 10_000;

/** Any answer but "unimplemented" shows that the method exists. The empty request is refused for lack of a signature. */
async function serves(transport: Transport, path: string, signal?: AbortSignal): Promise<boolean> {
  try {
    const replies = transport.call({ path, kind: 'unary', messages: [[EMPTY]], signal, stallMs: STALL_MS });
    for await (const reply of replies) void reply;
    return true;
  } catch (error) {
    signal?.throwIfAborted();
    return error instanceof TransportError && error.fault === 'grpc' && !isUnimplemented(error);
  }
}

/** Tells FrostFS from an early NeoFS, for a node that answers under the package names that they once shared. */
export async function probeFork(
  transport: Transport,
  signal?: AbortSignal,
): Promise<Capabilities | undefined> {
  const [renamed, ape, putSingle] = await Promise.all(
    [
      '/frost.fs.netmap.NetmapService/LocalNodeInfo',
      '/frostfs.v2.apemanager.APEManagerService/ListChains',
      '/neo.fs.v2.object.ObjectService/PutSingle',
    ].map((path) => serves(transport, path, signal)),
  );
  if (renamed) return frostfsCapabilities('frost.fs');
  return ape || putSingle ? { ...frostfsCapabilities('neo.fs.v2'), ape: ape === true } : undefined;
}
