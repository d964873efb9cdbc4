import type { ReactNode } from 'react';
import { settingsStore } from '../../shared/network/profiles.ts';
import { useStore } from '../../shared/shell/use-store.ts';
import { Choices } from '../../ui/field.tsx';
import { Section } from '../../ui/page.tsx';

const SCHEMES = [
  { value: 1, label: 'ECDSA with SHA-256', hint: 'Scheme 1. The fastest in a browser, and the default.' },
  { value: 0, label: 'ECDSA with SHA-512', hint: 'Scheme 0. Nodes sign their answers with it.' },
  {
    value: 2,
    label: 'WalletConnect, salted',
    hint: 'Scheme 2. The envelope that wallets sign. It makes uploads slower.',
  },
] as const;

export default function SchemeSetting(): ReactNode {
  const { scheme } = useStore(settingsStore);
  return (
    <Section
      title="Request signatures"
      description="Nodes accept all three. Changes to a container carry a second signature, which is always in scheme 1."
    >
      <div className="max-w-xl">
        <Choices
          label="Signature scheme"
          value={scheme}
          options={SCHEMES}
          onChange={(value) => settingsStore.update((settings) => ({ ...settings, scheme: value }))}
        />
      </div>
    </Section>
  );
}
