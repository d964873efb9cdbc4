import { cleanPasted } from '../lib/input.ts';

export interface NodeAddress {
  /** A name or an IP address, without brackets. */
  host: string;
  port: number;
  tls: boolean;
}

export const authorityOf = ({ host, port }: NodeAddress): string =>
  `${host.includes(':') ? `[${host}]` : host}:${port}`;

export const urlOf = (node: NodeAddress): string => `${node.tls ? 'grpcs' : 'grpc'}://${authorityOf(node)}`;

/** Reads `grpc://host:port`, `grpcs://host:port`, or `host:port` as neofs-cli takes it. */
export function nodeAddressIn(pasted: string): NodeAddress | undefined {
  const text = cleanPasted(pasted).toLowerCase();
  const match = /^(?:(grpcs?):\/\/)?(?:\[([0-9a-f:.]+)\]|([a-z0-9_.-]+)):(\d{1,5})\/?$/.exec(text);
  const port = Number(match?.[4]);
  if (!match || port < 1 || port > 65535) return undefined;
  return { host: (match[2] ?? match[3]) as string, port, tls: match[1] === 'grpcs' };
}
