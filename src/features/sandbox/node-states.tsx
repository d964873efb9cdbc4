import { useMutation } from '@tanstack/react-query';
import type { ReactNode } from 'react';
import type { ControlBody, NodeState } from '../../lib/sandbox-controls.ts';
import { messageOf } from '../../neofs/errors.ts';
import { Field, FieldError, Select } from '../../ui/field.tsx';
import { control } from './sandbox-state.ts';

const LABELS: Record<NodeState, string> = { up: 'Up', stopped: 'Stopped', unmapped: 'Off the map' };

export function NodeStates({ states }: { states: NodeState[] }): ReactNode {
  const { mutate, error } = useMutation({ mutationFn: (body: ControlBody<'node'>) => control('node', body) });
  return (
    <section aria-label="Nodes" className="grid gap-x-6 gap-y-2 p-4 md:grid-cols-[15rem_1fr]">
      <div>
        <h2 className="font-semibold">Nodes</h2>
        <p className="text-xs text-muted">One that is away keeps its objects, and misses deletions.</p>
      </div>
      <div className="min-w-0 space-y-2">
        <div className="flex flex-wrap gap-2">
          {states.map((state, index) => (
            <Field key={index} label={`Node ${index}`} className="w-32">
              <Select
                value={state}
                onValue={(value) => mutate({ index, state: value as NodeState })}
                options={Object.entries(LABELS)}
              />
            </Field>
          ))}
        </div>
        {error && <FieldError>{messageOf(error)}</FieldError>}
      </div>
    </section>
  );
}
