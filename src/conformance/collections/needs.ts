import type { JsonObject, JsonValue } from '@bufbuild/protobuf';
import * as v from 'valibot';
import type { CallSpec } from '../../inspect/console/call-spec.ts';
import { sendCall } from '../../inspect/console/send-call.ts';
import {
  unsetVariables,
  type Variables,
  type VariableScope,
  withVariables,
} from '../../inspect/console/variables.ts';
import { isJsonObject } from '../../inspect/formats/formats.ts';
import { fromReadableJson, readBytes } from '../../inspect/formats/readable-json.ts';
import { toBase64 } from '../../lib/bytes.ts';
import { InputError } from '../../lib/input.ts';
import { closedObject } from '../../lib/shape-mistakes.ts';
import { parseBasicAcl } from '../../neofs/acl/parse-basic.ts';
import { parseRuleText } from '../../neofs/acl/rule-text.ts';
import type { NeoFSClient } from '../../neofs/client/client.ts';
import { encodeBearer } from '../../neofs/compat/frostfs-bearer.ts';
import { createContainer } from '../../neofs/containers/write.ts';
import type { Signer } from '../../neofs/crypto/signatures.ts';
import { type EACLRecord, EACLRecordSchema } from '../../neofs/gen/acl/types_pb.ts';
import { systemKey } from '../../neofs/messages/attributes.ts';
import { getNetworkInfo } from '../../neofs/network/info.ts';
import { draftHeader } from '../../neofs/objects/form.ts';
import { partSizeFor, sendPayload, slicedPayload } from '../../neofs/objects/send-payload.ts';
import { issueBearer } from '../../neofs/tokens/bearer.ts';
import { describeAnswer, replyValues } from './expect.ts';

/** Tombstones, locks and tokens must outlast the longest run. */
const LIVING_EPOCHS = 100;

const Attributes = v.optional(v.array(closedObject({ key: v.string(), value: v.string() })));
/** Each is a line of neofs-cli's rule language, or an eACL record in readable JSON. */
const Rules = v.array(v.union([v.string(), v.custom<JsonObject>((json) => isJsonObject(json as JsonValue))]));

/** Something that a run makes before its checks. `in` is the variable that holds the container. */
export const NeedSchema = v.variant('kind', [
  closedObject({
    kind: v.literal('container'),
    basicACL: v.optional(v.string()),
    attributes: Attributes,
    rules: v.optional(Rules),
  }),
  closedObject({
    kind: v.literal('object'),
    in: v.string(),
    attributes: Attributes,
    payload: v.optional(v.string()),
    /** Splits the payload into parts of this many bytes. */
    partSize: v.optional(v.pipe(v.number(), v.integer(), v.minValue(1))),
    state: v.optional(v.picklist(['removed', 'locked'])),
    key: v.optional(v.picklist(['account', 'other'])),
  }),
  closedObject({ kind: v.literal('bearer'), in: v.string(), rules: Rules, user: v.optional(v.string()) }),
]);

export type Need = v.InferOutput<typeof NeedSchema>;
export type Needs = Record<string, Need>;
export type ObjectNeed = Extract<Need, { kind: 'object' }>;

const MAX_PARTS = 100;
const PIECES = /_(first|last|link|tombstone|lock)$/;

/** The needs behind these checks' variables, with the containers that they are in, and the objects of one that is searched. */
export function needsFor(checks: readonly { call: CallSpec }[], needs: Needs = {}): Needs {
  const searched = unsetVariables(
    checks.filter(({ call }) => /search/i.test(call.method)),
    {},
  );
  const wanted = [
    ...unsetVariables(checks, {}).flatMap((name) => [name, name.replace(PIECES, '')]),
    ...Object.entries(needs).flatMap(([name, need]) =>
      need.kind === 'object' && searched.includes(need.in) ? name : [],
    ),
  ];
  const containers = wanted.flatMap((name) => {
    const need = Object.hasOwn(needs, name) ? needs[name] : undefined;
    return need && 'in' in need ? need.in : [];
  });
  return Object.fromEntries(
    Object.entries(needs).filter(([name]) => wanted.includes(name) || containers.includes(name)),
  );
}

export const needTitle = (name: string, { kind }: Need): string =>
  `Create the ${kind === 'bearer' ? 'bearer token' : kind} {{${name}}}`;

export interface NeedScope extends VariableScope {
  other: Signer;
  /** Told of a container before it is asked for, so that it is removed even if the answer is lost. */
  onContainer: (id: string) => void;
}

const recordsOf = (rules: (string | JsonObject)[]): EACLRecord[] =>
  rules.flatMap((rule) =>
    typeof rule === 'string' ? parseRuleText(rule) : fromReadableJson(EACLRecordSchema, rule),
  );

/** Puts a tombstone or a lock, and returns its ID. */
async function mark(
  scope: NeedScope,
  objectType: string,
  containerID: string,
  target: string,
): Promise<string> {
  const { client, signal } = scope;
  const attributes = [
    { key: systemKey(client.capabilities, 'EXPIRATION_EPOCH'), value: `{{epoch+${LIVING_EPOCHS}}}` },
    { key: systemKey(client.capabilities, 'ASSOCIATE'), value: target },
  ];
  const body = await withVariables({ init: { header: { containerID, objectType, attributes } } }, scope);
  const call = await sendCall(client, { method: 'ObjectService/Put', body }, { signal });
  const id = (await replyValues(call)).get('body.objectID');
  if (!id) throw new Error(`Its ${objectType.toLowerCase()} got ${describeAnswer(call)}.`);
  return id;
}

async function makeObject(
  name: string,
  need: ObjectNeed,
  containerId: string,
  scope: NeedScope,
): Promise<Variables> {
  const { signal, other } = scope;
  const client: NeoFSClient =
    need.key === 'other' ? scope.client.with({ identity: { signer: other } }) : scope.client;
  const draft = await draftHeader(client, { containerId, attributes: need.attributes }, { signal });
  const payload = new Blob([readBytes(need.payload ?? '')]);
  const partSize = need.partSize ?? (await partSizeFor(client, draft));
  if (payload.size > partSize * MAX_PARTS)
    throw new InputError(`An object may have at most ${MAX_PARTS} parts.`);
  const pieces: string[] = [];
  const { objectId } = await sendPayload(client, draft, slicedPayload(payload, partSize), {
    signal,
    beforeSend(id) {
      pieces.push(id);
      return false;
    },
  });
  const made: Variables = { [name]: objectId };
  if (pieces.length > 1)
    Object.assign(made, {
      [`${name}_first`]: pieces[0],
      [`${name}_last`]: pieces.at(-2),
      [`${name}_link`]: pieces.at(-1),
    });
  if (need.state === 'removed')
    made[`${name}_tombstone`] = await mark(scope, 'TOMBSTONE', containerId, objectId);
  if (need.state === 'locked') made[`${name}_lock`] = await mark(scope, 'LOCK', containerId, objectId);
  return made;
}

/** Makes one need, and returns the variables that name it and its pieces. */
export async function makeNeed(name: string, written: Need, scope: NeedScope): Promise<Variables> {
  const { client } = scope;
  const need = await withVariables(written, scope);
  if (need.kind === 'container') {
    const draft = {
      basicAcl: parseBasicAcl(need.basicACL ?? 'eacl-private'),
      policy: { replicas: [{ count: 1 }] },
      attributes: need.attributes,
      records: need.rules && recordsOf(need.rules),
    };
    // It is not given the signal: a container whose creation was cut off could appear after the clean-up.
    return { [name]: await createContainer(client, draft, { onId: scope.onContainer }) };
  }
  const containerId = await withVariables(`{{${need.in}}}`, scope);
  if (need.kind === 'object') return makeObject(name, need, containerId, scope);
  if (client.identity.session)
    throw new InputError('A bearer token must be signed by the account’s own key.');
  const { epoch } = await getNetworkInfo(client, scope);
  const token = await issueBearer(client, client.identity.signer, {
    containerId,
    records: recordsOf(need.rules),
    user: need.user,
    lifetime: { iat: 0n, nbf: 0n, exp: epoch + BigInt(LIVING_EPOCHS) },
  });
  return { [name]: toBase64(encodeBearer(token)) };
}
