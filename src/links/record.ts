import { sha256 } from '@noble/hashes/sha2.js';
import { encodeRecord, type LinkRecord } from '../files/listing/link-record.ts';
import { LINK_KEY, RECORD_MARK, URL_ID } from '../files/listing/linked.ts';
import { toHex, utf8 } from '../lib/bytes.ts';
import type { Abortable, NeoFSClient } from '../neofs/client/client.ts';
import { putObject } from '../neofs/objects/prepare.ts';
import type { LinkContent } from './content.ts';
import type { Source } from './gather.ts';
import { linkAttributes } from './link-object.ts';

/** The ID of a link's object. A link whose URL holds all that it needs has none, and goes by a hash of its path. */
export const idOfLink = ({ objectId, path }: { objectId?: string; path: string }): string =>
  objectId ?? URL_ID + toHex(sha256(utf8(path)));

/** What a record says of a link's content. */
export function coveredBy(content: LinkContent, sources: readonly Source[] = []): LinkRecord {
  const { kind } = content;
  if (kind === 'files') return { kind, sources: [...sources], files: [...content.files] };
  if (kind === 'container') return { kind, sources: [{ path: '' }], files: [] };
  return { kind, sources: [{ path: content.folder }], files: [], maxBytes: content.maxBytes?.toString() };
}

interface RecordedLink {
  containerId: string;
  id: string;
  /** Unset for a link that never ends. */
  lastEpoch?: bigint;
  /** In milliseconds; now by default. */
  madeAt?: number;
}

export async function putRecord(
  client: NeoFSClient,
  { containerId, id, lastEpoch, madeAt }: RecordedLink,
  record: LinkRecord,
  options?: Abortable,
): Promise<void> {
  const attributes = [
    ...linkAttributes(client, lastEpoch, RECORD_MARK, madeAt),
    { key: LINK_KEY, value: id },
  ];
  await putObject(client, { containerId, attributes }, encodeRecord(record), options);
}
