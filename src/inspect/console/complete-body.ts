import { create, isMessage, type Message } from '@bufbuild/protobuf';
import { type Bytes, EMPTY } from '../../lib/bytes.ts';
import type { NeoFSClient } from '../../neofs/client/client.ts';
import { containerIdOf } from '../../neofs/containers/read.ts';
import { formContainer, signOperation } from '../../neofs/containers/write.ts';
import { type EACLTable, EACLTableSchema } from '../../neofs/gen/acl/types_pb.ts';
import * as container from '../../neofs/gen/container/service_pb.ts';
import { ContainerSchema } from '../../neofs/gen/container/types_pb.ts';
import { PutRequest_BodySchema, ReplicateRequestSchema } from '../../neofs/gen/object/service_pb.ts';
import { ContainerIDSchema, SignatureRFC6979Schema, VersionSchema } from '../../neofs/gen/refs/types_pb.ts';
import { isSystemKey, unixNow } from '../../neofs/messages/attributes.ts';
import { stable } from '../../neofs/messages/encoding.ts';
import { idRef } from '../../neofs/messages/ids.ts';
import type { CallSpec } from './call-spec.ts';
import { completeObject } from './complete-object.ts';
import { spoiled } from './spoils.ts';

const VALID_SECONDS = 15 * 60;

const operationSignature = async (client: NeoFSClient, data: Uint8Array) =>
  create(SignatureRFC6979Schema, await signOperation(client, data));

function signTable(client: NeoFSClient, table: EACLTable) {
  table.version ??= create(VersionSchema, client.capabilities.version);
  return operationSignature(client, stable(EACLTableSchema, table));
}

async function completeContainer(client: NeoFSClient, body: container.PutRequest_Body): Promise<void> {
  body.container ??= create(ContainerSchema);
  const written = body.container;
  const usual = await formContainer(client, { basicAcl: 0, policy: {} });
  written.version ??= usual.version;
  written.ownerId ??= usual.ownerId;
  if (written.nonce.length === 0) written.nonce = usual.nonce;
  const keys = written.attributes.map(({ key }) => key);
  written.attributes.push(...usual.attributes.filter(({ key }) => isSystemKey(key) && !keys.includes(key)));
  body.signature ??= await operationSignature(client, stable(ContainerSchema, written));
  if (!body.eacl) return;
  body.eacl.containerId ??= create(ContainerIDSchema, idRef(containerIdOf(written)));
  body.eaclSignature ??= await signTable(client, body.eacl);
}

async function completeOperation(client: NeoFSClient, body: Message): Promise<void> {
  const validUntil = BigInt(unixNow() + VALID_SECONDS);
  if (isMessage(body, container.PutRequest_BodySchema)) {
    await completeContainer(client, body);
  } else if (isMessage(body, container.DeleteRequest_BodySchema)) {
    body.signature ??= await operationSignature(client, body.containerId?.value ?? EMPTY);
  } else if (isMessage(body, container.SetExtendedACLRequest_BodySchema) && body.eacl) {
    body.signature ??= await signTable(client, body.eacl);
  } else if (isMessage(body, container.SetAttributeRequest_BodySchema) && body.parameters) {
    body.parameters.validUntil ||= validUntil;
    const signed = stable(container.SetAttributeRequest_Body_ParametersSchema, body.parameters);
    body.signature ??= await operationSignature(client, signed);
  } else if (isMessage(body, container.RemoveAttributeRequest_BodySchema) && body.parameters) {
    body.parameters.validUntil ||= validUntil;
    const signed = stable(container.RemoveAttributeRequest_Body_ParametersSchema, body.parameters);
    body.signature ??= await operationSignature(client, signed);
  } else if (isMessage(body, ReplicateRequestSchema)) {
    body.signature ??= await client.identity.signer.sign(
      body.object?.objectId?.value ?? EMPTY,
      client.options.scheme,
    );
  }
}

/** Computes what a body leaves out, spoils what was asked, and returns the payload that must follow in chunks. */
export async function completeBody(
  client: NeoFSClient,
  body: Message,
  payload: Bytes,
  spec: CallSpec,
): Promise<Bytes> {
  if (isMessage(body, PutRequest_BodySchema)) {
    const { objectPart } = body;
    return objectPart.case === 'init' ? completeObject(client, objectPart.value, payload, spec) : payload;
  }
  if (isMessage(body, ReplicateRequestSchema) && body.object) {
    const written = payload.length > 0 ? payload : (body.object.payload as Bytes);
    body.object.payload = await completeObject(client, body.object, written, spec);
  }
  if (!spec.exact) await completeOperation(client, body);
  const signed = body as { signature?: { sign: Uint8Array } };
  signed.signature &&= spoiled(signed.signature, 'operation', spec.spoil ?? []);
  return EMPTY;
}
