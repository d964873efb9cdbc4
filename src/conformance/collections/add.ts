import { specWithoutTokens } from '../../inspect/console/call-spec.ts';
import { unsetVariables, type Variables } from '../../inspect/console/variables.ts';
import { InputError } from '../../lib/input.ts';
import type { NeoFSClient } from '../../neofs/client/client.ts';
import type { Collection, SavedCheck } from './collection.ts';
import { STATUS_EXAMPLES } from './examples.ts';
import { checkMistakes } from './mistakes.ts';
import { Copier, type Origin, providedBy } from './portable.ts';
import { prerequisites } from './run.ts';

export interface AddOptions extends Origin {
  /** The values that the check's variables have now. */
  known: Variables;
  /** With a client, the check gets copies of the containers and objects that it names. */
  copyFrom?: NeoFSClient;
  /** The second key's address. */
  other?: string;
  keepTokens?: boolean;
}

/** Adds a check, or replaces the one of its name, together with all that a run needs to give its variables a value. */
export async function withCheck(
  collection: Collection,
  check: SavedCheck,
  { known, copyFrom, other, keepTokens, ...origin }: AddOptions,
): Promise<{ collection: Collection; notes: string[] }> {
  const [mistake] = checkMistakes(check);
  if (mistake) throw new InputError(mistake.cause);
  const provided = Object.fromEntries(providedBy(collection).map((name) => [name, '']));
  const values = { ...collection.variables, ...known };
  const steps = prerequisites(check, STATUS_EXAMPLES.checks, { ...values, ...provided });
  const copier = copyFrom && new Copier(copyFrom, collection, values, other);
  const added: SavedCheck[] = [];
  for (const each of [...steps, check]) {
    const carried = (await copier?.carry(each, each === check ? origin : {})) ?? each;
    added.push(keepTokens ? carried : { ...carried, call: specWithoutTokens(carried.call) });
  }
  const tokens = unsetVariables([check.call.session, check.call.bearer], {});
  const needed = unsetVariables(added, { ...collection.variables, ...provided }).filter(
    (name) => !tokens.includes(name),
  );
  const variables = {
    ...collection.variables,
    ...Object.fromEntries(Object.entries(known).filter(([name]) => needed.includes(name))),
  };
  const index = collection.checks.findIndex(({ name }) => name === check.name);
  const checks =
    index < 0 ? [...collection.checks, ...added] : collection.checks.toSpliced(index, 1, ...added);
  return {
    collection: { ...collection, variables, needs: copier?.needs ?? collection.needs, checks },
    notes: [...(copier?.notes ?? [])],
  };
}
