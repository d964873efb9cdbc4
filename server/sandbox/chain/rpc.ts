import type { IncomingMessage } from 'node:http';
import * as v from 'valibot';
import { toHex } from '../../../src/lib/bytes.ts';
import { type HttpHandler, sendJson } from '../../net/http.ts';
import { ALPHABET_SIZE } from '../network/fees.ts';
import { nodesAt } from '../network/map.ts';
import type { SandboxNode } from '../state/node.ts';
import { CONTRACT_NAMES, contractHash, type ContractName, isDeletionMark, methodsOf } from './contracts.ts';
import { Argument, Fault, invalidParams, RpcError, stackItem, type Value } from './items.ts';
import { PlayChain } from './play-money.ts';

const MAX_REQUEST_BYTES = 64 * 1024;
const PAGE_SIZE = 100;
const MAX_SESSIONS = 20;

const Arguments = v.optional(
  v.array(
    v.pipe(
      v.object({ type: v.string(), value: v.optional(v.unknown()) }),
      v.transform((given) => new Argument(given)),
    ),
  ),
  [],
);
const Request = v.object({
  id: v.optional(v.unknown(), null),
  method: v.string(),
  params: v.optional(v.array(v.unknown()), []),
});

const faulted = (exception: string): object => ({ state: 'FAULT', gasconsumed: '0', stack: [], exception });

function contractBy(hashOrId: string | number): ContractName {
  const name = CONTRACT_NAMES.find(
    (each, index) => hashOrId === index + 1 || contractHash(each) === String(hashOrId).replace(/^0x/, ''),
  );
  if (!name) throw new RpcError(-102, 'Unknown contract');
  return name;
}

/** A JSON-RPC method that checks its parameters against `items`. */
function method<const Items extends v.TupleItems>(
  items: Items,
  run: (params: v.InferOutput<v.TupleSchema<Items, undefined>>) => unknown,
): (params: unknown[]) => unknown {
  return (params) => {
    const { success, output, issues } = v.safeParse(v.tuple(items), params);
    if (!success) throw invalidParams(issues[0].message);
    return run(output);
  };
}

/** Answers as an Inner Ring's own RPC does: an iterator's first page comes with the call, and the rest by session. */
export function chainRpc(node: SandboxNode): (name: string, params: unknown[]) => Promise<unknown> {
  const sessions = new Map<string, Value[]>();
  const playChain = new PlayChain(node);

  function halted(value: Value): object {
    const result = { state: 'HALT', gasconsumed: '0', exception: null };
    if (!(value instanceof Set)) return { ...result, stack: [stackItem(value)] };
    const rest = [...value];
    const first = { type: 'InteropInterface', iterator: rest.splice(0, PAGE_SIZE).map(stackItem) };
    if (rest.length === 0) return { ...result, stack: [first] };
    const session = crypto.randomUUID();
    sessions.set(session, rest);
    for (const oldest of sessions.keys()) if (sessions.size > MAX_SESSIONS) sessions.delete(oldest);
    const stack = [{ ...first, interface: 'IIterator', id: session, truncated: true }];
    return { ...result, session, stack };
  }

  const calls = {
    getversion: () => ({
      useragent: '/neofs-explorer sandbox/',
      protocol: { network: node.network.record.magic },
    }),
    getcommittee: () =>
      nodesAt(node)
        .slice(0, ALPHABET_SIZE)
        .map(({ publicKey }) => toHex(publicKey)),
    getblockheader: method([v.pipe(v.number(), v.safeInteger())], ([index]) => {
      const time = node.network.epochStart(BigInt(index));
      if (time === undefined) throw new RpcError(-101, 'Unknown block');
      return { index, time };
    }),
    getcontractstate: method([v.union([v.string(), v.number()])], ([hashOrId]) => {
      const name = contractBy(hashOrId);
      const methods = Object.entries(methodsOf(name, node)).map(([key, { length }]) => ({
        name: key,
        parameters: Array.from({ length }, (_, index) => ({ name: `arg${index}`, type: 'Any' })),
      }));
      return {
        id: CONTRACT_NAMES.indexOf(name) + 1,
        hash: `0x${contractHash(name)}`,
        manifest: { name, abi: { methods } },
      };
    }),
    getstorage: method([v.string(), v.string()], ([hash, value]) => {
      const key = new Argument({ type: 'ByteArray', value }).bytes();
      if (contractBy(hash) === 'container' && isDeletionMark(node, key)) return '';
      throw new RpcError(-104, 'Unknown storage item');
    }),
    invokefunction: method([v.string(), v.string(), Arguments], ([hash, name, args]) => {
      const run = new Map(Object.entries(methodsOf(contractBy(hash), node))).get(name);

      if (run?.length !== args.length) return faulted(`method not found: ${name}/${args.length}`);
      try {
        return halted(run(...args));
      } catch (error) {
        if (!(error instanceof Fault)) throw error;
        return faulted(`at instruction 0 (THROW): unhandled exception: "${error.message}"`);
      }
    }),
    traverseiterator: method(
      [v.string(), v.string(), v.pipe(v.number(), v.maxValue(PAGE_SIZE))],
      ([session, , count]) => {
        const rest = sessions.get(session);
        if (!rest) throw new RpcError(-107, 'Unknown session');
        return rest.splice(0, count).map(stackItem);
      },
    ),
    terminatesession: method([v.string()], ([session]) => sessions.delete(session)),
    sandboxinvoke: method(
      [v.string(), v.string(), v.string(), Arguments, v.nullish(v.boolean(), false)],
      ([sender, scriptHash, operation, args, abortOnFail]) =>
        playChain.invoke(sender, { scriptHash, operation, args, abortOnFail }),
    ),
    sandboxwallet: method([v.string()], ([address]) => String(playChain.held(address))),
  };

  return async (name, params) => {
    if (!Object.hasOwn(calls, name)) throw new RpcError(-32601, 'Method not found');
    return calls[name as keyof typeof calls](params);
  };
}

async function readRequest(request: IncomingMessage): Promise<v.InferOutput<typeof Request>> {
  const chunks: Buffer[] = [];
  let size = 0;
  for await (const chunk of request as AsyncIterable<Buffer>) {
    size += chunk.length;
    if (size <= MAX_REQUEST_BYTES) chunks.push(chunk);
  }
  if (size > MAX_REQUEST_BYTES) throw new RpcError(-32600, 'Invalid request: larger than 64 KiB');
  try {
    return v.parse(Request, JSON.parse(Buffer.concat(chunks).toString()));
  } catch {
    throw new RpcError(-32700, 'Parse error: not one JSON-RPC call');
  }
}

/** Neo JSON-RPC over HTTP, for the reads that the page makes. */
export function chainHandler(node: SandboxNode): HttpHandler {
  const rpc = chainRpc(node);
  return async (request, response) => {
    const reply: Record<string, unknown> = { jsonrpc: '2.0', id: null };
    try {
      const { id, method: name, params } = await readRequest(request);
      reply.id = id;
      reply.result = await rpc(name, params);
    } catch (error) {
      const { code, message } = error instanceof RpcError ? error : { code: -32603, message: String(error) };
      reply.error = { code, message };
    }
    sendJson(response, reply);
  };
}
