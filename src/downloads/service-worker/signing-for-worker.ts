import type { NeoFSClient } from '../../neofs/client/client.ts';
import type { NeoFSError } from '../../neofs/errors.ts';
import type { ClientSettings, SigningCalls } from './messages.ts';
import { unpackError } from './rpc.ts';

/** What a worker needs to make a `keylessClient`. */
export function settingsOf({ connection, options, identity, account }: NeoFSClient): ClientSettings {
  const { transports, capabilities, stallMs, extraPorts } = connection.options;
  const { scheme, bearer, xHeaders, ttl, version } = options;
  return {
    endpoints: [...new Set([connection.endpoint, ...transports.map(({ endpoint }) => endpoint)])].map(
      (endpoint) => new URL(endpoint || '/', location.href).href.replace(/\/$/, ''),
    ),
    extraPorts,
    roundTripMs: connection.limiter.roundTripMs,
    capabilities,
    stallMs,
    options: { scheme, bearer, xHeaders, ttl, version },
    account,
    signer: { publicKey: identity.signer.publicKey, address: identity.signer.address },
  };
}

/** Answers a worker's questions about session tokens. */
export const tokenCalls = (
  client: NeoFSClient,
  signal?: () => AbortSignal | undefined,
): Pick<SigningCalls, 'session' | 'refused'> => ({
  session: async (need) => client.identity.session?.({ ...need, signal: signal?.() }, client),
  refused: async (error, call) =>
    (await client.identity.refused?.(
      unpackError(error) as NeoFSError,
      { ...call, signal: signal?.() },
      client,
    )) ?? false,
});
