import { Undo2, X } from 'lucide-react';
import type { ReactNode } from 'react';
import type { ListedObject } from '../../../files/entries.ts';
import { ownKeysOf, tally, valuesOf } from '../../../files/facets/tally.ts';
import type { AttributeSuggestions } from '../../../ui/attribute-editor.tsx';
import { IconButton } from '../../../ui/button.tsx';
import { Combobox } from '../../../ui/combobox.tsx';
import { cx } from '../../../ui/cx.ts';
import { factLine, formatCount, formatNumber } from '../../../ui/format.ts';
import { visibleText, VisibleText } from '../../../ui/visible-text.tsx';

const NAMED_VALUES = 3;

/** By key: the value that every file is to get, or null to take the attribute from them all. */
export type SharedChanges = ReadonlyMap<string, string | null>;

interface Props {
  files: readonly ListedObject[];
  changes: SharedChanges;
  onChange: (changes: SharedChanges) => void;
  suggest: AttributeSuggestions;
}

function Line({ files, name, changes, onChange, suggest }: Props & { name: string }): ReactNode {
  const values = valuesOf(files, name);
  const counts = tally(values);
  const lacking = files.length - values.length;
  const shared = counts.length === 1 && lacking === 0 ? (values[0] ?? '') : '';
  const change = changes.get(name);
  const text = change === undefined ? shared : (change ?? '');
  function set(to: string | null): void {
    const next = new Map(changes);
    if (to === shared) next.delete(name);
    else next.set(name, to);
    onChange(next);
  }
  const difference = factLine(
    ...counts
      .slice(0, NAMED_VALUES)
      .map(([value, count]) => `${visibleText(value.slice(0, 40))} (${formatCount(count, 'file')})`),
    counts.length > NAMED_VALUES && `${formatNumber(counts.length - NAMED_VALUES)} more`,
    lacking > 0 && `not set (${formatCount(lacking, 'file')})`,
  );
  const isRemoved = change === null || change === '';
  const label = visibleText(name);
  return (
    <div role="group" aria-label={label} className="grid grid-cols-[1fr_2fr_auto] items-center gap-x-2">
      <span className={cx('truncate', isRemoved && 'text-muted line-through')}>
        <VisibleText text={name} />
      </span>
      <Combobox
        aria-label={`Value of ${label}`}
        placeholder={isRemoved ? 'Will be removed' : 'Mixed'}
        value={text}
        onValue={set}
        suggest={() => suggest.values(name, text)}
      />
      {change === undefined ? (
        <IconButton label={`Remove ${label}`} icon={X} onClick={() => set(null)} />
      ) : (
        <IconButton label={`Leave ${label} as it is`} icon={Undo2} onClick={() => set(shared)} />
      )}
      {!shared && (
        <p className="col-span-2 col-start-2 mt-0.5 text-xs text-muted wrap-anywhere">{difference}</p>
      )}
    </div>
  );
}

/** What several files share and where they differ. An attribute that is left alone stays as each file has it. */
export function SharedAttributes(props: Props): ReactNode {
  return ownKeysOf(props.files).map(([key]) => <Line key={key} name={key} {...props} />);
}
