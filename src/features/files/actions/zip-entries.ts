import { InputError } from '../../../lib/input.ts';
import type { NeoFSClient } from '../../../neofs/client/client.ts';
import { type ZipFile, zipFileOf } from '../../../transfers/zip/zip-file.ts';
import type { Row } from '../row.ts';
import { gather } from './gather.ts';

export async function* zipEntries(
  clientFor: (containerId: string) => NeoFSClient,
  rows: readonly Row[],
  signal?: AbortSignal,
): AsyncGenerator<ZipFile> {
  function onIncomplete(): never {
    throw new InputError('Some nodes did not answer, so the zip could lack files. Try again later.');
  }
  for await (const { relative, newest } of gather(clientFor, rows, { signal, onIncomplete }))
    if (newest) yield zipFileOf(relative, newest);
}
