import type { DescMethod, Message } from '@bufbuild/protobuf';
import { Verb } from '../../neofs/gen/session/types_pb.ts';
import { toReadableJson } from '../formats/readable-json.ts';
import { leavesOf } from '../log/diff.ts';
import { methodName, writtenSchema } from '../wire/methods.ts';

const VERBS: Record<string, Verb> = {
  'ObjectService/Put': Verb.OBJECT_PUT,
  'ObjectService/Get': Verb.OBJECT_GET,
  'ObjectService/Head': Verb.OBJECT_HEAD,
  'ObjectService/Search': Verb.OBJECT_SEARCH,
  'ObjectService/SearchV2': Verb.OBJECT_SEARCH,
  'ObjectService/Delete': Verb.OBJECT_DELETE,
  'ObjectService/GetRange': Verb.OBJECT_RANGE,
  'ObjectService/GetRangeHash': Verb.OBJECT_RANGEHASH,
  'ContainerService/Put': Verb.CONTAINER_PUT,
  'ContainerService/Delete': Verb.CONTAINER_DELETE,
  'ContainerService/SetExtendedACL': Verb.CONTAINER_SETEACL,
  'ContainerService/SetAttribute': Verb.CONTAINER_SETATTRIBUTE,
  'ContainerService/RemoveAttribute': Verb.CONTAINER_REMOVEATTRIBUTE,
};

/** What a request does and to what, as a session token names it. */
export interface Subject {
  /** Unset for a call that no session covers. */
  verb?: Verb;
  containerId?: string;
  objectId?: string;
}

export function subjectOf(method: DescMethod, body: Message): Subject {
  const leaves = leavesOf(toReadableJson(writtenSchema(method), body));
  const first = (...paths: string[]) => paths.map((path) => leaves.get(path)).find(Boolean);
  const verb =
    leaves.get('init.header.objectType') === 'TOMBSTONE' ? Verb.OBJECT_DELETE : VERBS[methodName(method)];
  const holders = ['', 'address.', 'init.header.', 'object.header.', 'parameters.', 'eacl.'];
  return {
    verb,
    containerId: verb === Verb.CONTAINER_PUT ? undefined : first(...holders.map((at) => `${at}containerID`)),
    objectId: first('address.objectID', 'init.objectID', 'object.objectID'),
  };
}
