import * as v from 'valibot';
import { type Bytes, fromUtf8, utf8 } from '../../lib/bytes.ts';
import { tryOrUndefined } from '../../lib/input.ts';

const text = v.optional(v.string());

const Record = v.object({
  kind: v.picklist(['files', 'container', 'upload']),
  hasPassword: v.optional(v.boolean()),
  isForOneAccount: v.optional(v.boolean()),
  /** What was chosen in the list. For an upload link, the folder that it fills. */
  sources: v.array(v.object({ path: text, objectId: text, owner: text })),
  /** By their paths within the link. */
  files: v.array(v.object({ objectId: v.string(), path: v.string() })),
  maxBytes: v.optional(v.pipe(v.string(), v.digits())),
});

/**
 * What the owner's devices know of a link. It is stored in clear, so beside its terms it holds only paths and IDs,
 * which whoever can find it can list anyway: no token, no secret, no title and no recipient.
 */
export type LinkRecord = v.InferOutput<typeof Record>;

const Stored = v.variant('version', [
  v.object({ version: v.literal(1), objectIds: v.array(v.string()) }),
  v.object({ version: v.literal(2), ...Record.entries }),
]);

/** Any other member of `record` is left out. */
export const encodeRecord = (record: LinkRecord): Bytes =>
  utf8(JSON.stringify({ version: 2, ...v.parse(Record, record) }));

/** Undefined for one that is damaged, or from a newer release. One of version 1 has no sources and no paths. */
export function decodeRecord(bytes: Uint8Array): LinkRecord | undefined {
  const { success, output } = v.safeParse(
    Stored,
    tryOrUndefined((): unknown => JSON.parse(fromUtf8(bytes))),
  );
  if (!success) return undefined;
  if (output.version === 2) return v.parse(Record, output);
  return { kind: 'files', sources: [], files: output.objectIds.map((objectId) => ({ objectId, path: '' })) };
}
