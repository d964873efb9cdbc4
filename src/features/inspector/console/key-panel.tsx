import { useMutation } from '@tanstack/react-query';
import { type ReactNode, useState } from 'react';
import type { CallSpec } from '../../../inspect/console/call-spec.ts';
import { createSigner, parsePrivateKey } from '../../../neofs/crypto/keys.ts';
import { useClient } from '../../../shared/network/client.ts';
import { useStore } from '../../../shared/shell/use-store.ts';
import { Button } from '../../../ui/button.tsx';
import { Choices, Field, Input, Select } from '../../../ui/field.tsx';
import { changeCall, secondKeyStore } from '../workspace/workspace.ts';

const SCHEMES = [
  'ECDSA with SHA-512',
  'ECDSA with SHA-256 (RFC 6979)',
  'WalletConnect: salted, with SHA-256',
];

function SecondKey(): ReactNode {
  const [text, setText] = useState('');
  const { mutate, error } = useMutation({
    async mutationFn() {
      secondKeyStore.set(await createSigner(parsePrivateKey(text)));
      setText('');
    },
  });
  return (
    <Field
      label="Use a key of yours as the second key"
      hint="WIF or hex. It is kept in this tab’s memory only."
      error={error?.message}
    >
      <div className="flex gap-2">
        <Input
          mono
          type="password"
          value={text}
          onValue={setText}
          onKeyDown={({ key }) => key === 'Enter' && mutate()}
        />
        <Button disabled={!text} onClick={() => mutate()}>
          Use
        </Button>
      </div>
    </Field>
  );
}

export function KeyPanel({ call: { key = 'account', scheme } }: { call: CallSpec }): ReactNode {
  const client = useClient();
  const second = useStore(secondKeyStore);
  return (
    <>
      <Choices
        label="Sign with"
        value={key}
        onChange={(value) => changeCall({ key: value === 'account' ? undefined : value })}
        options={[
          { value: 'account', label: 'Your account', hint: client.account },
          {
            value: 'other',
            label: 'The second key',
            hint: second?.address ?? 'Made on first use, and kept while the tab lives',
          },
          { value: 'stranger', label: 'A stranger', hint: 'A new key for each request' },
        ]}
      />
      {key === 'other' && <SecondKey />}
      <Field label="Signature scheme">
        <Select
          value={scheme ?? ''}
          onValue={(value) =>
            changeCall({ scheme: value ? (Number(value) as CallSpec['scheme']) : undefined })
          }
          options={SCHEMES.map((name, number) => [number, `${number}: ${name}`])}
        >
          <option value="">As in Settings</option>
        </Select>
      </Field>
    </>
  );
}
