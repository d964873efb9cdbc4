import { LayoutTemplate } from 'lucide-react';
import { type ReactNode, useState } from 'react';
import { InputError } from '../../../lib/input.ts';
import { parseSize } from '../../../lib/quantities.ts';
import { denyOthers } from '../../../neofs/acl/container-kinds.ts';
import { dropBox, publicRead, readFor, sizeCap } from '../../../neofs/acl/templates.ts';
import type { EACLRecord } from '../../../neofs/gen/acl/types_pb.ts';
import { parseOwner } from '../../../neofs/messages/ids.ts';
import { ConfirmDialog } from '../../../shared/errors/confirm-dialog.tsx';
import { Field, Input, Textarea } from '../../../ui/field.tsx';
import { Menu } from '../../../ui/menu.tsx';

interface Props {
  records: readonly EACLRecord[];
  onChange: (records: EACLRecord[]) => void;
}

function addressesIn(text: string): string[] {
  const addresses = text
    .split(/[\s,;]+/)
    .filter(Boolean)
    .map(parseOwner);
  if (addresses.length === 0) throw new InputError('Name at least one account.');
  return addresses;
}

export function TemplatesMenu({ records, onChange }: Props): ReactNode {
  const [asking, setAsking] = useState<'accounts' | 'size'>();
  const [text, setText] = useState('');
  const ask = (what: typeof asking) => (): void => {
    setText('');
    setAsking(what);
  };

  return (
    <>
      <Menu
        label="Templates"
        icon={LayoutTemplate}
        items={[
          { label: 'Only me', onSelect: () => onChange(denyOthers()) },
          { label: 'Public read', onSelect: () => onChange(publicRead()) },
          { label: 'Read for these accounts', onSelect: ask('accounts') },
          { label: 'Drop box', hint: 'upload only', onSelect: () => onChange(dropBox()) },
          'separator',
          { label: 'Add a size cap', onSelect: ask('size') },
        ]}
      >
        Templates
      </Menu>
      {asking === 'accounts' && (
        <ConfirmDialog
          title="Read for these accounts"
          action="Apply"
          onConfirm={() => onChange(readFor(addressesIn(text)))}
          onClose={ask(undefined)}
        >
          <Field label="Addresses" hint="One to a line. Everyone else but the owner is denied.">
            <Textarea mono data-autofocus value={text} onValue={setText} />
          </Field>
        </ConfirmDialog>
      )}
      {asking === 'size' && (
        <ConfirmDialog
          title="Size cap"
          action="Apply"
          onConfirm={() => onChange([...sizeCap(parseSize(text)), ...records])}
          onClose={ask(undefined)}
        >
          <Field label="Largest upload by others" hint="It goes in front of the rules that are there.">
            <Input placeholder="10 MB" data-autofocus value={text} onValue={setText} />
          </Field>
        </ConfirmDialog>
      )}
    </>
  );
}
