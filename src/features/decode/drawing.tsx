import { Copy } from 'lucide-react';
import type { ReactNode } from 'react';
import { hashText } from '../../chain/stack.ts';
import type { Reading } from '../../inspect/formats/identify.ts';
import { toBase64, toHex } from '../../lib/bytes.ts';
import { publicKeyOf, toWif } from '../../neofs/crypto/keys.ts';
import {
  addressOfKey,
  ownerBytes,
  scriptHashOf,
  toBase58,
  verificationScript,
} from '../../neofs/messages/ids.ts';
import { Button, LinkButton } from '../../ui/button.tsx';
import { CopyId } from '../../ui/copy.tsx';
import { copyText } from '../../ui/copy-text.ts';
import { Notice } from '../../ui/notice.tsx';
import { Facts } from '../../ui/page.tsx';
import { HexDump } from '../../ui/wire-view/hex-dump.tsx';
import { MessageView } from '../../ui/wire-view/message-view.tsx';
import { Frames } from './frames.tsx';

function Forms({ forms }: { forms: Record<string, string> }): ReactNode {
  const rows = Object.entries(forms).map(([name, value]): [string, ReactNode] => [
    name,
    <CopyId full value={value} what={name} />,
  ]);
  return <Facts rows={rows} className="card p-4" />;
}

const byteForms = (bytes: Uint8Array) => ({ Hex: toHex(bytes), Base64: toBase64(bytes) });

const accountForms = (address: string): Record<string, string> => ({
  Address: address,
  'Script hash': hashText(scriptHashOf(address)),
});

const keyForms = (publicKey: Uint8Array): Record<string, string> => ({
  'Public key': toHex(publicKey),
  'In Base64': toBase64(publicKey),
  ...accountForms(addressOfKey(publicKey)),
  'Verification script': toHex(verificationScript(publicKey)),
});

/** The key itself is never drawn: its other forms go only to the clipboard. */
function PrivateKey({ bytes, mayBeId }: { bytes: Uint8Array; mayBeId: boolean }): ReactNode {
  return (
    <>
      <Notice tone="warn" title="This is a private key">
        Whoever has it controls the account below. It is hidden on screen, and was neither stored nor sent.
        {mayBeId && ' An ID in hex looks the same: if this is one, say so under “Read as”.'}
      </Notice>
      <Forms forms={keyForms(publicKeyOf(bytes))} />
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

export function Drawing({ reading }: { reading: Reading }): ReactNode {
  switch (reading.kind) {
    case 'id':
      return (
        <>
          <Forms forms={{ Base58: toBase58(reading.bytes), ...byteForms(reading.bytes) }} />
          <LinkButton href={`/c/${toBase58(reading.bytes)}`}>Open as a container</LinkButton>
        </>
      );
    case 'account':
      return (
        <Forms forms={{ ...accountForms(reading.address), ...byteForms(ownerBytes(reading.address)) }} />
      );
    case 'object-address': {
      const { containerId, objectId } = reading.address;
      return (
        <>
          <Forms forms={{ Container: containerId, Object: objectId }} />
          <LinkButton href={`/c/${containerId}/o/${objectId}`}>Open the object</LinkButton>
        </>
      );
    }
    case 'public-key':
      return <Forms forms={keyForms(reading.bytes)} />;
    case 'private-key':
      return <PrivateKey bytes={reading.bytes} mayBeId={reading.form === 'hex'} />;
    case 'grpc-web':
      return <Frames frames={reading.frames} fault={reading.fault} />;
    case 'message':
      return <MessageView bytes={reading.bytes} schema={reading.schemas[0]} />;
    case 'bytes':
      return (
        <>
          <Notice>
            These bytes are not protobuf, nor any NeoFS value. Choose a type under “Read as” to see where they
            stop fitting it.
          </Notice>
          <HexDump bytes={reading.bytes} />
        </>
      );
  }
}
