import { type Header, ObjectType } from '../gen/object/types_pb.ts';
import { systemValue } from '../messages/attributes.ts';
import { refText } from '../messages/ids.ts';

/** A root object that was stored, or any object that was deleted. */
export interface Write {
  containerId: string;
  objectId: string;
  /** Unset for a deletion. */
  header?: Header;
}

const listeners = new Set<(write: Write) => void>();

/** Tells of each write that a node confirms to any client of this program, until the returned function is called. */
export function observeWrites(listener: (write: Write) => void): () => void {
  listeners.add(listener);
  return () => listeners.delete(listener);
}

/** A piece that names its parent stands for the parent, which a node lists from then on. */
export function reportStored(objectId: string, header: Header): void {
  const { split, objectType, attributes } = header;
  if (listeners.size === 0) return;
  if (split?.parent && split.parentHeader) return reportStored(refText(split.parent), split.parentHeader);
  const containerId = refText(header.containerId);
  const deleted = objectType === ObjectType.TOMBSTONE && systemValue(attributes, 'ASSOCIATE');
  for (const listener of listeners)
    if (deleted) listener({ containerId, objectId: deleted });
    else if (!split && objectType === ObjectType.REGULAR) listener({ containerId, objectId, header });
}
