import { TransportError } from '../neofs/errors.ts';

const PROBE_MS = 3000;

/**
 * A browser reports a refusal by CORS exactly as it reports a server that is down. A request whose answer need not
 * be readable tells the two apart. Returns the error to throw if the server is up.
 */
export async function refusedOrigin(url: string, cause: unknown): Promise<TransportError | undefined> {
  if (!('location' in globalThis)) return undefined;
  const { origin } = new URL(url, location.href);
  if (origin === location.origin) return undefined;
  const answered = await fetch(url, { mode: 'no-cors', signal: AbortSignal.timeout(PROBE_MS) }).then(
    () => true,
    () => false,
  );
  if (!answered) return undefined;
  return new TransportError(
    'unreachable',
    `${origin} does not answer pages from ${location.origin}. If it is NeoFS Explorer, start it with --allow-origin ${location.origin}; any other server must allow that origin by CORS.`,
    { cause },
  );
}
