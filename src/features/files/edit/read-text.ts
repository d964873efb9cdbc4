import { detectEncoding, isText, isTextWithZeros } from '../../../files/text/detect.ts';
import { type Editable, toEditable } from '../../../files/text/editable.ts';
import { type Baseline, baselineOf } from '../../../files/text/saving.ts';
import { InputError } from '../../../lib/input.ts';
import type { NeoFSClient } from '../../../neofs/client/client.ts';
import { attributeValue } from '../../../neofs/messages/attributes.ts';
import { headObject } from '../../../neofs/objects/head.ts';
import { readObject } from '../../../neofs/objects/read.ts';
import { formatSize } from '../../../ui/format.ts';

const MAX_EDITED_BYTES = 8 * 1024 * 1024;

export interface OpenedText {
  bytes: Uint8Array;
  editable: Editable;
  /** The encoding is a guess. */
  guessed: boolean;
  contentType: string;
  /** Unset for a new file. */
  baseline?: Baseline;
}

export async function newText(): Promise<OpenedText> {
  const bytes = new Uint8Array();
  return { bytes, editable: await toEditable(bytes, 'utf-8'), guessed: false, contentType: '' };
}

export async function readText(
  client: NeoFSClient,
  containerId: string,
  path: string,
  objectId: string,
  signal: AbortSignal,
): Promise<OpenedText> {
  const head = await headObject(client, { containerId, objectId }, { signal });
  if (head.header.payloadLength > MAX_EDITED_BYTES)
    throw new InputError(
      `Files of up to ${formatSize(MAX_EDITED_BYTES)} can be edited here. Download this one to edit it.`,
    );
  const [{ payload: bytes }, baseline] = await Promise.all([
    readObject(client, head, { signal }),
    baselineOf(client, containerId, path, objectId),
  ]);
  if (!isText(bytes) && !isTextWithZeros(bytes))
    throw new InputError('This file is not text, so it cannot be edited here.');
  const contentType = attributeValue(head.header.attributes, 'Content-Type') ?? '';
  const { encoding, guessed } = await detectEncoding(bytes, contentType);
  return { bytes, editable: await toEditable(bytes, encoding), guessed, contentType, baseline };
}
