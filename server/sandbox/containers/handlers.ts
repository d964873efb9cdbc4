import { containerIdOf } from '../../../src/neofs/containers/read.ts';
import { EACLTableSchema } from '../../../src/neofs/gen/acl/types_pb.ts';
import {
  ContainerService,
  type RemoveAttributeRequest_Body,
  RemoveAttributeRequest_Body_ParametersSchema,
  type SetAttributeRequest_Body,
  SetAttributeRequest_Body_ParametersSchema,
} from '../../../src/neofs/gen/container/service_pb.ts';
import { type Container, ContainerSchema } from '../../../src/neofs/gen/container/types_pb.ts';
import { Verb } from '../../../src/neofs/gen/session/types_pb.ts';
import { attributeValue, systemValue } from '../../../src/neofs/messages/attributes.ts';
import { stable } from '../../../src/neofs/messages/encoding.ts';
import { idBytes, idRef, refText } from '../../../src/neofs/messages/ids.ts';
import { findBreach, rulesOf } from '../../../src/neofs/policy/rules.ts';
import * as Status from '../../../src/neofs/status/names.ts';
import { type Call, type Handler, unary } from '../calls/handler.ts';
import { requiredId, requiredOwner } from '../calls/references.ts';
import { badRequest, internal, Refusal } from '../calls/refusal.ts';
import { chainTime } from '../calls/session-tokens.ts';
import { checkAttributeList } from '../objects/header-rules.ts';
import type { Profile } from '../state/profile.ts';
import { creating, deleting, existing, settingAttribute, settingTable } from './contract.ts';
import { approvesContainer, approvesTable, isAuthorized, submit } from './inner-ring.ts';

const { method } = ContainerService;

function checkForm(
  { version, nonce, attributes, placementPolicy: policy }: Container,
  profile: Profile,
): void {
  const breach = policy && profile.minor > 16 ? findBreach(policy) : undefined;
  const numbers = [attributeValue(attributes, 'Timestamp'), systemValue(attributes, 'LOCK_UNTIL')];
  checkAttributeList(attributes, profile);
  if (!version) throw internal('invalid container: missing version');
  if (nonce.length !== 16 || (nonce[6] ?? 0) >> 4 !== 4)
    throw internal('invalid container: invalid nonce: invalid UUID');
  if (!policy || rulesOf(policy).length === 0)
    throw internal('invalid placement policy: missing both REP and EC rules');
  if (breach)
    throw internal(`invalid storage policy: invalid node set descriptor #${breach.rule}: ${breach.message}`);
  if (numbers.some((text) => text && !/^-?\d+$/.test(text)))
    throw internal('invalid container: invalid attribute value: not a number');
}

async function changeAttribute(
  { node, body }: Call<SetAttributeRequest_Body | RemoveAttributeRequest_Body>,
  verb: Verb,
  signed: Uint8Array,
  value?: string,
): Promise<undefined> {
  const { parameters, signature, sessionToken: sessionTokenV2, sessionTokenV1: sessionToken } = body;
  const containerId = requiredId(parameters?.containerId, 'container ID', badRequest);
  if (!parameters?.attribute || value === '') throw badRequest('missing attribute name or value');
  const owner = refText(existing(node, containerId).container.ownerId);
  const operation = { verb, containerId, owner, signed, signature };
  const authorized = await isAuthorized(node, { sessionToken, sessionTokenV2 }, operation);
  if (parameters.validUntil < chainTime()) throw internal('request is no longer valid');
  return submit(node, authorized, () => settingAttribute(node, containerId, parameters.attribute, value));
}

export const containerHandlers: Handler[] = [
  unary(method.get, ({ node, body }) => ({
    container: existing(node, requiredId(body.containerId, 'ID')).container,
  })),

  unary(method.list, ({ node: { containers }, body: { ownerId } }) => {
    const everyone = ownerId?.value.length === 25 && !ownerId.value.some(Boolean);
    const ids = everyone ? containers.ids() : containers.ownedBy(requiredOwner(ownerId, 'user'));
    return ids.length > 0 ? { containerIds: ids.map(idRef) } : undefined;
  }),

  unary(method.getExtendedACL, ({ node, body }) => {
    const { eacl } = existing(node, requiredId(body.containerId, 'ID'));
    if (!eacl) throw new Refusal(Status.EACL_NOT_FOUND, 'eACL not found');
    return { eacl };
  }),

  unary(method.put, async ({ node, meta, body: { container, signature, eacl, eaclSignature } }) => {
    if (!container) throw internal('missing container');
    const owner = requiredOwner(container.ownerId, 'owner');
    checkForm(container, node.profile);
    const id = containerIdOf(container);
    if (eacl && refText(eacl.containerId) !== id) throw internal('eACL is for another container');
    const signed = stable(ContainerSchema, container);
    const operation = { verb: Verb.CONTAINER_PUT, owner, signed, signature };
    const table = stable(EACLTableSchema, eacl);
    const eaclOperation = { verb: Verb.CONTAINER_SETEACL, owner, signed: table, signature: eaclSignature };
    const approved =
      (await isAuthorized(node, meta, operation)) &&
      approvesContainer(container, node.profile) &&
      (!eacl || ((await isAuthorized(node, meta, eaclOperation)) && approvesTable(eacl, container)));
    await submit(node, approved, () => creating(node, id, { container, eacl }));
    return { containerId: idRef(id) };
  }),

  unary(method.delete, async ({ node, meta, body }) => {
    const containerId = requiredId(body.containerId, 'ID');
    const owner = refText(existing(node, containerId).container.ownerId);
    const signed = idBytes(containerId);
    const operation = { verb: Verb.CONTAINER_DELETE, containerId, owner, signed, signature: body.signature };
    return submit(node, await isAuthorized(node, meta, operation), () => deleting(node, containerId));
  }),

  unary(method.setExtendedACL, async ({ node, meta, body: { eacl, signature } }) => {
    if (!eacl) throw internal('missing eACL');
    const containerId = requiredId(eacl.containerId, 'container ID in eACL table');
    const { container } = existing(node, containerId);
    // A node adds an empty version to a table that has none, and the signature then no longer holds.
    const signed = stable(EACLTableSchema, {
      version: eacl.version ?? {},
      containerId: eacl.containerId,
      records: eacl.records,
    });
    const owner = refText(container.ownerId);
    const operation = { verb: Verb.CONTAINER_SETEACL, containerId, owner, signed, signature };
    const approved = (await isAuthorized(node, meta, operation)) && approvesTable(eacl, container);
    return submit(node, approved, () => settingTable(node, containerId, eacl));
  }),

  unary(method.setAttribute, (call) => {
    const { parameters } = call.body;
    const signed = stable(SetAttributeRequest_Body_ParametersSchema, parameters);
    return changeAttribute(call, Verb.CONTAINER_SETATTRIBUTE, signed, parameters?.value ?? '');
  }),

  unary(method.removeAttribute, (call) => {
    const signed = stable(RemoveAttributeRequest_Body_ParametersSchema, call.body.parameters);
    return changeAttribute(call, Verb.CONTAINER_REMOVEATTRIBUTE, signed);
  }),
];
