import type { ReactNode } from 'react';
import { BUILT_IN_VARIABLES } from '../../../inspect/console/variables.ts';
import { useStore } from '../../../shared/shell/use-store.ts';
import { Facts } from '../../../ui/page.tsx';
import { Tabs } from '../../../ui/tabs.tsx';
import { type Draft, editorTabStore, useScopeKey, variablesStore } from '../workspace/workspace.ts';
import { BodyPanel } from './body-panel.tsx';
import { ExpectPanel } from './expect-panel.tsx';
import { HeadersPanel } from './headers-panel.tsx';
import { KeyPanel } from './key-panel.tsx';
import { RecordEditor } from './record-editor.tsx';
import { SpoilPanel } from './spoil-panel.tsx';
import { TokensPanel } from './tokens-panel.tsx';

const countSet = (...values: unknown[]): number =>
  values.flat().filter((value) => value !== undefined).length;

function VariablesPanel(): ReactNode {
  const scopeKey = useScopeKey();
  const all = useStore(variablesStore);
  return (
    <>
      <RecordEditor
        legend="Your variables"
        hint="Write {{name}} in any value. While container or object is unset, the console creates one."
        noun="variable"
        value={all[scopeKey]}
        onChange={(variables) => variablesStore.set({ ...all, [scopeKey]: variables })}
      />
      <Facts
        className="gap-y-1! text-xs"
        rows={Object.entries(BUILT_IN_VARIABLES).map(([name, meaning]) => [
          <code>{`{{${name}}}`}</code>,
          meaning,
        ])}
      />
    </>
  );
}

/** Each tab shows how many of its fields are set, so that no setting on a closed tab goes unnoticed. */
export function RequestEditor({ draft }: { draft: Draft }): ReactNode {
  const tab = useStore(editorTabStore);
  const variables = useStore(variablesStore)[useScopeKey()];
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
    Variables: [Object.keys(variables ?? {}).length, <VariablesPanel />],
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
  );
}
