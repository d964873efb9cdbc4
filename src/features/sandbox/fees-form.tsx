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

const plainGas = (units: number, decimals: number): string =>
  (units / 10 ** decimals).toFixed(decimals).replace(/\.?0+$/, '');

export function StoragePriceForm({ rate }: { rate: number }): ReactNode {
  return (
    <ControlForm
      title="Storage price"
      description="Charged each epoch for every copy. An unpaid container is soon erased."
      action="Set the price"
      onSubmit={async (field) => {
        await control('settings', {
          basicIncomeRate: Number(parseGas(field('rate'), BALANCE_DECIMALS, 'en')),
        });
        return 'The price is set';
      }}
    >
      <Field label="GAS per GiB" className="w-32">
        <Input name="rate" inputMode="decimal" defaultValue={plainGas(rate, BALANCE_DECIMALS)} />
      </Field>
    </ControlForm>
  );
}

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
          <Input name={name} inputMode="decimal" defaultValue={plainGas(fees[name], decimals)} />
        </Field>
      ))}
    </ControlForm>
  );
}
