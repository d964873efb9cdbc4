import { cleanPasted, tryOrUndefined } from '../../src/lib/input.ts';
import { type NodeAddress, nodeAddressIn } from '../../src/node/node-address.ts';
import { StartupError } from '../startup-error.ts';

export { authorityOf, type NodeAddress, urlOf } from '../../src/node/node-address.ts';

export function parseNodeAddress(pasted: string): NodeAddress {
  const address = nodeAddressIn(pasted);
  if (address) return address;
  const hint = /^http/i.test(cleanPasted(pasted))
    ? ' A grpc-web endpoint goes into the page’s connection settings.'
    : '';
  throw new StartupError(`--node takes grpc://host:port or grpcs://host:port, not “${pasted}”.${hint}`);
}

/** A gRPC address, or the URL of a grpc-web endpoint. */
export type NodeFlag = NodeAddress | string;

export function nodeOf(flag: string, pasted: string): NodeFlag {
  const text = cleanPasted(pasted);
  const address = /^https?:\/\//i.test(text) ? tryOrUndefined(() => new URL(text).href) : nodeAddressIn(text);
  if (address) return address;
  throw new StartupError(
    `${flag} takes grpc://host:port, grpcs://host:port or an http(s) URL, not “${pasted}”.`,
  );
}
