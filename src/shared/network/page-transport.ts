import { PortPool } from '../../neofs/transport/extra-ports.ts';
import { grpcWebTransport } from '../../neofs/transport/grpc-web.ts';
import type { Transport } from '../../neofs/transport/transport.ts';
import { getConfig } from '../shell/config.ts';

let pool: PortPool | undefined;

/** The way to one endpoint. Calls to the command's bridge share its extra ports. */
export function pageTransport(url: string): Transport {
  const { extraPorts } = getConfig();
  if (!extraPorts) return grpcWebTransport(url);
  if (pool?.extra.proof !== extraPorts.proof) pool = new PortPool(location.origin, extraPorts);
  return pool.transport(url, grpcWebTransport);
}
