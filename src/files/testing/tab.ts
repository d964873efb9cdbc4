import { create, fromBinary, toBinary } from '@bufbuild/protobuf';
import { NeoFSClient } from '../../neofs/client/client.ts';
import { Connection } from '../../neofs/client/connection.ts';
import { TransportError } from '../../neofs/errors.ts';
import {
  ObjectService,
  PutRequestSchema,
  PutResponseSchema,
  SearchV2RequestSchema,
  SearchV2ResponseSchema,
} from '../../neofs/gen/object/service_pb.ts';
import { type Header, ObjectType } from '../../neofs/gen/object/types_pb.ts';
import { ResponseMetaHeaderSchema } from '../../neofs/gen/session/types_pb.ts';
import { refText } from '../../neofs/messages/ids.ts';
import type { Transport, TransportCall } from '../../neofs/transport/transport.ts';
import { TransferQueue } from '../../queue/queue.ts';
import { FileEngine } from '../engine/engine.ts';
import type { JobRecord } from '../jobs/job.ts';
import { type Journal, memoryJournal } from '../jobs/journal.ts';
import type { Change, Clash, ClashChoice, Plan } from '../planning/plan.ts';

export const FAULTS = [
  'refusal',
  'status 1',
  'cut before',
  'cut after',
  'reload before',
  'reload after',
  'reload, arriving late',
  'stop',
  'no body',
] as const;
export type Fault = (typeof FAULTS)[number];

export interface SeenCall {
  method: string;
  /** Of a Put. */
  objectId?: string;
  header?: Header;
  isTombstone: boolean;
  /** Of a search: its first filter's key. */
  lead?: string;
}

/** What the tabs of one browser share. */
export const newBrowser = () => ({ records: new Map<string, JobRecord>(), claimed: new Set<string>() });

async function describe({ path, messages }: TransportCall): Promise<SeenCall> {
  const method = path.slice(path.lastIndexOf('/') + 1);
  const bytes = Buffer.concat(messages[0] as Uint8Array[]);
  if (method === 'SearchV2')
    return {
      method,
      isTombstone: false,
      lead: fromBinary(SearchV2RequestSchema, bytes).body!.filters[0]?.key,
    };
  if (!path.endsWith(`${ObjectService.name}/Put`)) return { method, isTombstone: false };
  const init = fromBinary(PutRequestSchema, bytes).body!.objectPart.value as {
    objectId: never;
    header: Header;
  };
  const isTombstone = init.header.objectType === ObjectType.TOMBSTONE;
  return { method, objectId: refText(init.objectId), header: init.header, isTombstone };
}

const withStatus = (code: number) =>
  create(ResponseMetaHeaderSchema, { status: { code, message: 'injected' } });

/** Every reply has its meta header in the same field, so this one serves as a refusal of any call. */
const refusal = (code: number) =>
  toBinary(PutResponseSchema, create(PutResponseSchema, { metaHeader: withStatus(code) }));

/** A search that is incomplete also loses every second row. */
function asIncomplete({ method, header }: SeenCall, bytes: Uint8Array) {
  const changes = { metaHeader: withStatus(1), verifyHeader: undefined };
  if (header) {
    const reply = fromBinary(PutResponseSchema, bytes);
    return reply.body ? toBinary(PutResponseSchema, { ...reply, ...changes }) : bytes;
  }
  if (method !== 'SearchV2') return bytes;
  const reply = fromBinary(SearchV2ResponseSchema, bytes);
  if (reply.body) reply.body.result = reply.body.result.filter((_, index) => index % 2 === 1);
  return toBinary(SearchV2ResponseSchema, { ...reply, ...changes });
}

interface TabOptions {
  browser?: ReturnType<typeof newBrowser>;
  /** Splits files at this size, whatever the network allows. */
  partSize?: number;
  clockErrorMs?: number;
}

/** An engine as one browser tab has it, with a transport to the node on which faults can be injected. */
export function openTab(
  base: NeoFSClient,
  { browser = newBrowser(), partSize, clockErrorMs = 0 }: TabOptions = {},
) {
  const releases: (() => void)[] = [];
  const queue = new TransferQueue();
  const shared = memoryJournal(browser.records, browser.claimed);
  const whileOpen =
    <A extends unknown[]>(write: (...args: A) => Promise<void>) =>
    async (...args: A) =>
      tab.closed ? undefined : write(...args);
  const journal: Journal = {
    ...shared,
    save: whileOpen(shared.save),
    note: whileOpen(shared.note),
    drop: whileOpen(shared.drop),
    async claim(id) {
      let release = await shared.claim(id);
      if (!release) return undefined;
      const once = () => {
        release?.();
        release = undefined;
      };
      releases.push(once);
      return once;
    },
  };

  async function collect(transport: Transport, call: TransportCall) {
    const replies: Uint8Array[] = [];
    for await (const reply of transport.call({ ...call, reuseBuffer: false, signal: undefined }))
      replies.push(reply);
    return replies;
  }

  const faulty = (transport: Transport): Transport => ({
    endpoint: transport.endpoint,
    async *call(call) {
      const seen = await describe(call);
      if (tab.closed) throw new Error('The tab is closed.');
      tab.calls.push(seen);
      const fault = await tab.faultAt(seen);
      if (fault === 'refusal') return yield refusal(tab.calls.length % 2 ? 2048 : 1024);
      if (fault === 'cut before') throw new TransportError('cut', 'injected');
      if (fault === 'no body' && seen.method === 'SearchV2') return yield new Uint8Array();
      if (fault === 'stop') tab.stop();
      if (fault === 'reload, arriving late')
        tab.late.push(Object.assign(() => collect(transport, call).catch(() => {}), seen));
      if (fault === 'reload before' || fault === 'reload, arriving late') tab.close();
      const replies = tab.closed ? [] : await collect(transport, call);
      if (seen.objectId && replies.length > 0) tab.onStored(seen, fault === 'status 1');
      if (fault === 'reload after') tab.close();
      if (tab.closed) throw new Error('The tab is closed.');
      call.signal?.throwIfAborted();
      if (fault === 'cut after') throw new TransportError('cut', 'injected');
      for (const reply of replies) yield fault === 'status 1' ? asIncomplete(seen, reply) : reply;
    },
  });

  const connection = new Connection({
    ...base.connection.options,
    transports: base.connection.options.transports.map(faulty),
    roundTripMs: 0,
  });
  if (partSize) {
    const cached = connection.cached.bind(connection);
    connection.cached = async <T>(key: string, lifetimeMs: number, load: () => Promise<T>) => {
      const value = await cached(key, lifetimeMs, load);
      return value instanceof Object && 'maxObjectSize' in value
        ? { ...value, maxObjectSize: BigInt(partSize) }
        : value;
    };
  }
  const client = new NeoFSClient(connection, base.options);
  let waited = 0;
  const clock = {
    now: () => Date.now() + clockErrorMs + waited,
    sleep: async (ms: number) => void (waited += ms),
  };
  const engine = new FileEngine({ queue, journal, clock });

  const tab = {
    client,
    engine,
    queue,
    browser,
    closed: false,
    calls: [] as SeenCall[],
    /** Calls that were on their way when the tab closed. */
    late: [] as ((() => Promise<unknown>) & SeenCall)[],
    faultAt: (() => undefined) as (call: SeenCall) => Fault | undefined | Promise<Fault | undefined>,
    onStored: (() => {}) as (call: SeenCall, incomplete: boolean) => void,
    /** How the person answers. */
    choice: 'replace' as ClashChoice,
    reappearing: 'keep' as 'keep' | 'delete',
    clashes: [] as Clash[],
    reviews: [] as Plan[],
    /** How often the person was asked whether to write where files may be out of sight. */
    unseen: 0,
    stop: () => queue.forAll((transfer) => transfer.cancel()),
    close() {
      tab.closed = true;
      for (const release of releases) release();
    },
    recover: () => engine.recover(base.account, client),
    unfinished: () => engine.unfinished(base.account),
    submit: (change: Change) =>
      engine.submit(
        {
          clientFor: () => client,
          scope: base.account,
          questions: {
            async clash(clash) {
              tab.clashes.push(clash);
              return {
                choice: clash.cannotReplace && tab.choice === 'replace' ? 'keep both' : tab.choice,
                forAll: false,
              };
            },
            unseen: async () => void tab.unseen++,
            reappearing: async () => tab.reappearing,
            review: async ({ plan }) => void tab.reviews.push(plan),
          },
        },
        change,
      ),
    /** Injects a fault at the first call that matches. */
    inject(fault: Fault, matches: (call: SeenCall) => unknown) {
      tab.faultAt = (call) => {
        if (!matches(call)) return undefined;
        tab.faultAt = () => undefined;
        return fault;
      };
    },
  };
  return tab;
}

export type Tab = ReturnType<typeof openTab>;
