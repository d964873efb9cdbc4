import { TransportError } from '../neofs/errors.ts';
import { readConfig } from './config.ts';

/** Returns the error to throw if `url`, which did not answer in grpc-web, is a page of NeoFS Explorer. */
export async function pageAddress(
  url: string,
  cause: TransportError,
  signal?: AbortSignal,
): Promise<TransportError | undefined> {
  for (const page of new Set([url, new URL(url, globalThis.location?.href).origin])) {
    const config = await readConfig(page, { signal }).catch(() => signal?.throwIfAborted());
    if (config?.endpoints[0])
      return new TransportError(
        cause.fault,
        `connect: ${url} is the page of NeoFS Explorer, and not a node. Connect to (await readConfig('${config.url}')).endpoints, such as ${config.endpoints[0]}.`,
        { cause, httpStatus: cause.httpStatus },
      );
  }
  return undefined;
}
