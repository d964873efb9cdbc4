import type { ReactNode } from 'react';
import type { CallSpec } from '../../../inspect/console/call-spec.ts';
import { type Spoil, SPOIL_NAMES, SPOILS } from '../../../inspect/console/spoils.ts';
import { methodNamed } from '../../../inspect/wire/methods.ts';
import { Checkbox } from '../../../ui/field.tsx';
import { toggled } from '../../../ui/toggled.ts';
import { changeCall } from '../workspace/workspace.ts';

export function SpoilPanel({ call: { method, spoil = [] } }: { call: CallSpec }): ReactNode {
  function toggle(name: Spoil): void {
    const next = toggled(spoil, name);
    changeCall({ spoil: next.length > 0 ? next : undefined });
  }
  return (
    <>
      <p className="text-muted">
        Everything else stays valid, so the node meets only the faults that you tick.
      </p>
      <div className="grid gap-x-4 gap-y-1 @lg:grid-cols-2">
        {SPOIL_NAMES.filter((name) => spoil.includes(name) || SPOILS[name].suits(methodNamed(method))).map(
          (name) => (
            <Checkbox
              key={name}
              label={SPOILS[name].label}
              checked={spoil.includes(name)}
              onChange={() => toggle(name)}
            />
          ),
        )}
      </div>
    </>
  );
}
