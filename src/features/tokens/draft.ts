import { create } from '@bufbuild/protobuf';
import { p256 } from '@noble/curves/nist.js';
import { bytesOfText } from '../../inspect/formats/formats.ts';
import { cleanPasted, InputError } from '../../lib/input.ts';
import { type SessionTokenV2, SessionTokenV2Schema, Verb } from '../../neofs/gen/session/types_pb.ts';
import { unixNow } from '../../neofs/messages/attributes.ts';
import { parseId, parseOwner } from '../../neofs/messages/ids.ts';
import { scopesOfV2 } from '../../neofs/tokens/scope.ts';
import {
  type Lifetime,
  type SessionV1Grant,
  sessionV2Body,
  type SessionV2Grant,
} from '../../neofs/tokens/session.ts';
import { delegationFaults, formFaults } from '../../neofs/tokens/session-rules.ts';
import { lifetimeInSeconds } from '../../wallet/sessions/grants.ts';

/** The verbs allowed in one container, or in all containers when `container` is empty. */
export interface DraftGrant {
  container: string;
  verbs: Verb[];
}

/** The fields of the form, as typed. */
export interface V2Draft {
  holders: string;
  grants: DraftGrant[];
  seconds: number;
  delegable: boolean;
}

export interface V1Draft {
  sessionKey: string;
  verb: Verb;
  container: string;
  objects: string;
}

const READING = [Verb.OBJECT_GET, Verb.OBJECT_HEAD, Verb.OBJECT_SEARCH, Verb.OBJECT_RANGE];
export const HOUR = 3600;

const itemsOf = (text: string): string[] => [
  ...new Set(
    cleanPasted(text)
      .split(/[\s,;]+/)
      .filter(Boolean),
  ),
];

const optionalId = (text: string): string | undefined =>
  cleanPasted(text) ? parseId(text, 'container ID') : undefined;

/** A new form. For a delegation it is filled with everything that the origin token grants. */
export const freshV2Draft = (origin?: SessionTokenV2): V2Draft => ({
  holders: '',
  grants: origin?.body
    ? scopesOfV2(origin.body).map(({ containerId = '', verbs }) => ({ container: containerId, verbs }))
    : [{ container: '', verbs: READING }],
  seconds: HOUR,
  delegable: false,
});

export const FRESH_V1_DRAFT: V1Draft = { sessionKey: '', verb: Verb.OBJECT_GET, container: '', objects: '' };

function within(own: Lifetime, outer: Lifetime = own): Lifetime {
  const nbf = own.nbf > outer.nbf ? own.nbf : outer.nbf;
  return { iat: nbf, nbf, exp: own.exp < outer.exp ? own.exp : outer.exp };
}

/** Refuses what a node would, before anyone is asked to sign. A delegation ends no later than its origin. */
export function v2GrantOf(draft: V2Draft, issuer: string, origin?: SessionTokenV2): SessionV2Grant {
  const subjects = itemsOf(draft.holders).map((holder) => parseOwner(holder));
  if (subjects.length === 0) throw new InputError('Give the address of at least one holder.');
  const contexts = draft.grants.map(({ container, verbs }) => ({
    containerId: optionalId(container),
    verbs,
  }));
  if (new Set(contexts.map(({ containerId }) => containerId)).size < contexts.length)
    throw new InputError('Two grants are for the same container. Put their actions into one.');
  if (contexts.some(({ containerId, verbs }) => containerId && verbs.includes(Verb.CONTAINER_PUT)))
    throw new InputError('Creating containers can be allowed only in a grant that names no container.');
  const lifetime = within(lifetimeInSeconds(draft.seconds), origin?.body?.lifetime);
  if (lifetime.exp < unixNow()) throw new InputError('The token that it comes from has expired.');
  const grant = { subjects, contexts, lifetime, final: !draft.delegable, origin };
  const unsigned = create(SessionTokenV2Schema, { body: sessionV2Body(issuer, grant), origin });
  const [fault] = [...formFaults(unsigned), ...delegationFaults(unsigned)];
  if (fault) throw new InputError(fault);
  return grant;
}

function parsePublicKey(pasted: string): Uint8Array {
  const text = cleanPasted(pasted);
  if (!text || /^N\w{33}$/.test(text))
    throw new InputError('A v1 token names a public key, 66 hex digits, and not an address.');
  const { bytes } = bytesOfText(text);
  if (!p256.utils.isValidPublicKey(bytes))
    throw new InputError('This is not a public key. One has 66 hex digits, and starts with 02 or 03.');
  return p256.Point.fromBytes(bytes).toBytes(true);
}

export function v1GrantOf(draft: V1Draft): Omit<SessionV1Grant, 'lifetime'> {
  const { verb } = draft;
  const sessionKey = parsePublicKey(draft.sessionKey);
  const containerId = verb === Verb.CONTAINER_PUT ? undefined : optionalId(draft.container);
  const objectIds = namesObjects(verb) ? itemsOf(draft.objects).map((id) => parseId(id, 'object ID')) : [];
  if (verb < Verb.CONTAINER_PUT && !containerId)
    throw new InputError('An action on files needs a container ID.');
  return { sessionKey, verb, containerId, objectIds };
}

/** Whether a v1 token for this verb can be limited to some objects. For other verbs a node ignores the list. */
export const namesObjects = (verb: Verb): boolean =>
  [Verb.OBJECT_GET, Verb.OBJECT_HEAD, Verb.OBJECT_RANGE, Verb.OBJECT_RANGEHASH].includes(verb);
