import type { ReactNode } from 'react';
import { BALANCE_DECIMALS, MAIN_CHAIN_DECIMALS, parseGas } from '../../chain/gas.ts';
import type { ControlBody, Fees } from '../../lib/sandbox-controls.ts';
import { Field, Input } from '../../ui/field.tsx';
import { ControlForm } from './control-form.tsx';
import { control } from './sandbox-state.ts';

const FEES = [
  ['containerFee', 'Container', BALANCE_DECIMALS],
  ['containerAliasFee', 'Its name', BALANCE_DECIMALS],
  ['withdrawFee', 'Withdrawal', MAIN_CHAIN_DECIMALS],
] as const;

export function FeesForm({ fees }: { fees: Fees }): ReactNode {
  return (
    <ControlForm
      title="Fees"
      description="In GAS, for each of seven Alphabet nodes."
      action="Set the fees"
      onSubmit={async (field) => {
        const typed = FEES.map(([name, , decimals]) => [name, Number(parseGas(field(name), decimals, 'en'))]);
        await control('settings', Object.fromEntries(typed) as ControlBody<'settings'>);
        return 'The fees are set';
      }}
    >
      {FEES.map(([name, label, decimals]) => (
        <Field key={name} label={label} className="w-24">
          <Input
            name={name}
            inputMode="decimal"
            defaultValue={(fees[name] / 10 ** decimals).toFixed(decimals).replace(/\.?0+$/, '')}
          />
        </Field>
      ))}
    </ControlForm>
  );
}
