import { Plus, X } from 'lucide-react';
import type { ReactNode } from 'react';
import { Verb } from '../../neofs/gen/session/types_pb.ts';
import { MAX_CONTEXTS, MAX_SUBJECTS } from '../../neofs/tokens/session-rules.ts';
import { VERB_WORDS } from '../../neofs/tokens/terms.ts';
import { Button, IconButton } from '../../ui/button.tsx';
import { Checkbox, Field, Input, Select, Textarea } from '../../ui/field.tsx';
import { toggled } from '../../ui/toggled.ts';
import { type DraftGrant, namesObjects, type V1Draft, type V2Draft } from './draft.ts';

interface FieldsProps<Draft> {
  draft: Draft;
  onChange: (changes: Partial<Draft>) => void;
}

const VERBS = Object.entries(VERB_WORDS).map(([verb, words]) => ({
  verb: Number(verb),
  label: words.charAt(0).toUpperCase() + words.slice(1),
}));

function GrantFields({ draft, onChange }: FieldsProps<DraftGrant>): ReactNode {
  return (
    <>
      <Field label="Container ID" hint="Leave it empty for every container.">
        <Input mono value={draft.container} onValue={(value) => onChange({ container: value })} />
      </Field>
      <div className="grid gap-x-4 sm:grid-flow-col sm:grid-cols-2 sm:grid-rows-7">
        {VERBS.map(({ verb, label }) => (
          <Checkbox
            key={verb}
            label={label}
            checked={draft.verbs.includes(verb)}
            onChange={() => onChange({ verbs: toggled(draft.verbs, verb) })}
          />
        ))}
      </div>
    </>
  );
}

export function V2Fields({ draft, onChange }: FieldsProps<V2Draft>): ReactNode {
  const { grants } = draft;
  return (
    <>
      <Field
        label="Holders"
        hint={`The addresses that may act for you, up to ${MAX_SUBJECTS}, one on each line.`}
      >
        <Textarea mono rows={2} value={draft.holders} onValue={(value) => onChange({ holders: value })} />
      </Field>
      {grants.map((grant, index) => (
        <fieldset key={index} className="card relative min-w-0 space-y-3 px-3 pb-3">
          <legend className="mb-1 px-1 font-medium">Grant {index + 1}</legend>
          {grants.length > 1 && (
            <IconButton
              label={`Remove grant ${index + 1}`}
              icon={X}
              size="sm"
              className="absolute -top-2 right-2"
              onClick={() => onChange({ grants: grants.toSpliced(index, 1) })}
            />
          )}
          <GrantFields
            draft={grant}
            onChange={(changes) => onChange({ grants: grants.with(index, { ...grant, ...changes }) })}
          />
        </fieldset>
      ))}
      <Button
        size="sm"
        icon={Plus}
        disabled={grants.length >= MAX_CONTEXTS}
        onClick={() => onChange({ grants: [...grants, { container: '', verbs: [] }] })}
      >
        Add a grant
      </Button>
      <Checkbox
        label="The holders may pass it on"
        hint="For no more than it grants. Whoever gets such a token also gets this one, inside it."
        checked={draft.delegable}
        onChange={({ target }) => onChange({ delegable: target.checked })}
      />
    </>
  );
}

export function V1Fields({ draft, onChange }: FieldsProps<V1Draft>): ReactNode {
  const { verb } = draft;
  return (
    <>
      <Field label="Holder’s public key" hint="66 hex digits.">
        <Input mono value={draft.sessionKey} onValue={(value) => onChange({ sessionKey: value })} />
      </Field>
      <Field label="Action">
        <Select
          value={verb}
          onValue={(value) => onChange({ verb: Number(value) })}
          options={VERBS.map((each) => [each.verb, each.label])}
        />
      </Field>
      {verb !== Verb.CONTAINER_PUT && (
        <Field label="Container ID" hint={verb > Verb.CONTAINER_PUT && 'Leave it empty for every container.'}>
          <Input mono value={draft.container} onValue={(value) => onChange({ container: value })} />
        </Field>
      )}
      {namesObjects(verb) && (
        <Field label="Object IDs" hint="One on each line. Leave it empty for every object.">
          <Textarea mono rows={2} value={draft.objects} onValue={(value) => onChange({ objects: value })} />
        </Field>
      )}
    </>
  );
}
