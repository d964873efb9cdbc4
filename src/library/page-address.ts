import { TransportError } from '../neofs/errors.ts';

const PROBE_MS = 3000;

/** `readConfig` would add its diagnosis of broken files to the bundle of every program that connects. */
const hasConfig = (page: string): Promise<boolean> =>
  fetch(`${page}/config.json`, { signal: AbortSignal.timeout(PROBE_MS) })
    .then(async (response) => Array.isArray(((await response.json()) as { endpoints?: unknown }).endpoints))
    .catch(() => false);

/** Returns the error to throw if `url`, which did not answer in grpc-web, is a page of NeoFS Explorer. */
export async function pageAddress(url: string, cause: TransportError): Promise<TransportError | undefined> {
  // The bridge's own endpoints fail for reasons of their own.
  if (cause.httpStatus !== 404 && cause.httpStatus !== 405) return undefined;
  const { origin, pathname } = new URL(url, globalThis.location?.href);
  for (const page of new Set([origin + pathname.replace(/\/+$/, ''), origin]))
    if (await hasConfig(page))
      return new TransportError(
        cause.fault,
        `connect: ${url} is the page of NeoFS Explorer, and not a node. Connect to (await readConfig('${page}')).endpoints.`,
        { cause, httpStatus: cause.httpStatus },
      );
  return undefined;
}
