import { type ReactNode, useState } from 'react';
import { ownKeysOf } from '../../../files/facets/tally.ts';
import { cleanPasted, InputError } from '../../../lib/input.ts';
import { OWNER_KEY } from '../../../neofs/search/terms.ts';
import { ConfirmDialog } from '../../../shared/errors/confirm-dialog.tsx';
import { Combobox } from '../../../ui/combobox.tsx';
import { Checkbox, Field } from '../../../ui/field.tsx';
import { toggled } from '../../../ui/toggled.ts';
import { VisibleText } from '../../../ui/visible-text.tsx';
import { MAX_COLUMNS, useColumns } from '../preferences.ts';
import { useAttributeSuggestions, useSurvey } from '../use-survey.ts';

const LISTED_KEYS = 20;
const USUAL_COLUMNS = ['Content-Type', 'FileName', 'FilePath', OWNER_KEY];

export default function ColumnsDialog({ onClose }: { onClose: () => void }): ReactNode {
  const [columns, save] = useColumns();
  const [chosen, setChosen] = useState(columns);
  const [typed, setTyped] = useState('');
  const [{ files }] = useSurvey();
  const suggest = useAttributeSuggestions();
  const commonest = ownKeysOf(files)
    .slice(0, LISTED_KEYS)
    .map(([key]) => key);
  const offered = [...new Set([...commonest.sort(), ...USUAL_COLUMNS, ...columns])];
  function apply(): void {
    const keys = [...new Set([...chosen, cleanPasted(typed)])].filter(Boolean);
    if (keys.length > MAX_COLUMNS) throw new InputError(`Choose at most ${MAX_COLUMNS} columns.`);
    if (keys.some((key) => /^\$Object:(objectID|containerID)$/.test(key)))
      throw new InputError('A node does not return IDs as attributes. The details pane shows them.');
    save(keys);
  }
  return (
    <ConfirmDialog title="Columns" action="Apply" onConfirm={apply} onClose={onClose}>
      <fieldset>
        <legend className="mb-1 text-muted">Attributes to show beside each name, in this container.</legend>
        {offered.map((key) => (
          <Checkbox
            key={key}
            label={<VisibleText text={key} />}
            checked={chosen.includes(key)}
            onChange={() => setChosen(toggled(chosen, key))}
          />
        ))}
      </fieldset>
      <Field label="Another attribute">
        <Combobox value={typed} onValue={setTyped} suggest={() => suggest.keys(typed)} />
      </Field>
    </ConfirmDialog>
  );
}
