import { specWithoutTokens } from '../../../inspect/console/call-spec.ts';
import { type KnownKeys, specOfLogged } from '../../../inspect/console/from-logged.ts';
import { escapeVariables } from '../../../inspect/console/variables.ts';
import type { LoggedCall } from '../../../inspect/log/call-log.ts';
import { accountStore } from '../../../shared/account/account-store.ts';
import { networkStore } from '../../../shared/network/current-network.ts';
import { goTo } from '../../../shared/shell/location.ts';
import { type Draft, openDraft, secondKeyStore, writtenSpecs } from '../workspace/workspace.ts';

function knownKeys(): KnownKeys {
  const { identity } = accountStore.get();
  return {
    account: identity.signer.address,
    hasSession: identity.session !== undefined,
    other: secondKeyStore.get()?.address,
  };
}

/** A logged call as the console would write it. */
export async function draftOf(call: LoggedCall): Promise<Omit<Draft, 'serial'>> {
  const written = writtenSpecs.get(call.id);
  const { spec, notes } = written
    ? { spec: written, notes: [] as string[] }
    : await specOfLogged(call, knownKeys());
  const draft = escapeVariables(spec);
  const { session, bearer } = specWithoutTokens(draft);
  const hasTokens = session !== draft.session || bearer !== draft.bearer;
  const transports = networkStore.get().established?.connection.options.transports ?? [];
  if (hasTokens && !transports.some(({ endpoint }) => endpoint === call.endpoint)) {
    Object.assign(draft, { session, bearer });
    notes.push('It was sent to other nodes, so its tokens are left out.');
  }
  return { check: { name: '', call: draft }, notes, original: call };
}

export async function openInConsole(call: LoggedCall): Promise<void> {
  openDraft(await draftOf(call));
  goTo('/inspector/console');
}
