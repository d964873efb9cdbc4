import { compareBytes, EMPTY } from '../../lib/bytes.ts';
import type { SessionToken_Body, SessionTokenV2, SessionTokenV2_Body } from '../gen/session/types_pb.ts';
import { type AnySessionToken, isSessionV2 } from '../messages/any-session.ts';
import { scopesOfV1, scopesOfV2 } from './scope.ts';
import { issuerOf, subjectsOf } from './session.ts';
import { VERB_WORDS } from './terms.ts';

export const MAX_SUBJECTS = 8;
export const MAX_CONTEXTS = 16;
export const MAX_ORIGINS = 4;
const MAX_VERBS = 12;
const MAX_APPDATA_BYTES = 1024;
const ID_BYTES = 32;
const UUID_BYTES = 16;

type Rule = [broken: unknown, fault: string, nodeWords?: string];

/** `plain` is for people. `node` is neofs-node's wording, which the sandbox uses since clients may match on it. */
type Wording = 'plain' | 'node';

const faultsOf = (rules: Rule[], wording: Wording): string[] =>
  rules
    .filter(([broken]) => broken)
    .map(([, fault, nodeWords]) => (wording === 'node' && nodeWords) || fault);

const ascends = <T>(items: readonly T[], compare: (a: T, b: T) => number): boolean =>
  items.slice(1).every((item, index) => compare(items[index] as T, item) < 0);

function v2Rules({ version, appdata, subjects, contexts }: SessionTokenV2_Body): Rule[] {
  const everywhere = contexts.find(({ container }) => !container)?.verbs.join();
  return [
    [version !== 0, `Its version is ${version}; nodes know only 0.`],
    [appdata.length > MAX_APPDATA_BYTES, `Its application data is over ${MAX_APPDATA_BYTES} bytes.`],
    [
      subjects.length < 1 || subjects.length > MAX_SUBJECTS,
      `It must name 1 to ${MAX_SUBJECTS} holders, and names ${subjects.length}.`,
      'invalid number of subjects',
    ],
    [subjects.some(({ identifier }) => !identifier.value), 'One of its holders is empty.'],
    [
      contexts.length < 1 || contexts.length > MAX_CONTEXTS,
      `It must have 1 to ${MAX_CONTEXTS} grants, and has ${contexts.length}.`,
    ],
    [
      contexts.some(({ verbs }) => verbs.length < 1 || verbs.length > MAX_VERBS),
      `Each grant must allow 1 to ${MAX_VERBS} actions.`,
    ],
    [
      contexts.some(({ verbs }) => !ascends(verbs, (a, b) => a - b)),
      'The actions of a grant must be in ascending order, with none twice.',
      'verbs must be sorted in ascending order',
    ],
    [
      contexts.some(
        ({ container }) =>
          container && (container.value.length !== ID_BYTES || !container.value.some(Boolean)),
      ),
      'A grant has an empty or malformed container ID.',
    ],
    [
      !ascends(contexts, (a, b) => compareBytes(a.container?.value ?? EMPTY, b.container?.value ?? EMPTY)),
      'Its grants must be in order of container ID, with no container twice.',
    ],
    [
      contexts.some(({ container, verbs }) => container && verbs.join() === everywhere),
      'A grant for one container repeats the grant for every container.',
    ],
  ];
}

function v1Rules(body: SessionToken_Body): Rule[] {
  const { id, sessionKey, context } = body;
  return [
    [id.length !== UUID_BYTES || (id[6] ?? 0) >> 4 !== 4, 'Its ID is not a version 4 UUID.'],
    [sessionKey.length === 0, 'It names no session key.'],
    [scopesOfV1(body).length === 0, 'It allows no action.'],
    [context.case === 'object' && !context.value.target?.container, 'An action on files needs a container.'],
    [
      context.case === 'container' && context.value.wildcard === Boolean(context.value.containerId),
      'It must be for either one container or all of them.',
    ],
  ];
}

/** What a node would call malformed in this one token, leaving its signature and its origins aside. */
export function formFaults(token: AnySessionToken, wording: Wording = 'plain'): string[] {
  const rules = isSessionV2(token) ? token.body && v2Rules(token.body) : token.body && v1Rules(token.body);
  const lifetime = token.body?.lifetime;
  return faultsOf(
    [
      [!issuerOf(token), 'It names no issuer.'],
      [
        !lifetime || (isSessionV2(token) && !(lifetime.iat && lifetime.nbf)),
        'Its lifetime is not fully set.',
      ],
      [lifetime && (lifetime.nbf > lifetime.exp || lifetime.iat > lifetime.exp), 'It ends before it starts.'],
      ...(rules ?? []),
    ],
    wording,
  );
}

/** The token, then the one that it was delegated from, and so on up to the account's own. */
export const chainOf = (token: AnySessionToken): AnySessionToken[] =>
  isSessionV2(token) && token.origin ? [token, ...chainOf(token.origin)] : [token];

/** Whether a holder is given as an NNS name, which only the chain can resolve to accounts. */
export const hasNamedSubjects = ({ body }: SessionTokenV2): boolean =>
  body?.subjects.some(({ identifier }) => identifier.case === 'nnsName') ?? false;

/** The ways in which this token exceeds the one that it was delegated from. */
export function delegationFaults(token: SessionTokenV2, wording: Wording = 'plain'): string[] {
  const { body, origin } = token;
  if (!body || !origin?.body) return [];
  const held = scopesOfV2(origin.body);
  const beyond = scopesOfV2(body).flatMap(({ containerId, verbs }) => {
    // If the origin has a grant for this container, its grant for all containers does not count.
    const source =
      held.find((scope) => scope.containerId === containerId) ?? held.find((scope) => !scope.containerId);
    return verbs.filter((verb) => !source?.verbs.includes(verb));
  });
  const own = body.lifetime;
  const theirs = origin.body.lifetime;
  return faultsOf(
    [
      [chainOf(origin).length > MAX_ORIGINS, `A token can be passed on at most ${MAX_ORIGINS} times.`],
      [
        origin.body.final,
        'The token that it comes from cannot be passed on.',
        'final token cannot be used as origin',
      ],
      [
        !subjectsOf(origin).includes(issuerOf(token)) && !hasNamedSubjects(origin),
        `Its issuer, ${issuerOf(token)}, is not a holder of the token that it comes from.`,
        'token issuer is not in the subjects of its origin',
      ],
      [own && theirs && own.nbf < theirs.nbf, 'It starts before the token that it comes from.'],
      [own && theirs && own.exp > theirs.exp, 'It outlasts the token that it comes from.'],
      [
        beyond.length > 0,
        `It allows more than the token that it comes from: ${[...new Set(beyond)].map((verb) => VERB_WORDS[verb] ?? `verb ${verb}`).join(', ')}.`,
        'verb is not granted by the origin',
      ],
    ],
    wording,
  );
}
