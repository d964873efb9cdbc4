import { type ReactNode, useState } from 'react';
import { tryInput } from '../../lib/input.ts';
import { momentOf } from '../../neofs/network/epochs.ts';
import { useNetworkInfo } from '../../shared/network/client.ts';
import { type Deadline, lastEpochOf } from '../../ui/deadline-field.tsx';
import { Checkbox, Field, Input, Select } from '../../ui/field.tsx';
import { formatDate } from '../../ui/format.ts';
import { Disclosure } from '../../ui/page.tsx';
import type { DraftProps } from './draft-fields.tsx';
import type { LinkForm } from './make-link.ts';

type Props = DraftProps & { form: LinkForm };

const SPANS = {
  '1 day': 'For a day',
  '7 days': 'For a week',
  '30 days': 'For a month',
  '365 days': 'For a year',
};
const OWN_ENDS = { date: 'Until a date', duration: 'For another time' };

function useLastEpoch(until: Deadline): { value?: bigint; problem?: string } {
  const clock = useNetworkInfo();
  return until.text.trim() ? tryInput(() => lastEpochOf(clock, until)) : {};
}

function EndField({ draft: { until }, onChange }: DraftProps): ReactNode {
  const clock = useNetworkInfo();
  const { value: lastEpoch, problem } = useLastEpoch(until);
  const [isTyped, setTyped] = useState(false);
  const chosen = until.form === 'duration' && !isTyped ? until.text : until.form;
  function choose(choice: string): void {
    const isSpan = choice in SPANS;
    setTyped(!isSpan);
    onChange({ until: { form: choice === 'date' ? 'date' : 'duration', text: isSpan ? choice : '' } });
  }
  return (
    <div className="grid gap-x-2 gap-y-3 sm:grid-cols-2">
      <Field
        label="Until when?"
        error={problem}
        hint={lastEpoch !== undefined && `It ends about ${formatDate(momentOf(clock, lastEpoch))}.`}
      >
        <Select value={chosen} onValue={choose} options={Object.entries({ ...SPANS, ...OWN_ENDS })}>
          {chosen === 'epoch' && <option value="epoch">As set under Details</option>}
        </Select>
      </Field>
      {chosen in OWN_ENDS && (
        <Field label={chosen === 'date' ? 'Date' : 'Duration'}>
          <Input
            required
            type={chosen === 'date' ? 'date' : 'text'}
            placeholder="2 hours"
            value={until.text}
            onValue={(text) => onChange({ until: { ...until, text } })}
          />
        </Field>
      )}
    </div>
  );
}

/** Who may use a link, and until when. */
export function TermsFields({ draft, onChange, form }: Props): ReactNode {
  const { password, user } = draft;
  return (
    <>
      <fieldset className="min-w-0">
        <legend className="mb-1 font-medium">Who may use it?</legend>
        <div className="space-y-3 rounded-lg border px-3 py-2.5 [&_label]:font-normal">
          <p className="text-muted">
            {user.trim()
              ? 'Only the account below, once it has signed in.'
              : 'Anyone who has the link. They need no account.'}
          </p>
          {form === 'short' && (
            <Checkbox
              label="Ask for a password"
              checked={password !== undefined}
              onChange={({ target }) => onChange({ password: target.checked ? '' : undefined })}
            />
          )}
          {form === 'short' && password !== undefined && (
            <Field
              label="Password"
              hint="Send it apart from the link; it is not kept here. Whoever has the link can guess without limit, so use several words."
            >
              <Input required value={password} onValue={(password) => onChange({ password })} />
            </Field>
          )}
          <Field label="Only for this account">
            <Input
              placeholder="Optional: an address that starts with N"
              value={user}
              onValue={(user) => onChange({ user })}
            />
          </Field>
        </div>
      </fieldset>
      <EndField draft={draft} onChange={onChange} />
    </>
  );
}

/** The same terms, as the network sees them. */
export function TokenDetails({ draft: { until }, onChange, form }: Props): ReactNode {
  const { epoch } = useNetworkInfo();
  const { value: lastEpoch } = useLastEpoch(until);
  return (
    <Disclosure summary="Details">
      <p className="text-muted">
        {form === 'short'
          ? 'You sign two bearer tokens. One opens what is shared, and is stored encrypted in the container. The other is in the link, and opens only that object.'
          : 'You sign one bearer token, which the link holds whole.'}
      </p>
      <Field label="Last epoch" hint={`The network counts time in epochs, and this is epoch ${epoch}.`}>
        <Input
          inputMode="numeric"
          className="max-w-44"
          value={until.form === 'epoch' ? until.text : String(lastEpoch ?? '')}
          onValue={(text) => onChange({ until: { form: 'epoch', text } })}
        />
      </Field>
    </Disclosure>
  );
}
