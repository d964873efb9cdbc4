import * as v from 'valibot';
import { type Bytes, fromUtf8, utf8 } from '../lib/bytes.ts';
import { InputError, tryOrUndefined } from '../lib/input.ts';
import { MAX_SHARED_FILES } from '../neofs/acl/share.ts';
import { parseId } from '../neofs/messages/ids.ts';

/** One file that a link gives. */
export interface LinkedFile {
  objectId: string;
  /** Within the shared folder, with no leading slash. */
  path: string;
  size: bigint;
  /** In milliseconds. */
  modified?: number;
}

/** What a link gives, under the `name` that its recipient sees. */
export type LinkContent = { name: string } & (
  | { kind: 'files'; files: readonly LinkedFile[] }
  /** Every file, also those added later. Only this kind may search. */
  | { kind: 'container' }
  /** `folder` is a tree path. The page keeps to it, but no rule can make other programs do so. */
  | { kind: 'upload'; folder: string; maxBytes?: bigint }
);

const size = v.pipe(
  v.string(),
  v.regex(/^\d{1,20}$/),
  v.transform((digits) => BigInt(digits)),
);
const name = v.string();
const file = v.object({
  objectId: v.pipe(
    v.string(),
    v.check((id) => tryOrUndefined(() => parseId(id)) === id),
  ),
  path: v.string(),
  size,
  modified: v.optional(v.number()),
});

const Stored = v.object({
  /** The token that opens the content, in Base64. */
  token: v.pipe(v.string(), v.base64()),
  content: v.variant('kind', [
    v.object({
      kind: v.literal('files'),
      name,
      files: v.pipe(v.array(file), v.minLength(1), v.maxLength(MAX_SHARED_FILES)),
    }),
    v.object({ kind: v.literal('container'), name }),
    v.object({ kind: v.literal('upload'), name, folder: v.string(), maxBytes: v.optional(size) }),
  ]),
});

export interface StoredLink {
  token: string;
  content: LinkContent;
}

export const encodeStored = (stored: StoredLink): Bytes =>
  utf8(JSON.stringify(stored, (_, value: unknown) => (typeof value === 'bigint' ? String(value) : value)));

/** Whoever made the link wrote this, so none of it is trusted. */
export function decodeStored(bytes: Uint8Array): StoredLink {
  const { success, output, issues } = v.safeParse(
    Stored,
    tryOrUndefined((): unknown => JSON.parse(fromUtf8(bytes))),
  );
  if (!success)
    throw new InputError(`This link’s contents are not valid (${v.getDotPath(issues[0]) ?? 'not JSON'}).`);
  return output;
}
