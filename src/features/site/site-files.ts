import type { ListedObject } from '../../files/entries.ts';
import { mediaTypeOf } from '../../files/media-types.ts';
import { treePath } from '../../files/paths.ts';
import { rangeToServe } from '../../lib/byte-range.ts';
import { type Bytes, concat } from '../../lib/bytes.ts';
import type { SiteAnswer } from '../../lib/site-messages.ts';
import type { NeoFSClient } from '../../neofs/client/client.ts';
import { VerificationError } from '../../neofs/errors.ts';
import { attributeValue } from '../../neofs/messages/attributes.ts';
import { headObject } from '../../neofs/objects/head.ts';
import { readObject } from '../../neofs/objects/read.ts';
import { readRange } from '../../neofs/objects/read-range.ts';
import { hasPassed, type VerifiedHeader } from '../../neofs/objects/verify.ts';

const MAX_FILE_BYTES = 64 * 1024 * 1024;
/** A player asks again where an answer ends, so no more is read than is played. A file this small is read whole. */
const MEDIA_ANSWER_BYTES = 2 * 1024 * 1024;

export interface Site {
  client: NeoFSClient;
  containerId: string;
  /** Only this account's files belong to the site, so a stranger's page cannot read the rest of a container. */
  author: string;
}

/** A file as a search found it, which is only the node's word. */
export interface SiteFile extends Pick<ListedObject, 'objectId' | 'size'> {
  path: string;
}

/** The type of a file whose header proves that the author stored it at this path. Any other file is refused. */
function provedType({ author }: Site, { path }: SiteFile, object: VerifiedHeader): string {
  const { attributes } = object.header;
  const stored = attributeValue(attributes, 'FilePath') ?? attributeValue(attributes, 'FileName') ?? '';
  if (object.owner !== author || treePath(stored) !== path)
    throw new VerificationError('id', `ID check failed: the node offered another file as /${path}.`);
  if (!hasPassed(object, 'owner')) {
    const doubt = object.checks.find(({ result }) => result !== 'passed')?.detail;
    throw new VerificationError('owner', `/${path} is not proved to be by the site’s author. ${doubt}`);
  }
  return mediaTypeOf(path, attributeValue(attributes, 'Content-Type'));
}

/** The whole file, verified. */
export async function readWhole(site: Site, file: SiteFile): Promise<{ type: string; bytes: Bytes }> {
  const address = { containerId: site.containerId, objectId: file.objectId };
  const object = await readObject(site.client, address, { maxBytes: MAX_FILE_BYTES });
  return { type: provedType(site, file, object), bytes: object.payload as Bytes };
}

interface Slices {
  type: string;
  size: number;
  slice: (start: number, end: number) => Promise<Bytes>;
}

/** A small file is verified whole. Of a larger one only the header is, since no hash covers a range. */
async function slicesOf(site: Site, file: SiteFile): Promise<Slices> {
  if (file.size <= MEDIA_ANSWER_BYTES) {
    const { type, bytes } = await readWhole(site, file);
    return { type, size: bytes.length, slice: async (start, end) => bytes.slice(start, end) };
  }
  const object = await headObject(site.client, { containerId: site.containerId, objectId: file.objectId });
  const size = Number(object.header.payloadLength);
  if (size <= MEDIA_ANSWER_BYTES) return slicesOf(site, { ...file, size: BigInt(size) });
  return {
    type: provedType(site, file, object),
    size,
    async slice(start, end) {
      const chunks: Uint8Array[] = [];
      const range = { offset: BigInt(start), length: BigInt(end - start) };
      for await (const chunk of readRange(site.client, object, range, { keepOpen: true })) chunks.push(chunk);
      return concat(chunks);
    },
  };
}

/** Answers a `Range` header. */
export async function readPart(site: Site, file: SiteFile, header: string): Promise<SiteAnswer> {
  const { type, size, slice } = await slicesOf(site, file);
  const range = rangeToServe(
    header,
    size,
    /^(audio|video)\//.test(type) ? MEDIA_ANSWER_BYTES : MAX_FILE_BYTES,
  );
  if (!range)
    return { status: 416, message: 'That range is outside the file.', contentRange: `bytes */${size}` };
  const [start, end] = range;
  return {
    status: 206,
    type,
    bytes: await slice(start, end),
    contentRange: `bytes ${start}-${end - 1}/${size}`,
  };
}
