import { type ReactNode, useState } from 'react';
import { tryInput } from '../../lib/input.ts';
import { DEFAULT_PROFILE_ID, type Profile } from '../../shared/network/profiles.ts';
import { getConfig } from '../../shared/shell/config.ts';
import { Dialog } from '../../ui/dialog.tsx';
import { Field, Input, Textarea } from '../../ui/field.tsx';
import { Disclosure } from '../../ui/page.tsx';
import { parseContract, parseEndpoints, parseHttpUrl } from './addresses.ts';
import { activateProfile, changeProfile, parseProfileName } from './edit-profiles.ts';

const DEPLOYED = 'Set by the server that this page comes from.';

/** Edits `profile`. Without one, it creates a profile and connects to it. */
export function ProfileDialog({ profile, onClose }: { profile?: Profile; onClose: () => void }): ReactNode {
  const [typed, setTyped] = useState({
    name: profile?.name ?? '',
    endpoints: profile?.endpoints.join('\n') ?? '',
    chain: profile?.chain ?? '',
    depositContract: profile?.depositContract ?? '',
  });
  const [tried, setTried] = useState(false);
  const config = getConfig();
  const deployed = profile?.id === DEFAULT_PROFILE_ID;
  const fixed = {
    name: deployed,
    endpoints: deployed,
    chain: deployed && Boolean(config.chain),
    depositContract: deployed && Boolean(config.sandbox ?? config.depositContract),
  };
  const read = {
    name: tryInput(() => parseProfileName(typed.name, profile?.id)),
    endpoints: tryInput(() => parseEndpoints(typed.endpoints)),
    chain: tryInput(() => (typed.chain.trim() ? parseHttpUrl(typed.chain, 'chain') : undefined)),
    depositContract: tryInput(() =>
      typed.depositContract.trim() ? parseContract(typed.depositContract) : undefined,
    ),
  };
  type Key = keyof typeof typed;
  const editable = (Object.keys(typed) as Key[]).filter((key) => !fixed[key]);

  function save(): void {
    setTried(true);
    if (editable.some((key) => read[key].problem)) return;
    const id = profile?.id ?? crypto.randomUUID();
    changeProfile(id, Object.fromEntries(editable.map((key) => [key, read[key].value])));
    if (!profile) activateProfile(id);
    onClose();
  }

  const notes = (key: Key, hint?: string) =>
    fixed[key] ? { hint: DEPLOYED } : { hint, error: tried && read[key].problem };
  const control = (key: Key) => ({
    value: typed[key],
    disabled: fixed[key],
    onValue: (value: string) => setTyped({ ...typed, [key]: value }),
  });
  return (
    <Dialog
      title={profile ? `Edit ${profile.name}` : 'New profile'}
      onClose={onClose}
      onSubmit={save}
      submit={{ label: profile ? 'Save' : 'Connect' }}
    >
      <Field label="Name" {...notes('name')}>
        <Input data-autofocus maxLength={60} placeholder="Staging" {...control('name')} />
      </Field>
      <Field
        label="Endpoints"
        {...notes(
          'endpoints',
          'grpc-web proxies of one network, one a line. The first that answers is used.',
        )}
      >
        <Textarea mono rows={3} placeholder="https://node1.example.org:8443" {...control('endpoints')} />
      </Field>
      <Field
        label="Chain (optional)"
        {...notes('chain', 'The FS chain’s JSON-RPC, for names, used space, fees and past network maps.')}
      >
        <Input mono placeholder="https://chain.example.org" {...control('chain')} />
      </Field>
      <Disclosure summary="Private main chain" open={Boolean(profile?.depositContract) || undefined}>
        <Field
          label="Deposit contract"
          {...notes('depositContract', 'Its script hash or address. The public networks need none.')}
        >
          <Input mono {...control('depositContract')} />
        </Field>
      </Disclosure>
    </Dialog>
  );
}
