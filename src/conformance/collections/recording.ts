import { isMessage, type JsonObject } from '@bufbuild/protobuf';
import { type CallSpec, specWithoutTokens } from '../../inspect/console/call-spec.ts';
import { specOfLogged } from '../../inspect/console/from-logged.ts';
import { MISSING_PAYLOAD } from '../../inspect/console/missing-payload.ts';
import { escapeVariables, type Variables, withNames } from '../../inspect/console/variables.ts';
import { MAX_ZEROS } from '../../inspect/formats/readable-json.ts';
import { aboutOf } from '../../inspect/log/about.ts';
import type { LoggedCall } from '../../inspect/log/call-log.ts';
import { mapLogged, schemaOf } from '../../inspect/log/logged.ts';
import { hasHeaders } from '../../inspect/wire/methods.ts';
import { decodedAs } from '../../inspect/wire/values.ts';
import { InputError } from '../../lib/input.ts';
import type { NeoFSClient } from '../../neofs/client/client.ts';
import { PutRequestSchema } from '../../neofs/gen/object/service_pb.ts';
import { recentNetworkInfo } from '../../neofs/network/info.ts';
import * as Status from '../../neofs/status/names.ts';
import { forAnyNetwork, headerIn, isFormedByNode, withOwnBearer } from './any-network.ts';
import { type Collection, MAX_CHECKS, type SavedCheck } from './collection.ts';
import { type Expectation, type ReplyValues, replyValues } from './expect.ts';
import type { Needs } from './needs.ts';
import { Copier } from './portable.ts';
import { essentialCalls, type RecordedCall, rootOf } from './recorded-calls.ts';
import { inRole, rolesIn, withRoleNames } from './recorded-roles.ts';

const POLLING_SECONDS = 15;
const UNKNOWN_LENGTH = 2n ** 64n - 1n;

/** The log keeps the length of each chunk, though not its bytes. */
async function payloadLengthOf({ call, request }: RecordedCall): Promise<number> {
  const header = request.object?.header;
  const stated = (header?.split?.parentHeader ?? header)?.payloadLength;
  if (stated && stated !== UNKNOWN_LENGTH) return Number(stated);
  if (call.requests.count > call.requests.messages.length) return call.requests.size;
  const lengths = await mapLogged(call.requests, ({ bytes }) => {
    const message = decodedAs(schemaOf(call, 'requests'), bytes);
    const part = isMessage(message, PutRequestSchema) ? message.body?.objectPart : undefined;
    return part?.case === 'chunk' ? part.value.length : 0;
  });
  return lengths.reduce((sum, length) => sum + length, 0);
}

/** The call as it was sent, but for what the log does not hold. */
async function specOf(recorded: RecordedCall, notes: Set<string>): Promise<CallSpec> {
  const { call, request } = recorded;
  let spec = escapeVariables((await specOfLogged(call, {})).spec);
  const whole = (headerIn(spec.body)?.split as JsonObject | undefined)?.parentHeader as
    JsonObject | undefined;
  if (whole) {
    // The node splits it again, by its own limit.
    const { containerID, ownerID, objectType, attributes } = whole;
    const header = JSON.parse(JSON.stringify({ containerID, ownerID, objectType, attributes })) as JsonObject;
    spec = { ...spec, body: { init: { header } }, payload: MISSING_PAYLOAD, exact: true, session: 'node' };
  }
  if (spec.payload === MISSING_PAYLOAD) {
    notes.add(
      `The log keeps only the start of a large payload, so zeros are sent, up to ${MAX_ZEROS / 2 ** 20} MiB.`,
    );
    spec.payload = `zeros:${Math.min(await payloadLengthOf(recorded), MAX_ZEROS)}`;
  }
  if (call.tokensRemoved && isFormedByNode(spec)) spec.session = 'node';
  else if (call.tokensRemoved)
    notes.add('The log was kept without its tokens, so some checks go without them.');
  if (call.status === Status.SIGNATURE_VERIFICATION_FAIL && hasHeaders(request.method))
    spec.spoil = ['corrupt-body-signature'];
  return { ...spec, ttl: spec.ttl === 2 ? undefined : spec.ttl };
}

/** What the recording has made so far. */
class Made {
  /** The recorded ID behind each variable. */
  readonly ids: Variables = {};
  /** The payload that a run puts, by the object's recorded ID. */
  readonly payloads = new Map<string | undefined, string | undefined>();
  /** The variable that holds each cursor of a search. */
  readonly cursors = new Map<unknown, string>();

  variableOf(id?: string): string | undefined {
    return Object.keys(this.ids).find((name) => this.ids[name] === id);
  }

  add(kind: string, id: string): string {
    const count = Object.keys(this.ids).filter((name) => name.startsWith(kind)).length;
    const name = this.variableOf(id) ?? `${kind}_${count + 1}`;
    this.ids[name] = id;
    return name;
  }
}

/** The fields of the answer that follow from what the recording itself made, and so hold in every run. */
function lastingFields(call: LoggedCall, values: ReplyValues, made: Made): Expectation['fields'] {
  const { containerId, objectId } = aboutOf(call);
  const copied = (...paths: string[]): Variables =>
    Object.fromEntries(
      paths.flatMap((path) => (values.get(path) === undefined ? [] : [[path, values.get(path) as string]])),
    );
  const payload = made.payloads.get(objectId);
  if (payload && values.get('body.chunk') === payload) return { 'body.chunk': payload };
  if (!made.variableOf(containerId)) return undefined;
  if (call.method === 'ContainerService/Get')
    return copied('body.container.ownerID', 'body.container.basicACL');
  if (call.method === 'ContainerService/GetExtendedACL') return copied('body.eacl.records.length');
  if (call.method !== 'ObjectService/SearchV2') return undefined;
  const count = Number(values.get('body.result.length'));
  const found = Array.from({ length: count }, (_, index) => values.get(`body.result.${index}.id`));
  if (!found.every((id) => made.variableOf(id))) return undefined;
  // Results come in the order of their IDs, which are new in each run.
  const isOnly = count === 1 && !values.get('body.cursor') && made.cursors.size === 0;
  return copied('body.result.length', ...(isOnly ? ['body.result.0.id'] : []));
}

function savesOf({ call, request }: RecordedCall, values: ReplyValues, made: Made): Variables | undefined {
  const cursor = values.get('body.cursor');
  if (cursor) {
    const name = made.cursors.get(cursor) ?? `cursor_${made.cursors.size + 1}`;
    made.cursors.set(cursor, name);
    return { [name]: 'body.cursor' };
  }
  const [kind, path, id] =
    call.method === 'ContainerService/Put'
      ? ['container', 'body.containerID', aboutOf(call).containerId]
      : call.method === 'ObjectService/Put'
        ? ['object', 'body.objectID', rootOf(request) || values.get('body.objectID')]
        : ['tombstone', 'body.tombstone.objectID', values.get('body.tombstone.objectID')];
  return id ? { [made.add(kind, id)]: path } : undefined;
}

async function checkOf(
  recorded: RecordedCall,
  number: number,
  made: Made,
  notes: Set<string>,
): Promise<SavedCheck> {
  const { call, isPolled } = recorded;
  const { method, status, grpcStatus } = call;
  const { path, containerName } = aboutOf(call);
  const spec = await specOf(recorded, notes);
  const cursor = made.cursors.get(spec.body?.cursor);
  const check = {
    name: [`${number}. ${method.replace('Service/', ' ')}`, path ?? containerName].filter(Boolean).join(': '),
    call: cursor ? { ...spec, body: { ...spec.body, cursor: `{{${cursor}}}` } } : spec,
    within: isPolled ? POLLING_SECONDS : undefined,
  };
  if (status !== Status.OK) return { ...check, expect: status === undefined ? { grpcStatus } : { status } };
  const values = await replyValues(call);
  const expect = { status, fields: lastingFields(call, values, made) };
  const save = savesOf(recorded, values, made);
  if (method === 'ObjectService/Put') made.payloads.set(values.get('body.objectID'), spec.payload);
  return { ...check, expect, save };
}

/**
 * Makes a collection that does on any network what these calls did on theirs. `source` connects to that network, and
 * is asked only for what the calls use and did not make themselves.
 */
export async function collectionOfCalls(
  name: string,
  calls: readonly LoggedCall[],
  source: () => Promise<NeoFSClient>,
): Promise<{ collection: Collection; notes: string[] }> {
  const recorded = await essentialCalls(calls);
  if (recorded.length === 0) throw new InputError('None of these calls has an answer to expect.');
  if (recorded.length > MAX_CHECKS)
    throw new InputError(
      `A collection may have ${MAX_CHECKS} checks, and these calls make ${recorded.length}.`,
    );
  const notes = new Set<string>();
  const made = new Made();
  const bearers: Needs = {};
  const drafts: SavedCheck[] = [];
  for (const [index, each] of recorded.entries()) {
    const check = await checkOf(each, index + 1, made, notes);
    const epoch = each.epoch ?? (await recentNetworkInfo(await source())).epoch;
    const now = Math.floor(each.call.startedAt / 1000);
    const call = forAnyNetwork(check, { epoch, now, isRecorded: true, notes });
    const container = made.variableOf(aboutOf(each.call).containerId);
    drafts.push({ ...check, call: container ? withOwnBearer(call, container, bearers) : call });
  }

  const roles = rolesIn(recorded, [bearers, drafts.map(({ call }) => call.body?.eacl)], notes);
  const ownNeeds = withRoleNames(withNames(bearers, made.ids), roles);
  const checks: SavedCheck[] = [];
  let copier: Copier | undefined;
  for (const [index, each] of recorded.entries()) {
    const draft = drafts[index] as SavedCheck;
    const { containerId } = aboutOf(each.call);
    let check: SavedCheck;
    if (containerId && !made.variableOf(containerId) && each.call.method !== 'ContainerService/Put') {
      copier ??= new Copier(await source(), { needs: ownNeeds, checks: drafts }, made.ids);
      check = await copier.carry(draft, { sender: each.sender });
    } else {
      check = withRoleNames(withNames({ ...draft, call: inRole(draft.call, each, roles) }, made.ids), roles);
    }
    checks.push({ ...check, call: specWithoutTokens(check.call) });
  }
  const needs = copier?.needs ?? ownNeeds;
  return {
    collection: { name, needs: Object.keys(needs).length > 0 ? needs : undefined, checks },
    notes: [...notes, ...(copier?.notes ?? [])],
  };
}
