import { type ReactNode } from 'react';
import { useStore } from '../../../shared/shell/use-store.ts';
import { Tabs } from '../../../ui/tabs.tsx';
import { type Draft, editorTabStore, variablesStore } from '../workspace/workspace.ts';
import { BodyPanel } from './body-panel.tsx';
import { ExpectPanel } from './expect-panel.tsx';
import { HeadersPanel } from './headers-panel.tsx';
import { KeyPanel } from './key-panel.tsx';
import { SpoilPanel } from './spoil-panel.tsx';
import { TokensPanel } from './tokens-panel.tsx';
import { VariablesPanel } from './variables-panel.tsx';

const countSet = (...values: unknown[]): number =>
  values.flat().filter((value) => value !== undefined).length;

/** Each tab shows how many of its fields are set, so that no setting on a closed tab goes unnoticed. */
export function RequestEditor({ draft, scopeKey }: { draft: Draft; scopeKey: string }): ReactNode {
  const tab = useStore(editorTabStore);
  const variables = useStore(variablesStore)[scopeKey];
  const { call, expect = {}, save = {} } = draft.check;
  const { fields = {}, ...statuses } = expect;
  const panels: Record<string, [count: number, panel: ReactNode]> = {
    Body: [0, <BodyPanel draft={draft} />],
    Key: [countSet(call.key, call.scheme), <KeyPanel call={call} />],
    Headers: [
      countSet(call.version, call.ttl, call.epoch, call.magic, call.xHeaders),
      <HeadersPanel call={call} />,
    ],
    Tokens: [countSet(call.session, call.bearer), <TokensPanel call={call} />],
    Spoil: [countSet(call.spoil), <SpoilPanel call={call} />],
    Expect: [countSet(...[statuses, fields, save].map(Object.values)), <ExpectPanel check={draft.check} />],
    Variables: [Object.keys(variables ?? {}).length, <VariablesPanel scopeKey={scopeKey} />],
  };
  const tabs = Object.entries(panels).map(([id, [count]]) => ({
    id,
    label: (
      <span className="-mx-0.5">
        {id}{' '}
        {count > 0 && <span className="rounded-full bg-accent-soft px-1.5 text-xs text-accent">{count}</span>}
      </span>
    ),
  }));
  return (
    <div>
      <Tabs
        label="Parts of the request"
        tabs={tabs}
        value={tab}
        onChange={editorTabStore.set}
        className="@container pt-3"
      >
        <div key={draft.serial} className="space-y-3">
          {panels[tab]?.[1]}
        </div>
      </Tabs>
    </div>
  );
}
