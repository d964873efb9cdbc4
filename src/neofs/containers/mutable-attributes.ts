import type { DescMessage, DescMethod, MessageInitShape } from '@bufbuild/protobuf';
import type { NeoFSClient } from '../client/client.ts';
import { onlyReply } from '../client/connection.ts';
import { bodySchemaOf } from '../crypto/envelope.ts';
import { UnsupportedError } from '../errors.ts';
import {
  ContainerService,
  RemoveAttributeRequest_Body_ParametersSchema,
  SetAttributeRequest_Body_ParametersSchema,
} from '../gen/container/service_pb.ts';
import { Verb } from '../gen/session/types_pb.ts';
import { sessionFields } from '../messages/any-session.ts';
import { attributeValue, unixNow } from '../messages/attributes.ts';
import { stable } from '../messages/encoding.ts';
import { idRef } from '../messages/ids.ts';
import { getContainer } from './read.ts';
import { applyOnChain, type ChainOptions, signOperation } from './write.ts';

/** Long enough for a clock that is some minutes behind the chain's. */
const VALID_SECONDS = 15 * 60;

const SET = {
  method: ContainerService.method.setAttribute,
  schema: SetAttributeRequest_Body_ParametersSchema,
  verb: Verb.CONTAINER_SETATTRIBUTE,
};
const REMOVE = {
  method: ContainerService.method.removeAttribute,
  schema: RemoveAttributeRequest_Body_ParametersSchema,
  verb: Verb.CONTAINER_REMOVEATTRIBUTE,
};

/** Sets one of a container's few mutable attributes, or removes it when `value` is undefined. */
export async function changeContainerAttribute(
  client: NeoFSClient,
  containerId: string,
  attribute: string,
  value: string | undefined,
  options: ChainOptions = {},
): Promise<void> {
  if (!client.capabilities.containerAttributes)
    throw new UnsupportedError('This node cannot change the attributes of a container.');
  const { signal } = options;
  const { method, schema, verb }: { method: DescMethod; schema: DescMessage; verb: Verb } =
    value === undefined ? REMOVE : SET;
  const parameters = {
    containerId: idRef(containerId),
    attribute,
    value,
    validUntil: BigInt(unixNow() + VALID_SECONDS),
  };
  const tokens = sessionFields(await client.identity.session?.({ verb, containerId, signal }, client));
  const body: MessageInitShape<DescMessage> = {
    parameters,
    signature: await signOperation(client, stable(schema, parameters)),
    sessionToken: tokens.sessionTokenV2,
    sessionTokenV1: tokens.sessionToken,
  };
  // These two calls have no headers: the request carries one signature, over its body.
  const { signature } = await client.signBody(stable(bodySchemaOf(method.input), body));
  const request = stable(method.input, { body, bodySignature: signature });
  async function applied(): Promise<boolean> {
    const { container } = await getContainer(client, containerId, { signal });
    return attributeValue(container.attributes, attribute) === value;
  }
  await applyOnChain(
    () => onlyReply(client.connection.exchange(method, [[request]], { signal })),
    applied,
    options,
  );
}
