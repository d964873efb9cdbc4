import type { SavedCheck } from '../../../conformance/collections/collection.ts';
import type { CheckOutcome } from '../../../conformance/collections/run.ts';
import type { CallSpec } from '../../../inspect/console/call-spec.ts';
import { templateOf } from '../../../inspect/console/templates.ts';
import type { Variables } from '../../../inspect/console/variables.ts';
import { isJsonObject, parseJson } from '../../../inspect/formats/formats.ts';
import type { LoggedCall } from '../../../inspect/log/call-log.ts';
import { cleanDocument, InputError } from '../../../lib/input.ts';
import { createStore } from '../../../lib/store.ts';
import { createSigner } from '../../../neofs/crypto/keys.ts';
import type { Signer } from '../../../neofs/crypto/signatures.ts';
import { onSignOut, onTokensErased } from '../../../shared/account/account.ts';
import { useNetworkKey, useScope } from '../../../shared/network/client.ts';

/*
 * What the inspector holds while the tab lives, so that leaving it loses nothing.
 * None of it is stored: a draft may hold tokens, and the second key is a secret.
 */

const REMEMBERED_SPECS = 50;

export interface Draft {
  check: SavedCheck;
  /** The collection that the check came from. Its other checks may set variables that this one needs. */
  collection?: string;
  /** The body as it is typed in the JSON editor. While set, it overrides `check.call.body`. */
  json?: string;
  /** What could not be carried over from a logged call. */
  notes?: string[];
  /** The logged call that the request came from. */
  original?: LoggedCall;
  /** The request as it was opened. What came with it is dropped when the method changes, and what was set since stays. */
  opened?: CallSpec;
  /** Changes when another request is opened, which resets the editors. */
  serial: number;
}

export interface Sent {
  /** The steps that ran first. */
  setup: CheckOutcome[];
  /** The request itself, or the step that failed before it. */
  call?: LoggedCall;
  /** The second node's answer to the same bytes. */
  second?: LoggedCall;
  /** Set when the request expects something. */
  verdict?: CheckOutcome;
}

const blankDraft = (serial: number): Draft => ({
  check: { name: '', call: templateOf('NetmapService/NetworkInfo') },
  serial,
});

export const draftStore = createStore<Draft>(blankDraft(0));
export const sendingStore = createStore<{ stop?: () => void; step?: string; sent?: Sent; error?: unknown }>(
  {},
);
export const editorTabStore = createStore('Body');
export const firstNodeStore = createStore<string | undefined>(undefined);
export const secondNodeStore = createStore<string | undefined>(undefined);
/** Variables by `useScopeKey`, since an ID is good only on one network and for one account. */
export const variablesStore = createStore<Record<string, Variables | undefined>>({});
export const secondKeyStore = createStore<Signer | undefined>(undefined);

/** The console's recent requests by call ID. A spoiled request cannot be rebuilt from its logged bytes. */
export const writtenSpecs = new Map<string, CallSpec>();

export function rememberSpec({ id }: LoggedCall, spec: CallSpec): void {
  writtenSpecs.set(id, spec);
  const [oldest = ''] = writtenSpecs.keys();
  if (writtenSpecs.size > REMEMBERED_SPECS) writtenSpecs.delete(oldest);
}

/** The draft's check, with the JSON that is being typed read into it. */
export function checkOf({ check, json }: Draft): SavedCheck {
  if (json === undefined) return check;
  const body = parseJson(cleanDocument(json) || '{}');
  if (!isJsonObject(body)) throw new InputError('The body must be a JSON object, in curly braces.');
  return { ...check, call: { ...check.call, body } };
}

export const changeCheck = (changes: Partial<SavedCheck>): void =>
  draftStore.update((draft) => ({ ...draft, check: { ...draft.check, ...changes } }));

export const changeCall = (changes: Partial<CallSpec>): void =>
  changeCheck({ call: { ...draftStore.get().check.call, ...changes } });

export function openDraft(draft: Omit<Draft, 'serial'>): void {
  sendingStore.get().stop?.();
  sendingStore.set({});
  editorTabStore.set('Body');
  draftStore.set({ opened: draft.check.call, ...draft, serial: draftStore.get().serial + 1 });
}

/** Identifies the network and account. Unlike `useScope`, it stays the same across a reconnect. */
export const useScopeKey = (): string => `${useNetworkKey()}/${useScope()[1]}`;

export async function secondKey(): Promise<Signer> {
  const generated = await createSigner();
  const signer = secondKeyStore.get() ?? generated;
  secondKeyStore.set(signer);
  return signer;
}

onTokensErased(() => {
  openDraft(blankDraft(0));
  variablesStore.set({});
  writtenSpecs.clear();
});
onSignOut(() => secondKeyStore.set(undefined));
