import type { IncomingMessage } from 'node:http';
import { text } from 'node:stream/consumers';
import * as v from 'valibot';
import { methodName, methodNamed } from '../../../src/inspect/wire/methods.ts';
import { InputError } from '../../../src/lib/input.ts';
import {
  type ControlBody,
  type ControlName,
  CONTROLS,
  PAYLOAD_METHODS,
  type SandboxState,
} from '../../../src/lib/sandbox-controls.ts';
import { messageOf } from '../../../src/neofs/errors.ts';
import { idBytes, parseOwner } from '../../../src/neofs/messages/ids.ts';
import { refuse } from '../../net/guard.ts';
import { type HttpHandler, sendJson } from '../../net/http.ts';
import { advanceEpochs } from '../epochs/epochs.ts';
import { HANDLERS, whyUnserved } from '../grpc/served.ts';
import { ContainerView } from '../objects/container-view.ts';
import { dropWhole } from '../objects/holding.ts';
import type { SandboxNode } from '../state/node.ts';
import { EVERY_NODE, only } from '../state/node-set.ts';

const MAX_BODY_BYTES = 4096;

function stateOf({ profile, network, conditions, containers, cluster }: SandboxNode): SandboxState {
  const { epoch, maxObjectSize, samples } = network.record;
  return {
    release: profile.release,
    nodes: cluster.nodes.map(({ state }) => state),
    epoch,
    maxObjectSize,
    ...conditions,
    methods: HANDLERS.filter((handler) => !whyUnserved(handler, profile)).map(({ method }) =>
      methodName(method),
    ),
    samples: samples?.ids?.filter((id) => containers.has(id)) ?? [],
  };
}

function nodeAt({ cluster: { nodes } }: SandboxNode, index: number): SandboxNode {
  const node = nodes[index];
  if (!node) throw new InputError(`There is no node ${index}: the last is ${nodes.length - 1}.`);
  return node;
}

const ACTIONS: { [Name in ControlName]: (node: SandboxNode, body: ControlBody<Name>) => unknown } = {
  epoch: (node, { count }) => advanceEpochs(node, count),
  credit: (node, { address, units }) =>
    node.commit(() => node.network.adjustBalance(parseOwner(address), BigInt(units))),
  async settings(node, { maxObjectSize, ...conditions }) {
    Object.assign(node.conditions, conditions);
    if (maxObjectSize) await node.commit(() => node.network.update({ maxObjectSize }));
  },
  fault(node, fault) {
    const method = methodName(methodNamed(fault.method));
    if (!stateOf(node).methods.includes(method)) throw new InputError(`This node does not serve ${method}.`);
    if (fault.effect === 'corrupt' && !PAYLOAD_METHODS.includes(method))
      throw new InputError(`Only ${PAYLOAD_METHODS.join(' and ')} return a payload to corrupt.`);
    node.conditions.faults.push({ ...fault, method });
  },
  'clear-faults': (node) => (node.conditions.faults = []),
  node: (node, { index, state }) => (nodeAt(node, index).state = state),
  lose: (node, { containerId, objectId, index }) =>
    node.commit(() => {
      const nodes = index === undefined ? EVERY_NODE : only(nodeAt(node, index).index);
      const view = new ContainerView(node, containerId, nodes);
      const id = idBytes(objectId, 'object ID');
      if (!view.live(id))
        throw new InputError(
          `${index === undefined ? 'No node holds' : `Node ${index} does not hold`} that object.`,
        );
      return dropWhole(view, id, nodes, 'other');
    }),
  collect: (node) => node.commit(() => node.objects.collectGarbage()),
};

async function act<Name extends ControlName>(
  node: SandboxNode,
  name: Name,
  request: IncomingMessage,
): Promise<void> {
  if (!(Number(request.headers['content-length']) <= MAX_BODY_BYTES))
    throw new InputError(`The body needs a Content-Length of at most ${MAX_BODY_BYTES}.`);
  await ACTIONS[name](node, v.parse(CONTROLS[name], JSON.parse((await text(request)) || '{}')));
}

/** `GET /sandbox/state`, and a POST of JSON for each control. */
export const controlsHandler =
  (node: SandboxNode): HttpHandler =>
  async (request, response) => {
    const name = /^\/sandbox\/([\w-]+)/.exec(request.url ?? '')?.[1] ?? '';
    if (request.method === 'POST' && Object.hasOwn(CONTROLS, name)) {
      try {
        await act(node, name as ControlName, request);
      } catch (error) {
        return refuse(response, 400, messageOf(error));
      }
    } else if (request.method !== 'GET' || name !== 'state')
      return refuse(response, 404, `GET state, or POST to one of: ${Object.keys(CONTROLS).join(', ')}.`);
    sendJson(response, stateOf(node), { 'cache-control': 'no-store' });
  };
