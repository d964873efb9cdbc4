import { Copy } from 'lucide-react';
import type { ReactNode } from 'react';
import { hashText } from '../../chain/stack.ts';
import { toBase64, toHex } from '../../lib/bytes.ts';
import { publicKeyOf, toWif } from '../../neofs/crypto/keys.ts';
import {
  addressOfKey,
  type ObjectAddress,
  ownerBytes,
  scriptHashOf,
  toBase58,
  verificationScript,
} from '../../neofs/messages/ids.ts';
import { Button, LinkButton } from '../../ui/button.tsx';
import { CopyId, copyText } from '../../ui/copy.tsx';
import { Notice } from '../../ui/notice.tsx';
import { Facts } from '../../ui/page.tsx';

function Forms({ forms }: { forms: Record<string, string> }): ReactNode {
  const rows = Object.entries(forms).map(([name, value]): [string, ReactNode] => [
    name,
    <CopyId full value={value} what={name} />,
  ]);
  return <Facts rows={rows} className="card p-4" />;
}

const accountForms = (address: string): Record<string, string> => ({
  Address: address,
  'Script hash': hashText(scriptHashOf(address)),
});

export function IdFacts({ bytes }: { bytes: Uint8Array }): ReactNode {
  return (
    <>
      <Forms forms={{ Base58: toBase58(bytes), Hex: toHex(bytes), Base64: toBase64(bytes) }} />
      <LinkButton href={`/c/${toBase58(bytes)}`}>Open as a container</LinkButton>
    </>
  );
}

export function AccountFacts({ address }: { address: string }): ReactNode {
  const bytes = ownerBytes(address);
  return <Forms forms={{ ...accountForms(address), Hex: toHex(bytes), Base64: toBase64(bytes) }} />;
}

export function AddressFacts({ containerId, objectId }: ObjectAddress): ReactNode {
  return (
    <>
      <Forms forms={{ Container: containerId, Object: objectId }} />
      <LinkButton href={`/c/${containerId}/o/${objectId}`}>Open the object</LinkButton>
    </>
  );
}

export function PublicKeyFacts({ bytes }: { bytes: Uint8Array }): ReactNode {
  const forms = {
    'Public key': toHex(bytes),
    'In Base64': toBase64(bytes),
    ...accountForms(addressOfKey(bytes)),
    'Verification script': toHex(verificationScript(bytes)),
  };
  return <Forms forms={forms} />;
}

/** The key itself is never drawn: its other forms go only to the clipboard. */
export function PrivateKeyFacts({ bytes, mayBeId }: { bytes: Uint8Array; mayBeId: boolean }): ReactNode {
  return (
    <>
      <Notice tone="warn" title="This is a private key">
        Whoever has it controls the account below. It is hidden on screen, and was neither stored nor sent.
        {mayBeId && ' An ID in hex looks the same: if this is one, say so under “Read as”.'}
      </Notice>
      <PublicKeyFacts bytes={publicKeyOf(bytes)} />
      <div className="flex flex-wrap gap-2">
        <Button icon={Copy} onClick={() => void copyText(toWif(bytes), 'private key')}>
          Copy the key as WIF
        </Button>
        <Button icon={Copy} onClick={() => void copyText(toHex(bytes), 'private key')}>
          Copy the key as hex
        </Button>
      </div>
    </>
  );
}
