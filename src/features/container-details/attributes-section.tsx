import { Pencil, Plus, Trash2 } from 'lucide-react';
import { type ReactNode, useState } from 'react';
import { attributeValue } from '../../neofs/messages/attributes.ts';
import { useContainer } from '../../shared/container/open-container.tsx';
import { IconButton } from '../../ui/button.tsx';
import { Menu } from '../../ui/menu.tsx';
import { Section } from '../../ui/page.tsx';
import { VisibleText } from '../../ui/visible-text.tsx';
import { type AttributeChange, AttributeDialog } from './attribute-dialog.tsx';
import { isLocked, LOCK_UNTIL, MUTABLE_KINDS } from './mutable-kinds.ts';

export function AttributesSection(): ReactNode {
  const { info, client } = useContainer();
  const [change, setChange] = useState<AttributeChange>();
  const { attributes } = info.container;
  const supported = client.capabilities.containerAttributes;
  const editable = supported && info.owner === client.account;
  const unset = MUTABLE_KINDS.filter(({ key }) => attributeValue(attributes, key) === undefined);
  return (
    <Section
      title="Attributes"
      description={
        supported
          ? 'The owner can change the deletion lock, tags, CORS rules and S3 settings. The rest are fixed.'
          : 'On this network they cannot be changed once the container is made.'
      }
      actions={
        editable &&
        unset.length > 0 && (
          <Menu
            label="Add attribute"
            icon={Plus}
            items={unset.map((kind) => ({ label: kind.label, onSelect: () => setChange({ kind }) }))}
          >
            Add attribute
          </Menu>
        )
      }
    >
      <ul aria-label="Attributes" className="card divide-y empty:hidden">
        {attributes.map(({ key, value }, index) => {
          const kind = MUTABLE_KINDS.find((each) => each.key === key);
          return (
            <li key={index} className="flex min-h-10 items-center gap-1 py-1.5 pr-2 pl-3">
              <div className="grid min-w-0 flex-1 items-baseline gap-x-4 wrap-anywhere sm:grid-cols-[13rem_1fr]">
                <span className="font-mono text-xs text-muted">
                  <VisibleText text={key} />
                </span>
                <VisibleText text={kind?.summary(value) ?? value} />
              </div>
              {editable && kind && (
                <IconButton
                  size="sm"
                  label={`Edit ${kind.label}`}
                  icon={Pencil}
                  onClick={() => setChange({ kind })}
                />
              )}
              {editable && kind && !(key === LOCK_UNTIL && isLocked(value)) && (
                <IconButton
                  size="sm"
                  label={`Remove ${kind.label}`}
                  icon={Trash2}
                  onClick={() => setChange({ kind, remove: true })}
                />
              )}
            </li>
          );
        })}
      </ul>
      {change && <AttributeDialog {...change} onClose={() => setChange(undefined)} />}
    </Section>
  );
}
