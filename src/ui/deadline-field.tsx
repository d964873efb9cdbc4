import type { ReactNode } from 'react';
import { tryInput } from '../lib/input.ts';
import { type DeadlineForm, parseDeadline } from '../neofs/network/deadline.ts';
import { type EpochClock, momentOf } from '../neofs/network/epochs.ts';
import { Field, Input, Select } from './field.tsx';
import { formatDate } from './format.ts';

export interface Deadline {
  /** `none` stands for whatever the field's `noneLabel` says. */
  form: DeadlineForm | 'none';
  text: string;
}

export const NO_DEADLINE: Deadline = { form: 'none', text: '' };

const FORMS: Record<DeadlineForm, [option: string, label: string, example: string]> = {
  duration: ['After a duration', 'Duration', '30 days'],
  date: ['On a date', 'Date', ''],
  unix: ['At a Unix time', 'Unix time', 'Seconds'],
  epoch: ['After an epoch', 'Epoch', 'Its number'],
};

export const lastEpochOf = (clock: EpochClock, { form, text }: Deadline): bigint | undefined =>
  form === 'none' ? undefined : parseDeadline(clock, form, text);

interface Props {
  label: string;
  clock: EpochClock;
  value: Deadline;
  onChange: (value: Deadline) => void;
  /** Offers to set no deadline, under this name. */
  noneLabel?: string;
}

/** A moment in any of four forms. The network counts in epochs, so it is read back as an approximate date. */
export function DeadlineField({ label, clock, value, onChange, noneLabel }: Props): ReactNode {
  const { form, text } = value;
  const read = text.trim() ? tryInput(() => lastEpochOf(clock, value)) : undefined;
  return (
    <div className="grid gap-x-2 gap-y-3 sm:grid-cols-[11rem_1fr]">
      <Field label={label}>
        <Select
          value={form}
          onValue={(value) => onChange({ form: value as Deadline['form'], text: '' })}
          options={Object.entries(FORMS).map(([name, [option]]) => [name, option])}
        >
          {noneLabel && <option value="none">{noneLabel}</option>}
        </Select>
      </Field>
      {form !== 'none' && (
        <Field
          label={FORMS[form][1]}
          error={read?.problem}
          hint={
            read?.value !== undefined &&
            `About ${formatDate(momentOf(clock, read.value))} (epoch ${read.value})`
          }
        >
          <Input
            required
            type={form === 'date' ? 'date' : 'text'}
            placeholder={FORMS[form][2]}
            value={text}
            onValue={(value) => onChange({ form, text: value })}
          />
        </Field>
      )}
    </div>
  );
}
