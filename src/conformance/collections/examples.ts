import type { JsonObject } from '@bufbuild/protobuf';
import type { CallSpec } from '../../inspect/console/call-spec.ts';
import { templateOf } from '../../inspect/console/templates.ts';
import * as Status from '../../neofs/status/names.ts';
import type { Collection, SavedCheck } from './collection.ts';

/** Long enough for the chain to make the container. A run waits this out before it can remove it. */
const LOCK_SECONDS = 30;

const call = (method: string, changes: Partial<CallSpec> = {}): CallSpec => ({
  ...templateOf(method),
  ...changes,
});
const at = (objectID: string): JsonObject => ({ address: { containerID: '{{container}}', objectID } });
const example = (status: number, name: string, ...request: Parameters<typeof call>): SavedCheck => ({
  name: `${status}: ${name}`,
  call: call(...request),
  expect: { status },
});

const tombstone = {
  containerID: '{{container}}',
  objectType: 'TOMBSTONE',
  attributes: [
    { key: '__NEOFS__EXPIRATION_EPOCH', value: '{{epoch+5}}' },
    { key: '__NEOFS__ASSOCIATE', value: '{{doomed}}' },
  ],
};

const lockedContainer = {
  basicACL: '0x1C8C8CCC',
  attributes: [
    { key: 'Name', value: 'Console example, locked for a while' },
    { key: '__NEOFS__LOCK_UNTIL', value: `{{now+${LOCK_SECONDS}}}` },
  ],
  placementPolicy: { replicas: [{ count: 1 }] },
};

/** The objects and containers behind these variables do not last, so the console creates them again each time. */
export const SHORT_LIVED_VARIABLES = ['doomed', 'removed', 'lockedContainer'];

/** One request for each status that a client can provoke, after the steps that make what they need. */
export const STATUS_EXAMPLES: Collection = {
  name: 'Status examples',
  checks: [
    {
      name: 'Create a private container',
      call: call('ContainerService/Put'),
      save: { container: 'body.containerID' },
    },
    { name: 'Put “hello world” in it', call: call('ObjectService/Put'), save: { object: 'body.objectID' } },
    { name: 'Put an object to remove', call: call('ObjectService/Put'), save: { doomed: 'body.objectID' } },
    {
      name: 'Remove it with a tombstone',
      call: { method: 'ObjectService/Put', body: { init: { header: tombstone } } },
      save: { removed: '{{doomed}}' },
    },
    {
      name: 'Create a container that is locked for half a minute',
      call: { method: 'ContainerService/Put', body: { container: lockedContainer } },
      save: { lockedContainer: 'body.containerID' },
    },
    example(Status.CONTAINER_LOCKED, 'Delete a locked container', 'ContainerService/Delete', {
      body: { containerID: '{{lockedContainer}}' },
    }),
    example(Status.OK, 'Ask for the network’s settings', 'NetmapService/NetworkInfo'),
    example(Status.INTERNAL, 'Put with a wrong payload hash', 'ObjectService/Put', {
      spoil: ['wrong-payload-hash'],
    }),
    example(
      Status.SIGNATURE_VERIFICATION_FAIL,
      'Corrupt a request’s signature',
      'NetmapService/NetworkInfo',
      { spoil: ['corrupt-body-signature'] },
    ),
    example(Status.BAD_REQUEST, 'Search with a cursor that is not Base64', 'ObjectService/SearchV2', {
      body: { ...templateOf('ObjectService/SearchV2').body, cursor: '?' },
    }),
    example(Status.ACCESS_DENIED, 'A stranger reads a private object', 'ObjectService/Get', {
      key: 'stranger',
    }),
    example(Status.OBJECT_NOT_FOUND, 'Head an object that does not exist', 'ObjectService/Head', {
      body: at('{{randomId}}'),
    }),
    example(Status.OBJECT_ALREADY_REMOVED, 'Head a removed object', 'ObjectService/Head', {
      body: at('{{removed}}'),
    }),
    example(Status.OUT_OF_RANGE, 'Read past the end of a payload', 'ObjectService/GetRange', {
      body: { ...at('{{object}}'), range: { offset: '6', length: '6' } },
    }),
    example(Status.CONTAINER_NOT_FOUND, 'Get a container that does not exist', 'ContainerService/Get', {
      body: { containerID: '{{randomId}}' },
    }),
    example(
      Status.EACL_NOT_FOUND,
      'Get the rules of a container that has none',
      'ContainerService/GetExtendedACL',
    ),
    example(
      Status.TOKEN_NOT_FOUND,
      'Delete under a session whose key the node lacks',
      'ObjectService/Delete',
      { session: 'own' },
    ),
    example(Status.TOKEN_EXPIRED, 'Head under an expired session', 'ObjectService/Head', {
      spoil: ['expire-session'],
    }),
  ],
};
