import { Pencil, Plus, Trash2 } from 'lucide-react';
import { type ReactNode, useState } from 'react';
import { tryInput } from '../../lib/input.ts';
import { changeContainerAttribute } from '../../neofs/containers/mutable-attributes.ts';
import { attributeValue } from '../../neofs/messages/attributes.ts';
import { useContainer } from '../../shared/container/open-container.tsx';
import { ConfirmDialog } from '../../shared/errors/confirm-dialog.tsx';
import { useScope } from '../../shared/network/client.ts';
import { queryClient } from '../../shared/shell/query-client.ts';
import { queryKeys } from '../../shared/shell/query-keys.ts';
import { IconButton } from '../../ui/button.tsx';
import { ChainProgress, type Stage } from '../../ui/chain-progress.tsx';
import { Field, Input, Textarea } from '../../ui/field.tsx';
import { Menu } from '../../ui/menu.tsx';
import { Section } from '../../ui/page.tsx';
import { VisibleText } from '../../ui/visible-text.tsx';
import { isLocked, LOCK_UNTIL, MUTABLE_KINDS, type MutableKind } from './mutable-kinds.ts';

interface AttributeChange {
  kind: MutableKind;
  remove?: boolean;
}

function AttributeDialog({ kind, remove, onClose }: AttributeChange & { onClose: () => void }): ReactNode {
  const { client, containerId, info } = useContainer();
  const [network] = useScope();
  const [current] = useState(attributeValue(info.container.attributes, kind.key));
  const [text, setText] = useState(() => kind.toText(current));
  const [stage, setStage] = useState<Stage>();
  const { value, problem } = remove ? {} : tryInput(() => kind.toValue(text, current));
  const isLock = kind.key === LOCK_UNTIL;

  async function send(): Promise<void> {
    try {
      await changeContainerAttribute(client, containerId, kind.key, value, { onStage: setStage });
    } finally {
      await queryClient.invalidateQueries({ queryKey: queryKeys.container(containerId, network) });
      setStage(undefined);
    }
  }

  const control = { 'data-autofocus': true, value: text, onValue: setText };
  return (
    <ConfirmDialog
      title={remove ? `Remove: ${kind.label}` : kind.label}
      action={remove ? 'Remove' : isLock ? 'Lock' : 'Save'}
      size={remove || isLock ? 'sm' : 'md'}
      danger={remove || isLock}
      disabled={problem !== undefined}
      onConfirm={send}
      onClose={onClose}
    >
      {remove ? (
        <p>
          The attribute <code>{kind.key}</code> is taken off the container. Its files stay as they are.
        </p>
      ) : (
        <Field
          label={isLock ? 'Locked until' : 'Value'}
          hint={kind.hint}
          error={text.trim() && !stage && problem}
        >
          {isLock ? <Input type="datetime-local" {...control} /> : <Textarea mono rows={10} {...control} />}
        </Field>
      )}
      <ChainProgress stage={stage} />
    </ConfirmDialog>
  );
}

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
                <VisibleText text={kind?.summary?.(value) ?? value} />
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
