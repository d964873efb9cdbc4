import { BookmarkPlus, Lightbulb, SendHorizontal } from 'lucide-react';
import { type ReactNode, useRef, useState } from 'react';
import { STATUS_EXAMPLES } from '../../../conformance/collections/examples.ts';
import { needTitle } from '../../../conformance/collections/needs.ts';
import type { CallSpec } from '../../../inspect/console/call-spec.ts';
import { SPOILS } from '../../../inspect/console/spoils.ts';
import { templateOf } from '../../../inspect/console/templates.ts';
import { methodName, methodNamed, SERVICES } from '../../../inspect/wire/methods.ts';
import { tryInput } from '../../../lib/input.ts';
import { useClient } from '../../../shared/network/client.ts';
import { useStore } from '../../../shared/shell/use-store.ts';
import { Button } from '../../../ui/button.tsx';
import { Select } from '../../../ui/field.tsx';
import { Menu } from '../../../ui/menu.tsx';
import { Badge, Notice } from '../../../ui/notice.tsx';
import { SaveDialog } from '../workspace/save-dialog.tsx';
import {
  checkOf,
  type Draft,
  draftStore,
  openDraft,
  sendingStore,
  useScopeKey,
  variablesStore,
} from '../workspace/workspace.ts';
import { Answer } from './answer.tsx';
import { NodeChoice } from './node-choice.tsx';
import { RequestEditor } from './request-editor.tsx';
import { planOf, sendDraft } from './send-draft.ts';

const EXAMPLES = STATUS_EXAMPLES.checks
  .filter(({ expect }) => expect)
  .toSorted((a, b) => Number(a.expect?.status) - Number(b.expect?.status))
  .map((check) => ({ label: check.name, onSelect: () => openDraft({ check }) }));

const SIGNERS = { other: 'Signed by the second key', stranger: 'Signed by a stranger' };

/** Keeps the key, headers and tokens that the person chose, and resets the rest. */
function changeMethod({ check, json, opened }: Draft, method: string): void {
  const template = templateOf(method);
  const chosen = Object.entries(check.call).filter(
    ([name, value]) => value !== opened?.[name as keyof CallSpec],
  );
  const call: Partial<CallSpec> = Object.fromEntries(chosen);
  const spoil = call.spoil?.filter((name) => SPOILS[name].suits(methodNamed(method)));
  openDraft({
    check: {
      name: '',
      call: { ...call, ...template, exact: undefined, spoil: spoil?.length ? spoil : undefined },
    },
    opened: undefined,
    json: json === undefined ? undefined : JSON.stringify(template.body, null, 2),
  });
}

export default function ConsolePage(): ReactNode {
  const client = useClient();
  const scopeKey = useScopeKey();
  const draft = useStore(draftStore);
  const { stop, sent } = useStore(sendingStore);
  const { key = 'account' } = draft.check.call;
  const [saving, setSaving] = useState(false);
  const answer = useRef<HTMLElement>(null);
  const check = tryInput(() => checkOf(draft)).value;
  const { variables, needs, setup } = planOf(check ?? draft.check, draft, useStore(variablesStore)[scopeKey]);

  const steps = [
    ...Object.entries(needs).map(([name, need]) => needTitle(name, need)),
    ...setup.map(({ name }) => name),
  ];
  const answered = sent?.call?.method === draft.check.call.method ? sent.call : undefined;
  // Until its key is changed, a logged request stands for its sender. Sent again, it does so only through a token.
  const isAsLogged =
    draft.original && draft.check.call.key === draft.opened?.key && (!answered || draft.check.call.session);

  async function send(): Promise<void> {
    await sendDraft(client, scopeKey);
    answer.current?.firstElementChild?.scrollIntoView({ block: 'nearest' });
  }

  return (
    <div className="@container flex min-h-0 flex-1 flex-col">
      <div
        onKeyDown={({ key, ctrlKey, metaKey, target }) =>
          key === 'Enter' && (ctrlKey || metaKey) && !(target as Element).closest('dialog') && void send()
        }
        className="relative min-h-0 flex-1 overflow-y-auto @4xl:grid @4xl:grid-cols-2 @4xl:grid-rows-1"
      >
        <section
          aria-label="Request"
          className="relative min-w-0 space-y-3 border-b p-3 sm:p-4 @4xl:overflow-y-auto @4xl:border-r @4xl:border-b-0"
        >
          <div className="flex gap-2">
            <Select
              aria-label="Method"
              className="font-medium"
              value={methodName(methodNamed(draft.check.call.method))}
              onValue={(value) => changeMethod(draft, value)}
            >
              {SERVICES.map(({ name, methods }) => (
                <optgroup key={name} label={name}>
                  {methods.map((method) => (
                    <option key={method.name}>{methodName(method)}</option>
                  ))}
                </optgroup>
              ))}
            </Select>
            <Button
              variant="primary"
              icon={SendHorizontal}
              busy={stop !== undefined}
              title="Ctrl+Enter"
              onClick={() => void send()}
            >
              Send
            </Button>
          </div>
          <div className="flex flex-wrap items-center gap-2">
            <Menu size="sm" label="Examples" icon={Lightbulb} items={EXAMPLES}>
              Examples
            </Menu>
            <Button size="sm" icon={BookmarkPlus} disabled={!check} onClick={() => setSaving(true)}>
              Save as check
            </Button>
            {key !== 'account' && <Badge tone="warn">{SIGNERS[key]}</Badge>}
            <p className="min-w-0 text-xs text-muted wrap-anywhere">{draft.check.name}</p>
          </div>
          <NodeChoice />
          {draft.notes?.map((note) => (
            <Notice key={note} tone="warn">
              {note}
            </Notice>
          ))}
          {steps.length > 0 && (
            <Notice>
              Before this request, Send will:{' '}
              {steps.map((name) => name.charAt(0).toLowerCase() + name.slice(1)).join('; ')}.
            </Notice>
          )}
          <RequestEditor draft={draft} />
        </section>
        <section
          ref={answer}
          aria-label="Answer"
          className="relative min-w-0 space-y-3 p-3 sm:p-4 @4xl:overflow-y-auto"
        >
          <Answer />
        </section>
      </div>
      {saving && check && (
        <SaveDialog
          check={check}
          variables={variables}
          answer={answered ?? draft.original}
          original={isAsLogged ? (answered ?? draft.original) : undefined}
          onSaved={(saved, collection) => draftStore.update((now) => ({ ...now, check: saved, collection }))}
          onClose={() => setSaving(false)}
        />
      )}
    </div>
  );
}
