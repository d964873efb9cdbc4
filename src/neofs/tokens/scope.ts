import type { SessionNeed } from '../client/client.ts';
import { type SessionToken_Body, type SessionTokenV2_Body, Verb } from '../gen/session/types_pb.ts';
import { type AnySessionToken, isSessionV2 } from '../messages/any-session.ts';
import { refText } from '../messages/ids.ts';

/** Verbs, numbered as in v2, and where they apply: in every container when none is named. */
export interface SessionScope {
  containerId?: string;
  verbs: Verb[];
}

/** What a v1 token's one verb lets through besides itself. In v2 no verb implies another. */
const IMPLIED_IN_V1: Partial<Record<Verb, Verb[]>> = {
  [Verb.OBJECT_GET]: [Verb.OBJECT_HEAD],
  [Verb.OBJECT_DELETE]: [Verb.OBJECT_HEAD, Verb.OBJECT_SEARCH],
  [Verb.OBJECT_RANGE]: [Verb.OBJECT_HEAD],
  [Verb.OBJECT_RANGEHASH]: [Verb.OBJECT_HEAD, Verb.OBJECT_RANGE],
};

export const verbsUnderV1 = (verb: Verb): Verb[] => [verb, ...(IMPLIED_IN_V1[verb] ?? [])];

export function scopesOfV1({ context }: SessionToken_Body): SessionScope[] {
  if (context.case === 'object') {
    return [
      {
        containerId: refText(context.value.target?.container),
        verbs: verbsUnderV1(context.value.verb as number),
      },
    ];
  }
  if (context.case !== 'container' || !context.value.verb) return [];
  const { wildcard, containerId, verb } = context.value;
  return [
    { containerId: wildcard ? undefined : refText(containerId), verbs: [verb + Verb.OBJECT_RANGEHASH] },
  ];
}

export const scopesOfV2 = ({ contexts }: SessionTokenV2_Body): SessionScope[] =>
  contexts.map(({ container, verbs }) => ({ containerId: container && refText(container), verbs }));

/** Whether a token grants this call, leaving its lifetime and signature aside. */
export function tokenCovers(token: AnySessionToken, need: SessionNeed): boolean {
  const scopes = isSessionV2(token)
    ? token.body && scopesOfV2(token.body)
    : token.body && scopesOfV1(token.body);
  return (scopes ?? []).some(
    ({ containerId, verbs }) =>
      verbs.includes(need.verb) && (containerId === undefined || containerId === need.containerId),
  );
}
