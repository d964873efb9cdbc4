import { type ReactNode, useState } from 'react';
import { InputError } from '../../../lib/input.ts';
import { diffRules } from '../../../neofs/acl/diff.ts';
import { lintRules, type LintSetup } from '../../../neofs/acl/lint.ts';
import { sameRules } from '../../../neofs/acl/rules.ts';
import { getEacl } from '../../../neofs/containers/read.ts';
import { setEacl } from '../../../neofs/containers/write.ts';
import type { EACLRecord } from '../../../neofs/gen/acl/types_pb.ts';
import { refreshAccessRules } from '../../../shared/container/access-rules.ts';
import { refreshContents, useContainer } from '../../../shared/container/open-container.tsx';
import { ConfirmDialog } from '../../../shared/errors/confirm-dialog.tsx';
import { Slot } from '../../../shared/views/slots.tsx';
import { ChainProgress, type Stage } from '../../../ui/chain-progress.tsx';
import { formatCount } from '../../../ui/format.ts';
import { Badge, Notice } from '../../../ui/notice.tsx';
import { toast } from '../../../ui/toast.tsx';
import { RuleLine } from './rule-line.tsx';

const CHANGES = { added: ['ok', 'Added'], removed: ['danger', 'Removed'], moved: ['info', 'Moved'] } as const;

interface Props {
  setup: LintSetup;
  /** The table that the editing began from. */
  base: readonly EACLRecord[];
  onSaved: () => void;
  onClose: () => void;
}

export function SaveDialog({ setup, base, onSaved, onClose }: Props): ReactNode {
  const { client, containerId } = useContainer();
  const [stored, setStored] = useState(base);
  const [stage, setStage] = useState<Stage>();
  const changes = diffRules(stored, setup.records);
  const kept = changes.filter(({ change }) => change === 'kept').length;
  const findings = lintRules(setup);

  async function save(): Promise<void> {
    const refused = findings.find(({ kind }) => kind === 'refused');
    if (refused) throw new InputError(`Rule ${refused.index + 1}: ${refused.text}`);
    const now = (await getEacl(client, containerId))?.records ?? [];
    if (!sameRules(now, stored)) {
      setStored(now);
      throw new InputError(
        'Someone changed the rules while you were editing. Nothing was saved. The difference above is now from their table: save again to replace it.',
      );
    }
    await setEacl(client, containerId, setup.records, { onStage: setStage }).finally(() =>
      setStage(undefined),
    );
    await refreshAccessRules(containerId);
    void refreshContents(containerId);
    onSaved();
    toast('The node now serves the new rules');
  }

  return (
    <ConfirmDialog title="Save the rules?" action="Save" size="md" onConfirm={save} onClose={onClose}>
      <ul aria-label="Changes" className="card divide-y empty:hidden">
        {changes.map(
          ({ change, record, to, from }, index) =>
            change !== 'kept' && (
              <li key={index} className="flex items-start gap-2 px-2 py-1.5">
                <RuleLine number={(to ?? from ?? 0) + 1} record={record} />
                <Badge tone={CHANGES[change][0]}>{CHANGES[change][1]}</Badge>
              </li>
            ),
        )}
      </ul>
      {kept > 0 && <p className="text-muted">{formatCount(kept, 'rule stays', 'rules stay')} unchanged.</p>}
      {findings
        .filter(({ kind }) => kind === 'lockout' || kind === 'odd')
        .map(({ index, kind, text }) => (
          <Notice key={`${index} ${kind}`} tone="warn">
            Rule {index + 1}: {text}
          </Notice>
        ))}
      <Slot name="access.saving" records={setup.records} />
      <ChainProgress stage={stage} />
    </ConfirmDialog>
  );
}
