import { useMutation } from '@tanstack/react-query';
import { type ReactNode, useState } from 'react';
import { type Fault, PAYLOAD_METHODS, type SandboxState } from '../../lib/sandbox-controls.ts';
import { parseStatusCode } from '../../neofs/status/parse.ts';
import { ErrorCard } from '../../shared/errors/error-card.tsx';
import { Button } from '../../ui/button.tsx';
import { Field, Input, Select } from '../../ui/field.tsx';
import { formatCount } from '../../ui/format.ts';
import { Notice } from '../../ui/notice.tsx';
import { StatusText } from '../../ui/status-chip.tsx';
import { control } from './control.ts';
import { ControlForm } from './control-form.tsx';

const EFFECTS = { status: 'Answer a status', cut: 'Break off', corrupt: 'Corrupt the payload' };

const describe = (fault: Fault): string =>
  `${fault.method} will ${fault.effect === 'status' ? `answer status ${fault.code}` : EFFECTS[fault.effect].toLowerCase()} for ${formatCount(fault.count, 'more call')}.`;

export function FaultForm({ state }: { state: SandboxState }): ReactNode {
  const [effect, setEffect] = useState<Fault['effect']>('status');
  const methods = effect === 'corrupt' ? PAYLOAD_METHODS : state.methods;
  async function add(field: (name: string) => string): Promise<string> {
    const common = { method: field('method'), count: Number(field('count')) };
    const fault: Fault =
      effect === 'status'
        ? { ...common, effect, code: parseStatusCode(field('code'), 'neofs') }
        : { ...common, effect };
    await control('fault', fault);
    return 'The fault is set';
  }
  return (
    <ControlForm
      title="Faults"
      description="Spoils the next calls of one method, from any client."
      action="Add the fault"
      onSubmit={add}
    >
      <Field label="Effect" className="w-44">
        <Select
          value={effect}
          onValue={(value) => setEffect(value as Fault['effect'])}
          options={Object.entries(EFFECTS)}
        />
      </Field>
      <Field label="Method" className="w-60">
        <Select name="method" options={methods.map((method) => [method, method])} />
      </Field>
      {effect === 'status' && (
        <Field label="Status" className="w-20">
          <Input name="code" defaultValue="1029" />
        </Field>
      )}
      <Field label="Calls" className="w-16">
        <Input name="count" inputMode="numeric" defaultValue="1" />
      </Field>
    </ControlForm>
  );
}

export function PendingFaults({ faults }: Pick<SandboxState, 'faults'>): ReactNode {
  const { mutate, error } = useMutation({ mutationFn: () => control('clear-faults', {}) });
  return (
    faults.length > 0 && (
      <Notice tone="warn" actions={<Button onClick={() => mutate()}>Clear the faults</Button>}>
        {faults.map((fault, index) => (
          <p key={index}>
            <StatusText text={describe(fault)} />
          </p>
        ))}
        <ErrorCard error={error} />
      </Notice>
    )
  );
}
