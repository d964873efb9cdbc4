import { concat } from '../../lib/bytes.ts';
import { InputError } from '../../lib/input.ts';
import type { NeoFSClient } from '../../neofs/client/client.ts';
import type { Attempt } from '../../neofs/client/retry.ts';
import { isMissing, isRemoved } from '../../neofs/errors.ts';
import { attributeValue } from '../../neofs/messages/attributes.ts';
import { streamObject } from '../../neofs/objects/stream.ts';
import { writeZip, type ZipEntry } from '../zip/write-zip.ts';

/** Small files of a zip are read ahead, whole, since each costs a round trip. This bounds the memory that takes. */
const READ_AHEAD_BYTES = 8 * 1024 * 1024;
const SMALL_BYTES = 1024 * 1024;
/** Zip records and small files are handed on in pieces of about this size. */
const JOINED_BYTES = 128 * 1024;

export interface ZipMember {
  name: string;
  objectId: string;
  /** As the node listed it. */
  size?: number;
  modified?: Date;
}

/** Plain data, so that it can be posted to the service worker. */
export type DownloadPlan = { containerId: string } & (
  { objectId: string; name?: string } | { members: ZipMember[]; name: string; skipDeleted?: boolean }
);

export interface DownloadHead {
  name: string;
  /** Unknown for a zip. */
  size?: number;
}

export interface OpenDownload extends DownloadHead {
  /** Verified: it throws before its last chunk if anything is wrong. A chunk is good only until the next is asked for. */
  chunks: AsyncGenerator<Uint8Array>;
}

/** Told of each file that a zip goes without: one that was not found, or with `skipDeleted` one that was deleted. */
export type OnLeftOut = (objectId: string, wasDeleted: boolean) => void;

interface Reading {
  client: NeoFSClient;
  attempt: Attempt;
  /** Told the total of payload bytes read. */
  onProgress: (bytes: number) => void;
  onLeftOut: OnLeftOut;
}

async function* joined(chunks: AsyncIterable<Uint8Array>): AsyncGenerator<Uint8Array> {
  const held: Uint8Array[] = [];
  let size = 0;
  for await (const chunk of chunks) {
    held.push(chunk);
    size += chunk.length;
    if (size < JOINED_BYTES) continue;
    yield held.length > 1 ? concat(held) : chunk;
    held.length = 0;
    size = 0;
  }
  if (size > 0) yield concat(held);
}

/** Fails here if the object, or the first file of a zip, cannot be read, so that no download is begun for it. */
export async function openDownload(
  plan: DownloadPlan,
  { client, attempt, onProgress, onLeftOut }: Reading,
): Promise<OpenDownload> {
  const { containerId } = plan;
  let total = 0;
  async function* counted(chunks: AsyncIterable<Uint8Array>): AsyncGenerator<Uint8Array> {
    for await (const chunk of chunks) {
      onProgress((total += chunk.length));
      yield chunk;
    }
  }

  if ('objectId' in plan) {
    const { objectId } = plan;
    const { header, payload } = await streamObject(
      client,
      { containerId, objectId },
      { attempt, reuseBuffer: true },
    );
    const stored = ['FilePath', 'FileName'].map((key) =>
      attributeValue(header.attributes, key)?.split('/').at(-1),
    );
    const name = plan.name || stored.find(Boolean) || objectId;
    return { name, size: Number(header.payloadLength), chunks: counted(payload) };
  }

  /** A large file is only looked at: a stream left waiting would hold one of the browser's few connections. */
  async function readAhead({ name, objectId, modified }: ZipMember): Promise<ZipEntry> {
    if (name.endsWith('/')) return { name, modified, size: 0, content: [] };
    const open = (): ReturnType<typeof streamObject> =>
      streamObject(client, { containerId, objectId }, { attempt });
    const { header, payload, close } = await open();
    const size = Number(header.payloadLength);
    if (size > SMALL_BYTES) {
      await close();
      const later = async function* (): AsyncGenerator<Uint8Array> {
        yield* counted((await open()).payload);
      };
      return { name, modified, size, content: later() };
    }
    const content: Uint8Array[] = [];
    for await (const chunk of counted(payload)) content.push(chunk);
    return { name, modified, size, content };
  }

  const { members, skipDeleted } = plan;
  const ahead: Promise<ZipEntry | undefined>[] = [];
  const weightOf = (index: number): number => Math.min(members[index]?.size ?? SMALL_BYTES, SMALL_BYTES);
  let asked = 0;
  let bytesAhead = 0;
  let allDeleted = true;
  async function readUnlessMissing(member: ZipMember): Promise<ZipEntry | undefined> {
    try {
      return await readAhead(member);
    } catch (error) {
      if (!isMissing(error) || (isRemoved(error) && !skipDeleted)) throw error;
      allDeleted &&= isRemoved(error);
      onLeftOut(member.objectId, isRemoved(error));
      return undefined;
    }
  }
  function topUp(): void {
    while (
      asked < members.length &&
      ahead.length < client.connection.limiter.concurrency &&
      bytesAhead < READ_AHEAD_BYTES
    ) {
      bytesAhead += weightOf(asked);
      const reading = readUnlessMissing(members[asked++] as ZipMember);
      reading.catch(() => {});
      ahead.push(reading);
    }
  }
  async function takeNext(): Promise<ZipEntry | undefined> {
    bytesAhead -= weightOf(asked - ahead.length);
    const next = ahead.shift();
    topUp();
    return next;
  }
  async function* entries(): AsyncGenerator<ZipEntry> {
    while (ahead.length > 0) {
      const entry = await takeNext();
      if (entry) yield entry;
    }
  }
  topUp();
  while (!(await ahead[0])) {
    if (ahead.length === 0)
      throw new InputError(
        allDeleted
          ? 'All of these files have been deleted.'
          : 'These files cannot be reached just now, or were removed.',
      );
    await takeNext();
  }
  return { name: plan.name, chunks: joined(writeZip(entries())) };
}
