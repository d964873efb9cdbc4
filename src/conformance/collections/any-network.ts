import type { JsonObject, JsonValue } from '@bufbuild/protobuf';
import { type CallSpec, SESSION_KEYWORDS, specWithoutTokens } from '../../inspect/console/call-spec.ts';
import { MISSING_PAYLOAD } from '../../inspect/console/missing-payload.ts';
import { readBearer } from '../../inspect/formats/bearer-token.ts';
import { isJsonObject } from '../../inspect/formats/formats.ts';
import { tryOrUndefined } from '../../lib/input.ts';
import { refText } from '../../neofs/messages/ids.ts';
import * as Status from '../../neofs/status/names.ts';
import type { SavedCheck } from './collection.ts';
import { STAND_IN_PAYLOAD, writtenRules } from './copies.ts';
import type { Needs } from './needs.ts';

/* Takes out of a call what holds on one network or at one time, apart from its IDs and accounts. */

/** A run waits out a container's lock before it can remove the container. */
const MAX_LOCK_SECONDS = 30n;
const ONE_COPY = { replicas: [{ count: 1 }] };

/** When and how a call was first sent. */
export interface Circumstances {
  epoch: bigint;
  /** Unix seconds. */
  now: number;
  /** Another program chose the call's policy and versions, for its own network. */
  isRecorded: boolean;
  /** Gets a sentence about each change that could alter the answer. */
  notes: Set<string>;
}

const isLiteral = (token = ''): boolean =>
  token !== '' && !SESSION_KEYWORDS.includes(token) && !token.includes('{{');

function relativeValue(key: string, value: string, { epoch, now, isRecorded }: Circumstances): string {
  if (key === '__NEOFS__NAME' && isRecorded) return 'c{{uuid}}';
  if (!/^\d+$/.test(value)) return value;
  if (/(__EXPIRATION_EPOCH|:creationEpoch)$/.test(key)) {
    // A young network has few epochs to look back on.
    if (BigInt(value) < epoch) return isRecorded ? '{{epoch-1}}' : value;
    return `{{epoch+${BigInt(value) - epoch}}}`;
  }
  const left = BigInt(value) - BigInt(now);
  if (!key.endsWith('__LOCK_UNTIL') || left <= 0n) return value;
  return `{{now+${left < MAX_LOCK_SECONDS ? left : MAX_LOCK_SECONDS}}}`;
}

function withRelativeValues(json: JsonValue, then: Circumstances): JsonValue {
  if (Array.isArray(json)) return json.map((item) => withRelativeValues(item, then));
  if (!isJsonObject(json)) return json;
  const { attribute, key = attribute, value } = json;
  if (typeof key === 'string' && typeof value === 'string')
    return { ...json, value: relativeValue(key, value, then) };
  return Object.fromEntries(
    Object.entries(json).map(([name, item]) => [name, withRelativeValues(item, then)]),
  );
}

const partOf = (json: JsonValue | undefined, key: string): JsonObject | undefined =>
  isJsonObject(json) && isJsonObject(json[key]) ? json[key] : undefined;

export const headerIn = (body?: JsonObject): JsonObject | undefined =>
  partOf(body?.init ?? body?.object, 'header');

function portableBody(written: JsonObject, succeeds: boolean, then: Circumstances): JsonObject {
  const body = withRelativeValues(written, then) as JsonObject;
  const container = partOf(body, 'container');
  const eacl = partOf(body, 'eacl');
  const header = headerIn(body);
  // With its nonce a container has one ID, which can be used once. The ID in its table follows from the nonce.
  delete container?.nonce;
  if (container) delete eacl?.containerID;
  if (!then.isRecorded) return body;
  for (const part of [container, eacl, header]) delete part?.version;
  delete header?.creationEpoch;
  if (body.expiration) body.expiration = '{{epoch+10}}';
  if (container && succeeds && JSON.stringify(container.placementPolicy) !== JSON.stringify(ONE_COPY)) {
    then.notes.add('A new container’s policy becomes REP 1, which every network can meet.');
    container.placementPolicy = ONE_COPY;
  }
  return body;
}

/** The node forms and signs these objects, so it needs a session of its own. */
export const isFormedByNode = ({ method, exact }: CallSpec): boolean =>
  method === 'ObjectService/Delete' || (method === 'ObjectService/Put' && exact === true);

function withNewSession(call: CallSpec, status: number | undefined, { notes }: Circumstances): CallSpec {
  if (status === Status.TOKEN_NOT_FOUND) return { ...call, session: 'v1' };
  const direct = { ...call, exact: undefined, session: undefined };
  if (status === Status.TOKEN_EXPIRED) return { ...direct, spoil: [...(call.spoil ?? []), 'expire-session'] };
  if (isFormedByNode(call)) return { ...call, session: 'node' };
  notes.add('A session token holds on one network, so the check signs with a key of the run.');
  return direct;
}

export function forAnyNetwork({ call, expect }: SavedCheck, then: Circumstances): CallSpec {
  const { body } = then.isRecorded ? specWithoutTokens(call) : call;
  const carried = { ...call, body: body && portableBody(body, !expect?.status, then) };
  if (then.isRecorded) {
    Object.assign(carried, { version: undefined, epoch: undefined });
    if (expect?.status !== Status.WRONG_MAGIC_NUMBER) carried.magic = undefined;
  }
  if (call.payload === MISSING_PAYLOAD) {
    then.notes.add('The log kept only the start of the payload, so the check sends another.');
    carried.payload = STAND_IN_PAYLOAD;
  }
  return isLiteral(call.session) ? withNewSession(carried, expect?.status, then) : carried;
}

/** A token names its container, so a run issues one with the same rules for its own. That is added to `needs`. */
export function withOwnBearer(call: CallSpec, container: string, needs: Needs): CallSpec {
  const token = isLiteral(call.bearer) ? tryOrUndefined(() => readBearer(call.bearer ?? '')) : undefined;
  if (!token?.body) return call;
  const rules = writtenRules(token.body.eaclTable?.records ?? []);
  const need = {
    kind: 'bearer',
    in: container,
    rules,
    user: refText(token.body.ownerId) || undefined,
  } as const;
  const bearers = Object.keys(needs).filter((name) => needs[name]?.kind === 'bearer');
  const name =
    bearers.find((each) => JSON.stringify(needs[each]) === JSON.stringify(need)) ??
    `bearer_${bearers.length + 1}`;
  needs[name] = need;
  return { ...call, bearer: `{{${name}}}` };
}
