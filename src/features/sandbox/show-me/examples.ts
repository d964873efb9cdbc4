import type { JsonObject } from '@bufbuild/protobuf';
import type { CallSpec } from '../../../inspect/console/call-spec.ts';
import { randomBytes } from '../../../lib/bytes.ts';
import { STATUS_HEADER } from '../../../lib/sandbox-controls.ts';
import type { Feature } from '../../../neofs/capabilities.ts';
import { deleteObject, lockObject } from '../../../neofs/lifecycle/remove.ts';
import { type ObjectAddress, toBase58 } from '../../../neofs/messages/ids.ts';
import * as Status from '../../../neofs/status/names.ts';
import type { Scratch } from './scratch.ts';

/** A call that gets one status. */
export interface Example {
  /** What it does, as a sentence. */
  does: string;
  /** Set where no request can cause the status, so that the request has to ask the sandbox for it. */
  staged?: boolean;
  needs?: Feature[];
  /** Makes what the call needs, and returns the call. */
  prepare(scratch: Scratch): Promise<CallSpec> | CallSpec;
}

const unknownId = (): string => toBase58(randomBytes(32));

const networkInfo: CallSpec = { method: 'NetmapService/NetworkInfo' };

const on = (method: string, { containerId, objectId }: ObjectAddress, more?: JsonObject): CallSpec => ({
  method: `ObjectService/${method}`,
  body: { address: { containerID: containerId, objectID: objectId }, ...more },
});

const put = (containerID: string): CallSpec => ({
  method: 'ObjectService/Put',
  body: { init: { header: { containerID } } },
  payload: 'text:hello',
});

const search = (containerID: string, cursor = ''): CallSpec => ({
  method: 'ObjectService/SearchV2',
  body: { containerID, version: 1, count: 10, cursor },
});

function putAssociated(objectType: string, target: ObjectAddress, { lastEpoch }: Scratch): CallSpec {
  const attributes = [
    { key: '__NEOFS__EXPIRATION_EPOCH', value: String(lastEpoch) },
    { key: '__NEOFS__ASSOCIATE', value: target.objectId },
  ];
  const header = { containerID: target.containerId, objectType, attributes };
  return { method: 'ObjectService/Put', body: { init: { header } } };
}

async function lockedFile(scratch: Scratch): Promise<{ file: ObjectAddress; lock: ObjectAddress }> {
  const file = await scratch.file();
  const { objectId } = await lockObject(scratch.client, file, scratch.lastEpoch);
  return { file, lock: { ...file, objectId } };
}

const staged = (code: number, does: string, prepare: Example['prepare']): Example => ({
  does,
  staged: true,
  prepare: async (scratch) => ({
    ...(await prepare(scratch)),
    xHeaders: [{ key: STATUS_HEADER, value: String(code) }],
  }),
});

export const EXAMPLES: Record<number, Example> = {
  [Status.OK]: { does: 'Asks for the network’s settings.', prepare: () => networkInfo },
  [Status.INCOMPLETE]: {
    ...staged(Status.INCOMPLETE, 'Searches as if a node were away.', async (scratch) =>
      search((await scratch.file()).containerId),
    ),
    needs: ['searchV2'],
  },
  [Status.INTERNAL]: {
    does: 'Stores a file whose header has the wrong hash.',
    prepare: async (scratch) => ({ ...put(await scratch.container()), spoil: ['wrong-payload-hash'] }),
  },
  [Status.WRONG_MAGIC_NUMBER]: staged(
    Status.WRONG_MAGIC_NUMBER,
    'Sends a wrong magic number, which today’s nodes let pass.',
    () => ({ ...networkInfo, magic: '4294967295' }),
  ),
  [Status.SIGNATURE_VERIFICATION_FAIL]: {
    does: 'Changes one bit of a request’s signature.',
    prepare: () => ({ ...networkInfo, spoil: ['corrupt-body-signature'] }),
  },
  [Status.NODE_UNDER_MAINTENANCE]: staged(
    Status.NODE_UNDER_MAINTENANCE,
    'Reads a file as if the node were under maintenance.',
    async (scratch) => on('Get', await scratch.file()),
  ),
  [Status.BAD_REQUEST]: {
    does: 'Searches with a cursor that is not Base64.',
    needs: ['searchV2'],
    prepare: async (scratch) => search(await scratch.container(), '?'),
  },
  [Status.BUSY]: staged(Status.BUSY, 'Stores a file as if the node were overloaded.', async (scratch) =>
    put(await scratch.container()),
  ),
  [Status.ACCESS_DENIED]: {
    does: 'A stranger tries to add a file to a read-only container.',
    prepare: async (scratch) => ({ ...put(await scratch.readOnlyContainer()), key: 'stranger' }),
  },
  [Status.OBJECT_NOT_FOUND]: {
    does: 'Asks for an object by a made-up ID.',
    prepare: async (scratch) => on('Head', { containerId: await scratch.container(), objectId: unknownId() }),
  },
  [Status.LOCKED]: {
    does: 'Locks a file, then tries to delete it. The node wraps this code in 1024.',
    needs: ['associatedObjects'],
    prepare: async (scratch) => putAssociated('TOMBSTONE', (await lockedFile(scratch)).file, scratch),
  },
  [Status.LOCK_NON_REGULAR_OBJECT]: {
    does: 'Tries to lock a lock. The node wraps this code in 1024.',
    needs: ['associatedObjects'],
    prepare: async (scratch) => putAssociated('LOCK', (await lockedFile(scratch)).lock, scratch),
  },
  [Status.OBJECT_ALREADY_REMOVED]: {
    does: 'Deletes a file, then asks for it.',
    async prepare(scratch) {
      const file = await scratch.file();
      await deleteObject(scratch.client, file);
      return on('Head', file);
    },
  },
  [Status.OUT_OF_RANGE]: {
    does: 'Asks for 100 bytes of a file that has 5.',
    prepare: async (scratch) =>
      on('GetRange', await scratch.file(), { range: { offset: '0', length: '100' } }),
  },
  [Status.QUOTA_EXCEEDED]: staged(
    Status.QUOTA_EXCEEDED,
    'Stores a file as if the quota were used up.',
    async (scratch) => put(await scratch.container()),
  ),
  [Status.CONTAINER_NOT_FOUND]: {
    does: 'Asks for a container by a made-up ID.',
    prepare: () => ({ method: 'ContainerService/Get', body: { containerID: unknownId() } }),
  },
  [Status.EACL_NOT_FOUND]: {
    does: 'Asks for the rules of a container that has none.',
    needs: ['eacl'],
    prepare: async (scratch) => ({
      method: 'ContainerService/GetExtendedACL',
      body: { containerID: await scratch.container() },
    }),
  },
  [Status.CONTAINER_LOCKED]: {
    does: 'Locks a container for a few seconds, then tries to delete it.',
    needs: ['containerAttributes'],
    prepare: async (scratch) => ({
      method: 'ContainerService/Delete',
      body: { containerID: await scratch.lockedContainer() },
    }),
  },
  [Status.CONTAINER_AWAIT_TIMEOUT]: {
    does: 'Asks for a container with a spoiled signature, which the network drops without a word.',
    needs: ['containerAttributes'],
    prepare: () => ({
      method: 'ContainerService/Put',
      body: {
        container: {
          attributes: [{ key: 'Name', value: 'Status example' }],
          placementPolicy: { replicas: [{ count: 1 }] },
        },
      },
      spoil: ['corrupt-operation-signature'],
    }),
  },
  [Status.TOKEN_NOT_FOUND]: {
    does: 'Asks the node to delete a file under a session whose key it does not hold.',
    prepare: async (scratch) => ({ ...on('Delete', await scratch.file()), session: 'own' }),
  },
  [Status.TOKEN_EXPIRED]: {
    does: 'Asks for a file under a session that has ended.',
    prepare: async (scratch) => ({ ...on('Head', await scratch.file()), spoil: ['expire-session'] }),
  },
};
