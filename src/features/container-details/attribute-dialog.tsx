import { type ReactNode, useState } from 'react';
import { tryInput } from '../../lib/input.ts';
import { changeContainerAttribute } from '../../neofs/containers/mutable-attributes.ts';
import { attributeValue } from '../../neofs/messages/attributes.ts';
import { useContainer } from '../../shared/container/open-container.tsx';
import { ConfirmDialog } from '../../shared/errors/confirm-dialog.tsx';
import { useScope } from '../../shared/network/client.ts';
import { queryClient } from '../../shared/shell/query-client.ts';
import { queryKeys } from '../../shared/shell/query-keys.ts';
import { ChainProgress, type Stage } from '../../ui/chain-progress.tsx';
import { Field, Input, Textarea } from '../../ui/field.tsx';
import { LOCK_UNTIL, type MutableKind } from './mutable-kinds.ts';

export interface AttributeChange {
  kind: MutableKind;
  remove?: boolean;
}

export function AttributeDialog({
  kind,
  remove,
  onClose,
}: AttributeChange & { onClose: () => void }): ReactNode {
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
