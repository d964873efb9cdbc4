import { sha256 } from '@noble/hashes/sha2.js';
import * as v from 'valibot';
import { toHex, utf8 } from '../../lib/bytes.ts';
import { createStore, persistedStore } from '../../lib/store.ts';
import type { Connection } from '../../neofs/client/connection.ts';
import { destinationOf, maySendOver } from '../../neofs/tokens/destination.ts';

const MAX_REMEMBERED = 500;

const UseSchema = v.object({
  digest: v.string(),
  endpoints: v.array(v.string()),
  networkKey: v.optional(v.string()),
});

/** A shared link names no network, so the page remembers where each link's token was used. Only its hash is stored. */
export const linkTokenUses = persistedStore<v.InferOutput<typeof UseSchema>[]>(
  'link-tokens',
  1,
  [],
  (stored) => v.parse(v.array(UseSchema), stored),
);

/** The page was opened with a link's secret in its path. */
export const linkWasExposed = createStore(false);

const digestOf = (token: string): string => toHex(sha256(utf8(token.trim())));

/** `elsewhere`: the token was made or used on other nodes, and must not go to these unless the person agrees. */
export function linkTokenHistory(token: string, connection: Connection): 'new' | 'here' | 'elsewhere' {
  const digest = digestOf(token);
  const uses = linkTokenUses.get().filter((use) => use.digest === digest);
  if (uses.length === 0) return 'new';
  return uses.some((use) => maySendOver(use, connection)) ? 'here' : 'elsewhere';
}

export function allowLinkToken(token: string, connection: Connection): void {
  const use = { digest: digestOf(token), ...destinationOf(connection) };
  linkTokenUses.update((uses) => [use, ...uses].slice(0, MAX_REMEMBERED));
}

/** Ties the token of a link that was just made, if it has one, to the nodes in use. */
export function rememberMadeLink(path: string, connection: Connection): void {
  const fragment = new URLSearchParams(path.split('#')[1]);
  const token = fragment.get('bearer') ?? fragment.get('link');
  if (token) allowLinkToken(token, connection);
}
