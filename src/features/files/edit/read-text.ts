import { detectEncoding, type Detection, isText } from '../../../files/text/detect.ts';
import { type Baseline, baselineOf } from '../../../files/text/saving.ts';
import { InputError } from '../../../lib/input.ts';
import type { NeoFSClient } from '../../../neofs/client/client.ts';
import { attributeValue } from '../../../neofs/messages/attributes.ts';
import { headObject } from '../../../neofs/objects/head.ts';
import { readObject } from '../../../neofs/objects/read.ts';
import { formatSize } from '../../../ui/format.ts';

const MAX_EDITED_BYTES = 8 * 1024 * 1024;

export interface StoredText extends Detection {
  bytes: Uint8Array;
  contentType: string;
  baseline: Baseline;
}

export async function readText(
  client: NeoFSClient,
  containerId: string,
  path: string,
  objectId: string,
  signal: AbortSignal,
): Promise<StoredText> {
  const head = await headObject(client, { containerId, objectId }, { signal });
  if (head.header.payloadLength > MAX_EDITED_BYTES)
    throw new InputError(
      `Files of up to ${formatSize(MAX_EDITED_BYTES)} can be edited here. Download this one to edit it.`,
    );
  const [{ payload: bytes }, baseline] = await Promise.all([
    readObject(client, head, { signal }),
    baselineOf(client, containerId, path, objectId),
  ]);
  if (!isText(bytes)) throw new InputError('This file is not text, so it cannot be edited here.');
  const contentType = attributeValue(head.header.attributes, 'Content-Type') ?? '';
  return { bytes, contentType, baseline, ...(await detectEncoding(bytes, contentType)) };
}
