import { ArrowDown, ArrowUp, Pencil, Plus, Trash2, TriangleAlert } from 'lucide-react';
import { type ReactNode, useMemo, useRef, useState } from 'react';
import { flushSync } from 'react-dom';
import { lintRules, type LintSetup, openEnds, withRules } from '../../../neofs/acl/lint.ts';
import { mendConditions } from '../../../neofs/acl/rule-text.ts';
import { listOf, plainOperation, rulesFor } from '../../../neofs/acl/rules.ts';
import { Action, type EACLRecord } from '../../../neofs/gen/acl/types_pb.ts';
import { Button, IconButton } from '../../../ui/button.tsx';
import { cx } from '../../../ui/cx.ts';
import { Notice } from '../../../ui/notice.tsx';
import { ExchangeMenu } from './exchange-menu.tsx';
import { RuleDialog } from './rule-dialog.tsx';
import { RuleLine } from './rule-line.tsx';
import { TemplatesMenu } from './templates-menu.tsx';

interface Props {
  containerId: string;
  setup: LintSetup;
  /** Unset where the rules can only be read. */
  onChange?: (records: EACLRecord[]) => void;
}

export function RuleEditor({ containerId, setup, onChange }: Props): ReactNode {
  const { records, owner } = setup;
  const [editing, setEditing] = useState<number | 'new'>();
  const [announcement, announce] = useState('');
  const list = useRef<HTMLOListElement>(null);
  const [findings, open] = useMemo(() => [lintRules(setup), openEnds(setup)] as const, [setup]);

  /** The focus goes with the rule, so that the same key moves it again. */
  function move(index: number, step: 1 | -1): void {
    const moved = records[index];
    const other = records[index + step];
    if (!moved || !other) return;
    flushSync(() => onChange?.(records.with(index, other).with(index + step, moved)));
    list.current?.children[index + step]?.querySelector<HTMLElement>(`[data-step="${step}"]`)?.focus();
    announce(`It is now rule ${index + step + 1}.`);
  }

  return (
    <div className="space-y-3">
      {records.length === 0 ? (
        <p className="card border-dashed p-4 text-center text-muted">
          There are no rules, so the basic ACL alone decides.
        </p>
      ) : (
        <ol ref={list} aria-label="Rules" className="card divide-y">
          {records.map((record, index) => (
            <li key={index} className="flex flex-wrap items-center justify-end gap-x-2 px-2 py-1">
              <RuleLine number={index + 1} record={record}>
                {findings
                  .filter((finding) => finding.index === index)
                  .map(({ kind, text }) => (
                    <p
                      key={kind}
                      className={cx(
                        'mt-1 flex gap-1.5 text-xs',
                        kind === 'refused' ? 'text-danger' : 'text-warn',
                      )}
                    >
                      <TriangleAlert /> {text}
                      {kind === 'odd' && onChange && (
                        <button
                          type="button"
                          className="link shrink-0 self-start"
                          onClick={() => onChange(records.with(index, mendConditions(record)))}
                        >
                          Mend it
                        </button>
                      )}
                    </p>
                  ))}
              </RuleLine>
              {onChange && (
                <div className="flex">
                  {([-1, 1] as const).map((step) => (
                    <IconButton
                      key={step}
                      size="sm"
                      data-step={step}
                      label={`Move rule ${index + 1} ${step < 0 ? 'up' : 'down'}`}
                      icon={step < 0 ? ArrowUp : ArrowDown}
                      aria-disabled={!records[index + step]}
                      className="aria-disabled:opacity-40"
                      onClick={() => move(index, step)}
                    />
                  ))}
                  <IconButton
                    size="sm"
                    label={`Edit rule ${index + 1}`}
                    icon={Pencil}
                    onClick={() => setEditing(index)}
                  />
                  <IconButton
                    size="sm"
                    label={`Remove rule ${index + 1}`}
                    icon={Trash2}
                    onClick={() => onChange(records.toSpliced(index, 1))}
                  />
                </div>
              )}
            </li>
          ))}
        </ol>
      )}
      <p aria-live="polite" className="sr-only">
        {announcement}
      </p>
      {open.length > 0 && (records.length > 0 || setup.bearer) && (
        <Notice
          tone="warn"
          actions={
            onChange && (
              <Button size="sm" onClick={() => onChange([...records, ...rulesFor(Action.DENY, open)])}>
                Deny the rest
              </Button>
            )
          }
        >
          The table ends open: where no rule matches, strangers may {listOf(open.map(plainOperation))}.
        </Notice>
      )}
      <div className="flex flex-wrap gap-2">
        {onChange && (
          <Button icon={Plus} onClick={() => setEditing('new')}>
            Add a rule
          </Button>
        )}
        {onChange && <TemplatesMenu records={records} onChange={onChange} />}
        <ExchangeMenu containerId={containerId} records={records} onChange={onChange} />
      </div>
      {editing !== undefined && onChange && (
        <RuleDialog
          record={editing === 'new' ? undefined : records[editing]}
          onSave={(made) =>
            onChange(
              editing === 'new' ? withRules(records, made, owner) : records.toSpliced(editing, 1, ...made),
            )
          }
          onClose={() => setEditing(undefined)}
        />
      )}
    </div>
  );
}
