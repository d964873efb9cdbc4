import { createHash } from 'node:crypto';

/**
 * The path at which the page reaches a node. It names what is behind it, so a page that stays open, or a token that
 * was saved, cannot reach another node after the command is started again on the same port.
 * `identity` comes from the command line or the sandbox's own folder, never from a node's answer.
 */
export const pinnedPath = (index: number, identity: string): string =>
  `/node/${index}/at-${createHash('sha256').update(identity).digest('hex').slice(0, 20)}`;

/** Splits `/node/N[/at-…]/<service>/<method>`. `pinned` is the part that `pinnedPath` made, if there is one. */
export function parseNodePath(path: string): { index: number; pinned?: string; method: string } | undefined {
  const [, endpoint, index, pin, method = ''] = /^(\/node\/(\d+)(\/at-[0-9a-f]+)?)(\/.*)?$/.exec(path) ?? [];
  return endpoint ? { index: Number(index), pinned: pin && endpoint, method } : undefined;
}
