import { type ZipFile, zipFileOf } from '../../../downloads/zip/zip-file.ts';
import { refOf, type Row } from '../../../files/folder/row.ts';
import { gather } from '../../../files/planning/gather.ts';
import { InputError } from '../../../lib/input.ts';
import type { ClientFor } from '../../../shared/transfers/requests.ts';

export async function* zipEntries(
  clientFor: ClientFor,
  rows: readonly Row[],
  signal: AbortSignal | undefined,
  onIncomplete: () => void,
): AsyncGenerator<ZipFile> {
  const { items, gone, incomplete } = await gather(clientFor, rows.map(refOf), { signal });
  if (gone.length > 0)
    throw new InputError(
      `“${gone[0]}” ${incomplete ? 'cannot be reached just now.' : 'is no longer there. Refresh the list, and try again.'}`,
    );
  if (incomplete && rows.some(({ kind }) => kind === 'folder')) onIncomplete();
  for (const { relative, object } of items) yield zipFileOf(relative, object);
}
