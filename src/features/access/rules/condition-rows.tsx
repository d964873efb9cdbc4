import { Plus, X } from 'lucide-react';
import { type ReactNode, useId } from 'react';
import { HEADER_FIELDS, objectFilter } from '../../../neofs/acl/rules.ts';
import { type EACLRecord_Filter, HeaderType, MatchType } from '../../../neofs/gen/acl/types_pb.ts';
import { MATCH_WORDS } from '../../../ui/acl/rule-words.ts';
import { Button, IconButton } from '../../../ui/button.tsx';
import { Input, Select } from '../../../ui/field.tsx';

interface Props {
  filters: readonly EACLRecord_Filter[];
  onChange: (filters: EACLRecord_Filter[]) => void;
}

export function ConditionRows({ filters, onChange }: Props): ReactNode {
  const fieldsId = useId();
  return (
    <fieldset className="min-w-0 space-y-2">
      <legend className="font-medium">Only when</legend>
      <datalist id={fieldsId}>
        {[...HEADER_FIELDS].map(([key, words]) => (
          <option key={key} value={key} label={words} />
        ))}
      </datalist>
      {filters.map((filter, index) => {
        const change = (changes: Partial<EACLRecord_Filter>): void =>
          onChange(filters.with(index, { ...filter, ...changes }));
        const missing = filter.matchType === MatchType.NOT_PRESENT;
        return (
          <div key={index} role="group" aria-label={`Condition ${index + 1}`} className="flex gap-1">
            <div className="grid min-w-0 flex-1 grid-cols-[7rem_1fr] gap-1 sm:grid-cols-[7rem_1fr_7rem_1fr]">
              <Select
                aria-label="Looks at"
                value={filter.headerType}
                onValue={(value) => change({ headerType: Number(value) })}
              >
                <option value={HeaderType.OBJECT}>Object</option>
                <option value={HeaderType.REQUEST}>X-header</option>
              </Select>
              <Input
                aria-label="Key"
                placeholder="Key"
                autoFocus={!filter.key}
                list={filter.headerType === HeaderType.OBJECT ? fieldsId : undefined}
                value={filter.key}
                onValue={(value) => change({ key: value })}
              />
              <Select
                aria-label="Matcher"
                value={filter.matchType}
                onValue={(value) => change({ matchType: Number(value) })}
                options={MATCH_WORDS}
              />
              <Input
                aria-label="Value"
                placeholder={missing ? '' : 'Value'}
                disabled={missing}
                value={missing ? '' : filter.value}
                onValue={(value) => change({ value })}
              />
            </div>
            <IconButton
              label="Remove the condition"
              icon={X}
              onClick={() => onChange(filters.toSpliced(index, 1))}
            />
          </div>
        );
      })}
      <Button
        size="sm"
        icon={Plus}
        onClick={() => onChange([...filters, objectFilter('', MatchType.STRING_EQUAL, '')])}
      >
        Add a condition
      </Button>
    </fieldset>
  );
}
