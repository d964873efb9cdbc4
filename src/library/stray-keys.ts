import { InputError } from '../lib/input.ts';
import { didYouMean, nearest } from '../lib/nearest.ts';
import { warn } from './warnings.ts';

/* What becomes of a key that its argument does not have. Released programs pass such keys, so few are refused. */

/** An argument that is an object with known keys. */
export interface Keyed {
  name: string;
  keys: readonly string[];
  value: Record<string, unknown> | undefined;
}

/** Ignoring one of these could lose or expose data, so it is obeyed even where it is misplaced or misspelt. */
const GUARDS = `attributes bearer containerId containerIds final gateway identity ifExists maxBytes objectIds owner
  password permissions records seconds signal user`;

/** What other libraries call our keys. Their values have other forms, so they are never obeyed. */
const SYNONYMS = {
  attributes: 'metadata',
  basicAcl: 'acl',
  content: 'body data payload',
  contentType: 'mime mimeType type',
  custom: 'attributes',
  folder: 'dir path prefix',
  identity: 'key privateKey wallet wif',
  ifExists: 'exclusive overwrite replace',
  password: 'pass passphrase',
  records: 'eacl rules',
  seconds: 'days duration expires expiresAt expiresIn expiry hours lifetime minutes ttl',
  user: 'recipient',
};

/** One call's result is often passed on whole, or spread into the next call's argument. */
const RESULT_KEYS = `bearer checks client containerId content contentType header headerBytes incomplete modified name
  objectId owner path payload signature size warnings`;

const has = (words: string, word: string): boolean => words.split(/\s+/).includes(word);
const plain = (key: string): string => key.toLowerCase().replace(/[_-]/g, '');
const letters = (key: string): string => [...key].sort().join('');

/** The same but for case, the order of letters, or one letter more or less. */
export function isSlip(written: string, key: string): boolean {
  const [short = '', long = ''] = [plain(written), plain(key)].sort((a, b) => a.length - b.length);
  if (short.length === long.length) return letters(short) === letters(long);
  if (long.length > short.length + 1) return false;
  return [...long].some((_, at) => long.slice(0, at) + long.slice(at + 1) === short);
}

/** Why a call that changes something must not go ahead without a key that no call has. */
function unmetWish(call: string, key: string, value: unknown, account?: string): string | undefined {
  if (!value) return undefined;
  if (
    key === 'dryRun' &&
    /^(change|create|delete|lock|move|put|restore|set|trash|upload|withdraw)/.test(call)
  )
    return 'There is no dry run.';
  if (!has('createContainer putFile uploadObject', call)) return undefined;
  if (has('encrypt password', key)) return 'This call does not encrypt.';
  const { signer = value, account: actedFor } = value as { signer?: unknown; account?: string };
  const wanted = actedFor ?? (signer as { address?: string }).address ?? value;
  const isAccount = has('identity signer', key) || (key === 'owner' && call === 'createContainer');
  return isAccount && wanted !== account
    ? 'What is stored belongs to the client’s account, so give connect an identity.'
    : undefined;
}

/** Warns of each stray key, and obeys or refuses one that guards data. A value that gains a key is replaced by a copy. */
export function placeKeys(call: string, args: readonly Keyed[], account?: string): void {
  const known = args.flatMap(({ keys }) => keys);
  for (const from of args) {
    const given = from.value ?? {};
    for (const [key, value] of Object.entries(given)) {
      if (value === undefined || value === null || from.keys.includes(key)) continue;
      if ('objectId' in given && has(RESULT_KEYS, key)) continue;
      const stray = `${call}: ${from.name}.${key.slice(0, 64)}`;
      const wish = unmetWish(call, key, value, account);
      if (wish) throw new InputError(`${stray} is not known, so nothing was done. ${wish}`);

      const slip = known.includes(key) ? key : known.find((each) => isSlip(key, each));
      const synonym = Object.entries(SYNONYMS).find(
        ([ours, others]) => known.includes(ours) && has(others, key),
      );
      const meant = slip ?? synonym?.[0] ?? nearest(key, known, true);
      const home = args.find(({ keys }) => keys.includes(meant ?? ''));
      const hint = home ? didYouMean(`${home.name}.${meant}`) : ` It takes ${from.keys.join(', ')}.`;
      const isUnguarded =
        meant && home && has(GUARDS, meant) && (home.value?.[meant] ?? undefined) === undefined;
      if (isUnguarded && slip) {
        home.value = { ...home.value, [meant]: value };
        warn('misplaced-key', `${stray} was taken as ${home.name}.${meant}. Write it so.`);
        continue;
      }
      const isHarmless = meant === 'attributes' || (meant === 'ifExists' && value === (key !== 'exclusive'));
      if (isUnguarded && synonym && !isHarmless)
        throw new InputError(`${stray} is not known, so nothing was done.${hint}`);
      // An address may be any record of the program's own that has the two IDs.
      if (from.name !== 'address' || slip || has('identity signer', key))
        warn('unknown-key', `${stray} is not known, and was ignored.${hint}`);
    }
  }
}
