import type { Input } from '../../inspect/formats/formats.ts';
import {
  checkVersioned,
  readJsonFile,
  refusal,
  writeVersionedFile,
} from '../../inspect/formats/versioned-file.ts';
import type { ExportOptions } from '../../inspect/log/log-file.ts';
import { repeatedKeys, withLines } from '../../lib/json-mistakes.ts';
import { type Collection, CollectionSchema, withoutTokens } from './collection.ts';
import { collectionMistakes, inEachCheck, methodMistakes } from './mistakes.ts';

/** Up to this version a collection could be saved with mistakes in it, so such a file opens with them. */
const LAST_LENIENT_VERSION = 2;

export const COLLECTION_FORMAT = {
  name: 'neofs-explorer-collection',
  version: 3,
  what: 'a collection',
  maxBytes: 16 * 2 ** 20,
  schema: CollectionSchema,
};

/** `onMistakes` is told of those in a file that opens in spite of them. Each names its line. */
export function readCollection(input: Input, onMistakes?: (mistakes: string[]) => void): Collection {
  const file = readJsonFile(COLLECTION_FORMAT, input);
  const { version, content } = checkVersioned(COLLECTION_FORMAT, file);
  const unknownMethods = inEachCheck(content, methodMistakes);
  if (unknownMethods.length > 0) throw refusal(file, unknownMethods);
  const mistakes = [...collectionMistakes(content), ...repeatedKeys(file.text)];
  if (mistakes.length > 0 && version > LAST_LENIENT_VERSION) throw refusal(file, mistakes);
  if (mistakes.length > 0) onMistakes?.(withLines(file.text, mistakes));
  // A file of version 1 was written when a run removed nothing, and may count on that.
  return version === 1 ? { keep: true, ...content } : content;
}

/** A collection that came with mistakes keeps the version in which it opens again. */
export function writeCollection(collection: Collection, { tokens }: ExportOptions = {}): string {
  const version =
    collectionMistakes(collection).length > 0 ? LAST_LENIENT_VERSION : COLLECTION_FORMAT.version;
  return writeVersionedFile(
    { ...COLLECTION_FORMAT, version },
    tokens ? collection : withoutTokens(collection),
  );
}
