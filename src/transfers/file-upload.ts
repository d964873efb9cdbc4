import { fromBinary } from '@bufbuild/protobuf';
import { sha256 } from '@noble/hashes/sha2.js';
import { fileAttributes } from '../files/attributes.ts';
import type { ListedObject } from '../files/entries.ts';
import { storedPath } from '../files/paths.ts';
import { buryVersions } from '../files/remove.ts';
import { fromBase64, toBase64, toHex, utf8 } from '../lib/bytes.ts';
import { InputError } from '../lib/input.ts';
import type { NeoFSClient } from '../neofs/client/client.ts';
import type { Attempt } from '../neofs/client/retry.ts';
import { isTransient, messageOf, NeoFSError } from '../neofs/errors.ts';
import { type Header, HeaderSchema } from '../neofs/gen/object/types_pb.ts';
import type { Attribute } from '../neofs/messages/attributes.ts';
import { stable } from '../neofs/messages/encoding.ts';
import { draftHeader } from '../neofs/objects/form.ts';
import { headObject } from '../neofs/objects/head.ts';
import {
  partSizeFor,
  sendPayload,
  slicedPayload,
  SMALL_PAYLOAD_BYTES,
} from '../neofs/objects/send-payload.ts';
import type { Transfer, Work } from '../queue/transfer.ts';
import { claimEntry, dropEntry, journal, type JournalEntry, saveEntry } from './journal.ts';
import { removeLeftovers } from './leftovers.ts';

/** Below this a file waits on the node more than on the line, so many go at once. */
const LARGE_BYTES = 8 * SMALL_PAYLOAD_BYTES;

export interface Destination {
  client: NeoFSClient;
  containerId: string;
  /** Names the network and the signing key, for the journal. */
  scope: string;
  attributes: readonly Attribute[];
  /** Called after each change to the container's contents. */
  onChanged(): void;
}

/** One file on its way to one path. A split one is kept in the journal until it is whole or removed. */
export class FileUpload implements Work {
  readonly direction = 'upload';
  readonly lane;
  readonly name;
  readonly size;
  #begun?: JournalEntry;
  #storedId?: string;
  #release?: () => void;

  constructor(
    private readonly to: Destination,
    private readonly file: File,
    private readonly path: string,
    /** Older versions, to bury once this one is confirmed. */
    private readonly replaces: readonly ListedObject[] = [],
  ) {
    this.lane = file.size > LARGE_BYTES ? ('large uploads' as const) : ('small uploads' as const);
    this.name = path;
    this.size = file.size;
  }

  async run(transfer: Transfer): Promise<void> {
    const attempt: Attempt = (step) =>
      transfer.attempt((signal) => step(signal).catch((error: unknown) => this.#blameFile(error)));
    const objectId = (this.#storedId ??= await this.#store(transfer, attempt));
    transfer.progress(this.size);
    this.to.onChanged();
    if (this.replaces.length > 0) await this.#buryOlder(objectId, transfer);
  }

  async undo(): Promise<void> {
    const begun = this.#begun;
    if (!begun || this.#storedId) return;
    try {
      if (this.#release) saveEntry({ ...begun, draft: '' });
      await removeLeftovers(this.to.client, begun);
      if (this.#release) dropEntry(begun.key);
    } finally {
      this.#release?.();
      this.to.onChanged();
    }
  }

  async #store(transfer: Transfer, attempt: Attempt): Promise<string> {
    const { client, containerId } = this.to;
    const { begun, draft } = await this.#begin(attempt);
    const earlier = new Set(begun.pieces);
    const used = new Set<string>();
    const { objectId, incomplete } = await sendPayload(
      client,
      draft,
      slicedPayload(this.file, begun.partSize),
      {
        attempt,
        onProgress: transfer.progress,
        beforeSend: async (piece, rootId) => {
          used.add(piece);
          begun.rootId = rootId ?? begun.rootId;
          if (!earlier.has(piece)) begun.pieces.push(piece);
          if (this.#release) saveEntry(begun);
          const stored = earlier.has(piece) && (await attempt((signal) => this.#isStored(piece, signal)));
          transfer.activity = stored ? 'Checking the parts stored earlier' : undefined;
          return stored;
        },
      },
    );
    if (incomplete)
      transfer.note = 'Stored with fewer copies than the policy asks for. The network makes the rest later.';
    // An earlier try stored these from other bytes, under the same name and size.
    const pieces = begun.pieces.filter((piece) => !used.has(piece));
    await removeLeftovers(client, { containerId, pieces }).catch((error: unknown) => {
      transfer.note = `Parts of an earlier try could not be removed. ${messageOf(error)}`;
    });
    if (this.#release) dropEntry(begun.key);
    this.#release?.();
    return objectId;
  }

  async #begin(attempt: Attempt): Promise<{ begun: JournalEntry; draft: Header }> {
    if (!this.#begun) {
      const { client, containerId, scope, attributes: custom } = this.to;
      const { file, path, size } = this;
      const attributes = fileAttributes(client, storedPath(path), { contentType: file.type, custom });
      const draft = await attempt((signal) => draftHeader(client, { containerId, attributes }, { signal }));
      const partSize = await attempt(() => partSizeFor(client, draft));
      const fresh = {
        scope,
        containerId,
        path,
        size,
        partSize,
        draft: toBase64(stable(HeaderSchema, draft)),
      };
      this.#begun = { ...fresh, attributes: [...custom], key: '', pieces: [], updatedAt: Date.now() };
      if (size <= partSize) return { begun: this.#begun, draft };
      const key = toHex(
        sha256(
          utf8(
            JSON.stringify([scope, containerId, path, size, custom.map(({ key, value }) => [key, value])]),
          ),
        ),
      );
      this.#release = await claimEntry(key);
      const earlier = this.#release && journal.get().find((entry) => entry.key === key);
      const pieces = [...(earlier?.pieces ?? [])];
      this.#begun = earlier?.draft ? { ...earlier, pieces } : { ...this.#begun, key, pieces };
      if (this.#release) saveEntry(this.#begun);
    }
    return { begun: this.#begun, draft: fromBinary(HeaderSchema, fromBase64(this.#begun.draft)) };
  }

  /** Where the node will not say, the piece is sent again, which stores it once. */
  async #isStored(objectId: string, signal?: AbortSignal): Promise<boolean> {
    try {
      await headObject(this.to.client, { containerId: this.to.containerId, objectId }, { signal });
      return true;
    } catch (error) {
      if (error instanceof NeoFSError && !isTransient(error)) return false;
      throw error;
    }
  }

  async #buryOlder(newId: string, transfer: Transfer): Promise<void> {
    const { client, containerId } = this.to;
    transfer.activity = 'Removing the older version';
    transfer.note = 'The new file is stored, but an older version is still there.';
    await transfer.attempt((signal) => headObject(client, { containerId, objectId: newId }, { signal }));
    try {
      // An upload that was interrupted after its last part meets itself when it resumes.
      const older = this.replaces.filter(({ objectId }) => objectId !== newId);
      await transfer.attempt((signal) => buryVersions(client, containerId, older, { signal }));
      transfer.note = undefined;
    } finally {
      this.to.onChanged();
    }
  }

  /** A browser reports a file that changed under a request as a network failure. */
  async #blameFile(error: unknown): Promise<never> {
    try {
      await this.file.slice(0, 1).arrayBuffer();
    } catch (cause) {
      throw new InputError(`“${this.file.name}” was changed or moved after it was chosen. Choose it again.`, {
        cause,
      });
    }
    throw error;
  }
}
