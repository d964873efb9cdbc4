import { create } from '@bufbuild/protobuf';
import { currentVersions } from '../../../files/listing/list.ts';
import { treePath } from '../../../files/paths.ts';
import { readBearer } from '../../../inspect/formats/bearer-token.ts';
import { cleanPasted, InputError } from '../../../lib/input.ts';
import { parseSize } from '../../../lib/quantities.ts';
import type { Question } from '../../../neofs/acl/trace.ts';
import type { NeoFSClient } from '../../../neofs/client/client.ts';
import { createSigner } from '../../../neofs/crypto/keys.ts';
import { Operation } from '../../../neofs/gen/acl/types_pb.ts';
import { HeaderSchema, ObjectType } from '../../../neofs/gen/object/types_pb.ts';
import type { Attribute } from '../../../neofs/messages/attributes.ts';
import { idRef, ownerRef, parseId, parseOwner } from '../../../neofs/messages/ids.ts';
import { filledAttributes } from '../../../ui/attribute-editor.tsx';
import { storedHeader } from './stored-header.ts';

export interface QuestionForm {
  who: 'stranger' | 'me' | 'owner' | 'account';
  address: string;
  operation: Operation;
  /** An ID or a path. */
  object: string;
  token: string;
  xHeaders: Attribute[];
  /** The size of an upload, as typed. */
  size: string;
  attributes: Attribute[];
}

type Setting = Pick<Question, 'containerId' | 'basicAcl' | 'owner' | 'records' | 'epoch'>;

async function objectIdOf(
  client: NeoFSClient,
  containerId: string,
  typed: string,
): Promise<string | undefined> {
  const text = cleanPasted(typed);
  if (/^[1-9A-Za-z]{40,}$/.test(text)) return parseId(text, 'object ID');
  if (!text) return undefined;
  const [newest] = await currentVersions(client, containerId, treePath(text));
  if (!newest) throw new InputError(`There is no file at “${text}”. Give its whole path, or its ID.`);
  return newest.objectId;
}

/** The question to trace. `asker` can send it to the node too, and is set only if this page has the sender's key. */
export async function questionOf(
  client: NeoFSClient,
  setting: Setting,
  form: QuestionForm,
): Promise<{ question: Question; asker?: NeoFSClient }> {
  const { operation, who } = form;
  const { containerId, owner, epoch } = setting;
  const identity = who === 'stranger' ? { signer: await createSigner() } : client.identity;
  const held = client.with({ identity }).account;
  const sender = who === 'owner' ? owner : who === 'account' ? parseOwner(form.address) : held;
  const bearer = form.token.trim() ? readBearer(form.token) : undefined;
  const xHeaders = filledAttributes(form.xHeaders);
  const known = { ...setting, operation, sender, bearer, xHeaders };
  const asker = sender === held ? client.with({ identity, bearer, xHeaders }) : undefined;
  if (operation === Operation.PUT || operation === Operation.DELETE) {
    const isUpload = operation === Operation.PUT;
    const header = create(HeaderSchema, {
      objectType: isUpload ? ObjectType.REGULAR : ObjectType.TOMBSTONE,
      payloadLength: isUpload ? parseSize(form.size.trim() || '0') : 0n,
      attributes: isUpload ? filledAttributes(form.attributes) : [],
      version: client.capabilities.version,
      containerId: idRef(containerId),
      ownerId: ownerRef(sender),
      creationEpoch: epoch,
    });
    return { question: { ...known, header } };
  }
  if (operation === Operation.SEARCH) return { question: { ...known, header: 'hidden' }, asker };
  const objectId = await objectIdOf(client, containerId, form.object);
  return {
    question: { ...known, objectId, header: await storedHeader(client, containerId, objectId) },
    asker: objectId ? asker : undefined,
  };
}
