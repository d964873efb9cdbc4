import type { JsonObject } from '@bufbuild/protobuf';
import type { CallSpec } from '../../inspect/console/call-spec.ts';
import { mapStrings, withNames } from '../../inspect/console/variables.ts';
import { fromHex } from '../../lib/bytes.ts';
import { addressOfKey, refText } from '../../neofs/messages/ids.ts';
import { headerIn } from './any-network.ts';
import { changesData, needsNoRights, type RecordedCall } from './recorded-calls.ts';

/** The recorded accounts whose parts a run's two lasting keys play. */
export interface Roles {
  account?: string;
  other?: string;
}

/** A rule may name a person by a public key, and a run's variables hold addresses. */
const withAddresses = <T>(value: T, addresses: (string | undefined)[]): T =>
  mapStrings(value, (text) => {
    const address = /^hex:0[23][0-9a-f]{64}$/.test(text) && addressOfKey(fromHex(text.slice(4)));
    return address && addresses.includes(address) ? address : text;
  });

/**
 * The account is whoever creates a container first, or else changes or asks for anything first. The second key goes
 * to a sender whom the rules name, or else to one who changes something.
 */
export function rolesIn(recorded: readonly RecordedCall[], rules: unknown, notes: Set<string>): Roles {
  const sendersOf = (test: (each: RecordedCall) => boolean): string[] =>
    recorded.filter(test).flatMap(({ sender }) => sender ?? []);
  const creators = sendersOf(({ call }) => call.method === 'ContainerService/Put' && call.status === 0);
  const writers = sendersOf(({ call }) => changesData(call) && call.status === 0);
  const senders = sendersOf(({ call }) => !needsNoRights(call));
  const asked = recorded.map(({ request }) =>
    refText((request.body as { ownerId?: { value: Uint8Array } }).ownerId),
  );
  const written = JSON.stringify(withAddresses(rules, senders));
  const named = senders.filter((sender) => written.includes(sender));
  const account = creators[0] ?? writers[0] ?? asked.find(Boolean);
  const others = [...new Set([...creators, ...named, ...writers])].filter((sender) => sender !== account);
  if (others.length > 1) notes.add('A run has two lasting keys, so a stranger sends the calls of any third.');
  return {
    account,
    other: others[0] ?? sendersOf(({ call }) => changesData(call)).find((each) => each !== account),
  };
}

export function withRoleNames<T>(value: T, { account, other }: Roles): T {
  return withNames(withAddresses(value, [account, other]), {
    ...(other && { other }),
    ...(account && { account }),
  });
}

/** The call as the key in its sender's role makes it. */
export function inRole(spec: CallSpec, { call, sender }: RecordedCall, { account, other }: Roles): CallSpec {
  if (needsNoRights(call) || sender === account) return { ...spec, key: undefined };
  if (sender === other) return { ...spec, key: 'other' };
  // A stranger's address is not known in advance. Left out, it is filled in.
  const body = structuredClone(spec.body);
  const owned = headerIn(body) ?? (body?.container as JsonObject | undefined);
  if (!owned || owned.ownerID !== sender) return { ...spec, key: 'stranger' };
  delete owned.ownerID;
  return { ...spec, body, key: 'stranger', exact: undefined, session: undefined };
}
