import { currentVersions } from '../../../files/listing/list.ts';
import { treePath } from '../../../files/paths.ts';
import { readBearer } from '../../../inspect/formats/bearer-token.ts';
import { cleanPasted, InputError } from '../../../lib/input.ts';
import { parseSize } from '../../../lib/quantities.ts';
import type { Question } from '../../../neofs/acl/trace.ts';
import type { NeoFSClient } from '../../../neofs/client/client.ts';
import { createSigner } from '../../../neofs/crypto/keys.ts';
import { Operation } from '../../../neofs/gen/acl/types_pb.ts';
import { ObjectType } from '../../../neofs/gen/object/types_pb.ts';
import type { Attribute } from '../../../neofs/messages/attributes.ts';
import { parseId, parseOwner } from '../../../neofs/messages/ids.ts';
import { filledAttributes } from '../../../ui/attribute-editor.tsx';
import { imaginedHeader, storedHeader } from './subject-header.ts';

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

export type Setting = Pick<Question, 'containerId' | 'basicAcl' | 'owner' | 'records' | 'epoch'>;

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
  const { containerId, owner } = setting;
  const identity = who === 'stranger' ? { signer: await createSigner() } : client.identity;
  const held = client.with({ identity }).account;
  const sender = who === 'owner' ? owner : who === 'account' ? parseOwner(form.address) : held;
  const bearer = form.token.trim() ? readBearer(form.token) : undefined;
  const xHeaders = filledAttributes(form.xHeaders);
  const known = { ...setting, operation, sender, bearer, xHeaders };
  const asker = sender === held ? client.with({ identity, bearer, xHeaders }) : undefined;
  if (operation === Operation.PUT || operation === Operation.DELETE) {
    const fields =
      operation === Operation.DELETE
        ? { objectType: ObjectType.TOMBSTONE }
        : {
            objectType: ObjectType.REGULAR,
            payloadLength: parseSize(form.size.trim() || '0'),
            attributes: filledAttributes(form.attributes),
          };
    return { question: { ...known, header: imaginedHeader(client, known, fields) } };
  }
  if (operation === Operation.SEARCH) return { question: { ...known, header: 'hidden' }, asker };
  const objectId = await objectIdOf(client, containerId, form.object);
  return {
    question: { ...known, objectId, header: await storedHeader(client, containerId, objectId) },
    asker: objectId ? asker : undefined,
  };
}
