import type { ReactNode } from 'react';
import { BUILT_IN_VARIABLES } from '../../../inspect/console/variables.ts';
import { useStore } from '../../../shared/shell/use-store.ts';
import { Facts } from '../../../ui/page.tsx';
import { RecordEditor } from './record-editor.tsx';
import { variablesStore } from '../workspace/workspace.ts';

export function VariablesPanel({ scopeKey }: { scopeKey: string }): ReactNode {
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
