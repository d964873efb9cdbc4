import type { CallSpec } from '../../inspect/console/call-spec.ts';
import { unsetVariables, type Variables, withNames, withValues } from '../../inspect/console/variables.ts';
import { leavesOf } from '../../inspect/log/diff.ts';
import { tryOrUndefined } from '../../lib/input.ts';
import type { NeoFSClient } from '../../neofs/client/client.ts';
import { findContainer } from '../../neofs/containers/read.ts';
import { unixNow } from '../../neofs/messages/attributes.ts';
import { idBytes } from '../../neofs/messages/ids.ts';
import { recentNetworkInfo } from '../../neofs/network/info.ts';
import { forAnyNetwork, withOwnBearer } from './any-network.ts';
import type { Collection, SavedCheck } from './collection.ts';
import { containerCopy, MAX_COPIED_OBJECTS, objectCopy, objectsOf } from './copies.ts';
import type { Need, Needs } from './needs.ts';

const CONTAINER_PATH = /(^|\.)(container_?id|address)$/i;

const isId = (text: string): boolean => tryOrUndefined(() => idBytes(text)) !== undefined;
const idsIn = (value: unknown): string[] =>
  [...new Set(JSON.stringify(value)?.match(/\b\w{43,44}\b/g))].filter(isId);

/** A copy's variable is named after the original, so that every check that names one original shares one copy. */
const variableFor = (kind: string, id: string): string => `${kind}_${id.replace(/\W/g, '').slice(0, 8)}`;

/** The variables to which a run of the collection gives a value. */
export const providedBy = ({ needs = {}, checks }: Pick<Collection, 'needs' | 'checks'>): string[] => [
  ...Object.keys(needs),
  ...checks.flatMap(({ save = {} }) => Object.keys(save)),
];

export const namesAnyId = (value: unknown): boolean => idsIn(value).length > 0;

/** The container that a call is about, as it is written. A container's own Put names none that is there yet. */
function containerIn({ body = {} }: CallSpec): string {
  const [, written = ''] =
    [...leavesOf(body.container ? {} : body)].find(([path]) => CONTAINER_PATH.test(path)) ?? [];
  return written.replace(/\/.*/s, '');
}

/** Such a check was sent before it was saved, so its target is gone here and must be there at the start of a run. */
const removes = ({ call, expect }: SavedCheck): boolean =>
  !expect?.status &&
  (/delete$/i.test(call.method) || JSON.stringify(call.body ?? {}).includes('"TOMBSTONE"')) &&
  !/search/i.test(call.method);

/** Where a check came from. */
export interface Origin {
  /** The account that the node took for the sender, if it is not the one that `call.key` names. */
  sender?: string;
  /** The ID of the container or object that the call made. */
  made?: string;
}

/** Rewrites checks so that they name no ID of this network, and gathers the needs that stand in for those. */
export class Copier {
  readonly needs: Needs;
  /** How a check or a copy differs from its original. */
  readonly notes = new Set<string>();
  /** The original behind each variable that a run provides. */
  readonly #originals: Variables = {};
  readonly #provided: Set<string>;

  /** `known` holds the values that the checks' variables have on this network, and `other` the second key's address. */
  constructor(
    private readonly client: NeoFSClient,
    collection: Pick<Collection, 'needs' | 'checks'>,
    private readonly known: Variables,
    private readonly other?: string,
  ) {
    this.needs = { ...collection.needs };
    this.#provided = new Set(providedBy(collection));
    for (const name of this.#provided) if (known[name]) this.#originals[name] = known[name];
  }

  async carry(written: SavedCheck, origin: Origin = {}): Promise<SavedCheck> {
    const { client, known, other } = this;
    const ids = Object.entries(known).filter(([name, value]) => isId(value) && !this.#provided.has(name));
    let check = withValues(written, Object.fromEntries(ids));
    const named = containerIn(check.call);
    const containerId = withValues(named, this.#originals);
    const original = isId(containerId) ? await this.#copyContainer(containerId, check) : undefined;
    const { key = 'account' } = check.call;
    const sender = origin.sender ?? { account: client.account, other, stranger: undefined }[key];

    if (original) {
      const container = this.#variableOf('container', containerId);
      await this.#copyObjects(check, containerId, container);
      check = { ...check, call: withOwnBearer(check.call, container, this.needs) };
    }
    // A check that already runs on a copy has its roles.
    let roles: Variables = { account: client.account };
    if ((original && named === containerId) || origin.sender) {
      const owner = original?.owner ?? sender;
      check = withValues(check, { account: client.account, ...(other && { other }) });
      const isNamed =
        key === 'other' || (sender && JSON.stringify([check, original, this.needs]).includes(sender));
      check = {
        ...check,
        call: { ...check.call, key: sender === owner ? undefined : isNamed ? 'other' : 'stranger' },
      };
      roles = { ...(sender && { other: sender }), ...(owner && { account: owner }) };
    }
    const names = { ...this.#originals, ...roles };
    Object.assign(this.needs, withNames(this.needs, names));
    const { epoch } = await recentNetworkInfo(client);
    const then = { epoch, now: unixNow(), isRecorded: Boolean(origin.sender), notes: this.notes };
    return this.#saving(withNames({ ...check, call: forAnyNetwork(check, then) }, names), origin.made);
  }

  /** Returns the container as it is now, if it is there. */
  async #copyContainer(id: string, check: SavedCheck): Promise<{ owner: string; need: Need } | undefined> {
    const name = this.#variableOf('container', id);
    const info = await findContainer(this.client, id);
    const need = info && (await containerCopy(this.client, info));
    const isWanted = need !== undefined || removes(check) || check.expect?.status === 0;
    if (isWanted && !this.#provided.has(name)) {
      if (!need && !removes(check))
        this.notes.add(`Container ${id.slice(0, 8)}… is gone, so an empty one stands in.`);
      this.#add(name, id, need ?? { kind: 'container' });
    }
    return need && { owner: info.owner, need };
  }

  #variableOf(kind: string, id: string): string {
    const name =
      Object.keys(this.#originals).find((each) => this.#originals[each] === id) ?? variableFor(kind, id);
    if (this.#provided.has(name)) this.#originals[name] = id;
    return name;
  }

  #add(name: string, id: string, need: Need): void {
    this.needs[name] = need;
    this.#originals[name] = id;
    this.#provided.add(name);
  }

  async #copyObjects(check: SavedCheck, containerId: string, container: string): Promise<void> {
    const { method, body } = check.call;
    const isSearch = /search/i.test(method);
    const listed = isSearch ? await objectsOf(this.client, containerId) : undefined;
    if (isSearch && !listed) this.notes.add('The container may not be listed, so its copy is empty.');
    if (listed?.more) this.notes.add(`Only ${MAX_COPIED_OBJECTS} of the container’s objects are copied.`);
    for (const objectId of new Set([...idsIn(body), ...(listed?.ids ?? [])])) {
      const name = this.#variableOf('object', objectId);
      if (objectId === containerId || this.#provided.has(name)) continue;
      const { need, note } = await objectCopy(this.client, { containerId, objectId }, container);
      if (need) this.#add(name, objectId, removes(check) ? { ...need, state: undefined } : need);
      if (note) this.notes.add(`Object ${objectId.slice(0, 8)}… ${note}.`);
    }
  }

  /** What a check makes has a new ID in each run. Later checks find it in a variable. */
  #saving(check: SavedCheck, made: string | undefined): SavedCheck {
    for (const name of Object.keys(check.save ?? {})) this.#provided.add(name);
    if (!made) return check;
    const kind = /^container/i.test(check.call.method) ? 'container' : 'object';
    const fields = Object.entries(check.expect?.fields ?? {}).map(([path, wanted]) => [
      path,
      wanted === made ? { present: true } : wanted,
    ]);
    const expect =
      fields.length > 0 ? { ...check.expect, fields: Object.fromEntries(fields) as Variables } : check.expect;
    return { ...check, expect, save: { ...check.save, [variableFor(kind, made)]: `body.${kind}ID` } };
  }
}

/** The collection with a need in place of each container and object of this network that it names. */
export async function portable(
  client: NeoFSClient,
  collection: Collection,
): Promise<{ collection: Collection; notes: string[] }> {
  const copier = new Copier(client, collection, collection.variables ?? {});
  const checks: SavedCheck[] = [];
  for (const check of collection.checks) checks.push(await copier.carry(check));
  const used = [...unsetVariables(checks, {})];
  const variables = Object.entries(collection.variables ?? {}).filter(
    ([name, value]) => !isId(value) || used.includes(name),
  );
  return {
    collection: { ...collection, variables: Object.fromEntries(variables), needs: copier.needs, checks },
    notes: [...copier.notes],
  };
}
