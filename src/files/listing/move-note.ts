import * as v from 'valibot';
import { tryOrUndefined } from '../../lib/input.ts';
import { parseId } from '../../neofs/messages/ids.ts';

/** The value of the internal attribute on a move note. */
export const NOTE_MARK = 'link-move';
/** Holds the note, so that one search reads them all. */
export const NOTE_KEY = 'Explorer-Move';

const id = v.pipe(
  v.string(),
  v.check((text) => tryOrUndefined(() => parseId(text)) === text),
);

const Note = v.object({
  version: v.literal(1),
  /** The object that a link names, and that was therefore not deleted. */
  kept: v.object({ objectId: id, path: v.string() }),
  /** In another container it has no path, since that container may be more private than this one. */
  copy: v.object({ containerId: id, objectId: id, path: v.optional(v.string()) }),
  /** The nodes stored the copy with all its replicas. */
  isWhole: v.boolean(),
  /** In milliseconds. */
  at: v.number(),
});

/** Says where a move, or an edit of attributes, has taken a file that a link names. */
export type MoveNote = Omit<v.InferOutput<typeof Note>, 'version'>;

export const encodeNote = (note: MoveNote): string => JSON.stringify({ version: 1, ...note });

/** Undefined for one that is damaged, or from a newer release. */
export function decodeNote(text = ''): MoveNote | undefined {
  const { success, output } = v.safeParse(
    Note,
    tryOrUndefined((): unknown => JSON.parse(text)),
  );
  return success ? output : undefined;
}
