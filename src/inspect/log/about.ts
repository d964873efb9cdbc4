import { isMessage, type Message } from '@bufbuild/protobuf';
import { containerIdOf } from '../../neofs/containers/read.ts';
import { type Container, ContainerSchema } from '../../neofs/gen/container/types_pb.ts';
import { type Header, ObjectType, type SearchFilter } from '../../neofs/gen/object/types_pb.ts';
import { attributeValue, systemValue } from '../../neofs/messages/attributes.ts';
import { refText } from '../../neofs/messages/ids.ts';
import type { LoggedCall } from './call-log.ts';
import { decodeWhole } from './logged.ts';

type Ref = { value: Uint8Array };
type Part = { case?: string; value?: { header?: Header; objectId?: Ref } };

/** The fields, of one body or another, that say what it is about. */
interface Body {
  containerId?: Ref;
  objectId?: Ref;
  address?: Body;
  parameters?: Body;
  eacl?: Body;
  container?: Container;
  objectPart?: Part;
  head?: Part;
  object?: Part['value'];
  filters?: SearchFilter[];
}

export interface About {
  containerId?: string;
  /** Known when the call carried the container itself. */
  containerName?: string;
  objectId?: string;
  /** A file's path or name, or the path that a search starts from. */
  path?: string;
  /** For a tombstone or a lock, `objectId` is its target. */
  role?: 'tombstone' | 'lock' | 'link' | 'part';
}

const PATH_KEYS = ['FilePath', 'FileName'];
const ROLES: Partial<Record<ObjectType, About['role']>> = {
  [ObjectType.TOMBSTONE]: 'tombstone',
  [ObjectType.LOCK]: 'lock',
  [ObjectType.LINK]: 'link',
};

const bodyOf = (message: Message | undefined): Body =>
  ((message as { body?: Body } | undefined)?.body ?? message ?? {}) as Body;

function read(call: LoggedCall): About {
  const asked = bodyOf(decodeWhole(call, 'requests', 0));
  const answer = bodyOf(decodeWhole(call, 'replies', 0));
  const object = asked.objectPart?.value ?? asked.object ?? (answer.objectPart ?? answer.head)?.value;
  const header = object?.header;
  const attributes = (header?.split?.parentHeader ?? header)?.attributes ?? [];
  const container = [asked.container, answer.container].find((each) => isMessage(each, ContainerSchema));
  const containerId = refText(
    (asked.address ?? asked.parameters ?? asked.eacl ?? header ?? asked).containerId,
  );
  return {
    containerId: containerId || (asked.container && containerIdOf(asked.container)),
    containerName: container && attributeValue(container.attributes, 'Name'),
    objectId:
      (!asked.address && systemValue(attributes, 'ASSOCIATE')) ||
      refText(asked.address?.objectId ?? object?.objectId ?? answer.objectId) ||
      undefined,
    path:
      PATH_KEYS.map((key) => attributeValue(attributes, key)).find(Boolean) ??
      (asked.filters?.find(({ key }) => PATH_KEYS.includes(key))?.value || undefined),
    role: header && (ROLES[header.objectType] ?? (header.split && 'part')),
  };
}

const known = new WeakMap<LoggedCall, About>();

/** The container, path and object that a call names, in its request or else in its reply. */
export function aboutOf(call: LoggedCall): About {
  const about = known.get(call) ?? read(call);
  known.set(call, about);
  return about;
}
