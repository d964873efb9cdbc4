import { createHash } from 'node:crypto';
import { fromBinary } from '@bufbuild/protobuf';
import { QueryClient } from '@tanstack/query-core';
import { vi } from 'vitest';
import { LATEST_CAPABILITIES } from '../../../neofs/capabilities.ts';
import { NeoFSClient } from '../../../neofs/client/client.ts';
import { Connection } from '../../../neofs/client/connection.ts';
import { SearchV2RequestSchema, SearchV2ResponseSchema } from '../../../neofs/gen/object/service_pb.ts';
import { idRef, toBase58 } from '../../../neofs/messages/ids.ts';
import { inNodeOrder, pageOf } from '../../../neofs/search/node-order.ts';
import { passes } from '../../../neofs/search/terms.ts';
import { encoded, scripted } from '../../../neofs/testing/scripted-node.ts';
import { ContainerIndex } from '../../index/container-index.ts';
import { indexCalls } from '../../index/index-calls.ts';
import { IndexHandle } from '../../index/index-handle.ts';
import { FolderModel } from '../folder-model.ts';

const OWNER = 'NbUgTSFvPmsRxmGeWpuuGeJUoRoi6PErcM';
const RULES = { containerOwner: OWNER, bucket: false, versioned: false };
let made = 0;
const newId = () => toBase58(createHash('sha256').update(String(made++)).digest());

export const namesIn = (model) => model.get().rows.map(({ name }) => name);

/** A container whose node answers searches from memory, each after `latency` on the fake clock. */
export function memoryContainer({ latency = 1, searchV2 = true, session = undefined } = {}) {
  const containerId = newId();
  const objects = [];
  let pending = 0;
  const node = {
    /** Every search that was sent. */
    searches: [],
    /** The NeoFS status with which a search is answered. */
    statusOf: (() => 0) as (search) => number,
    /** Each answer is empty, and has a cursor that none had before. */
    endless: false,
  };
  const transport = scripted(async ({ path, messages }) => {
    if (!path.endsWith('/SearchV2')) throw new Error(`${path} is not served.`);
    const search = fromBinary(SearchV2RequestSchema, Buffer.concat(messages[0])).body!;
    node.searches.push(search);
    pending++;
    await new Promise((resolve) => setTimeout(resolve, latency));
    pending--;
    if (node.endless) return encoded(SearchV2ResponseSchema, { body: { cursor: newId() } });
    const code = node.statusOf(search);
    const matches = objects.filter(({ read }) =>
      search.filters.every((each) => passes(each, read(each.key))),
    );
    const { rows, cursor } = pageOf(inNodeOrder(matches, search.filters[0]), search);
    const result = rows.map(({ objectId, values }) => ({ id: idRef(objectId), attributes: values }));
    return encoded(SearchV2ResponseSchema, { body: { result, cursor }, metaHeader: { status: { code } } });
  });
  const connection = new Connection({
    transports: [transport],
    capabilities: { ...LATEST_CAPABILITIES, searchV2 },
    roundTripMs: latency,
  });
  const signer = { address: OWNER, publicKey: new Uint8Array(33), sign: async () => ({}) };
  const client = new NeoFSClient(connection, { identity: { signer, session } });
  connection.remember(`container/${containerId}`, Infinity, { owner: OWNER, container: { attributes: [] } });

  const cache = new QueryClient({
    defaultOptions: { queries: { staleTime: 15_000, structuralSharing: false } },
  });
  const index = new IndexHandle(client, containerId, async (_client, _id, onStatus) => {
    const own = new ContainerIndex(client, containerId, RULES);
    const calls = indexCalls(own);
    own.status.subscribe(() => onStatus(own.status.get()));
    return { call: async (method, ...args) => calls[method](...args), close: () => own.stop() };
  });

  function put(attributes: Record<string, string>, size = 1) {
    const objectId = newId();
    const values = {
      '$Object:ROOT': '1',
      '$Object:objectType': 'REGULAR',
      '$Object:ownerID': OWNER,
      '$Object:payloadLength': String(size),
      Timestamp: '10',
      ...attributes,
    };
    objects.push({ objectId, read: (key) => values[key] ?? '' });
    return objectId;
  }

  const scope = ['contents', containerId];
  return {
    node,
    client,
    cache,
    scope,
    index,
    containerId,
    put,
    /** Runs the clock until no call is under way. */
    async settle() {
      for (let sent = -1; pending > 0 || sent !== node.searches.length;) {
        sent = node.searches.length;
        await vi.advanceTimersByTimeAsync(latency);
      }
    },
    /** How often a pass over all of the container's files was begun, by the folder or by the index. */
    scans: () =>
      node.searches.filter(
        ({ filters, attributes, cursor }) =>
          filters[0]?.key === '$Object:ROOT' && attributes.includes('FilePath') && !cursor,
      ).length,
    putFiles: (paths: string[]) => paths.forEach((FilePath) => put({ FilePath })),
    /** A model with one subscriber, until `close`. */
    open(folder = '', columns = []) {
      const model = new FolderModel({
        client,
        containerId,
        scope,
        folder,
        columns,
        cache,
        index,
        rules: RULES,
      });
      return Object.assign(model, { close: model.subscribe(() => {}) });
    },
  };
}
