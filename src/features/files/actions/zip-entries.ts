import { gather } from '../../../files/planning/gather.ts';
import { InputError } from '../../../lib/input.ts';
import type { ClientFor } from '../../../shared/transfers/requests.ts';
import { type ZipFile, zipFileOf } from '../../../transfers/zip/zip-file.ts';
import { refOf, type Row } from '../row.ts';

export async function* zipEntries(
  clientFor: ClientFor,
  rows: readonly Row[],
  signal?: AbortSignal,
): AsyncGenerator<ZipFile> {
  const { items, gone, incomplete } = await gather(clientFor, rows.map(refOf), { signal });
  if (incomplete)
    throw new InputError('Some nodes did not answer, so the zip could lack files. Try again later.');
  if (gone.length > 0)
    throw new InputError(`“${gone[0]}” is no longer there. Refresh the list, and try again.`);
  for (const { relative, object } of items) yield zipFileOf(relative, object);
}
