import { type LoggedCall, observeCalls } from '../../inspect/log/call-log.ts';
import { type Identity, NeoFSClient } from '../../neofs/client/client.ts';
import { Connection } from '../../neofs/client/connection.ts';
import { callByFetch } from '../../neofs/transport/by-fetch.ts';
import { PortPool } from '../../neofs/transport/extra-ports.ts';
import type { Transport } from '../../neofs/transport/transport.ts';
import type { ClientSettings, SigningCalls } from './messages.ts';
import { packError, type Peer } from './rpc.ts';

/** A client that talks to the nodes itself, and asks the page for every signature and token. */
export function keylessClient(
  settings: ClientSettings,
  page: Pick<Peer<SigningCalls>, 'call' | 'tell'>,
  log = (call: LoggedCall): void => page.tell('logged', call),
): NeoFSClient {
  const { endpoints, extraPorts, roundTripMs, capabilities, stallMs, options, account, signer } = settings;
  const direct = (endpoint: string): Transport => ({ endpoint, call: (call) => callByFetch(endpoint, call) });
  // The page shares these connections. It fills the ports from the first, so the worker fills them from the last.
  const pool =
    extraPorts &&
    new PortPool(location.origin, { ...extraPorts, origins: extraPorts.origins.toReversed() }, 1);
  const transports = endpoints.map((endpoint) => pool?.transport(endpoint, direct) ?? direct(endpoint));
  const observer = observeCalls(log);
  const identity: Identity = {
    account,
    signer: { ...signer, sign: (data, scheme) => page.call('sign', data, scheme) },
    session: ({ verb, containerId }) => page.call('session', { verb, containerId }),
    refused: (error, { verb, containerId, token }) =>
      page.call('refused', packError(error), { verb, containerId, token }),
  };
  const connection = new Connection({ transports, capabilities, stallMs, observer });
  if (roundTripMs !== undefined) connection.limiter.noteAnswer(roundTripMs);
  return new NeoFSClient(connection, { ...options, identity });
}
