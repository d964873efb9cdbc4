import { GitCompareArrows, Undo2, X } from 'lucide-react';
import { type ReactNode, useMemo } from 'react';
import { tryInput } from '../../lib/input.ts';
import { aclHex, FINAL_BIT, toggleBit } from '../../neofs/acl/basic.ts';
import type { EffectiveSetup } from '../../neofs/acl/effective.ts';
import { parseBasicAcl } from '../../neofs/acl/parse-basic.ts';
import { AclAnswer } from '../../ui/acl/answer.tsx';
import { headlineOf } from '../../ui/acl/answer-words.ts';
import { AclBits } from '../../ui/acl/bits.tsx';
import { AclInput } from '../../ui/acl/input.tsx';
import { Button } from '../../ui/button.tsx';
import { cx } from '../../ui/cx.ts';
import { setQueryParams, useQueryParams } from '../shell/location.ts';

interface AclExplorerProps {
  /** Its basic ACL is shown until the address names another. */
  setup: EffectiveSetup;
  /** Set for a container that exists, where any other value is only a "what if". */
  stored?: { mine: boolean; links: boolean; unsavedRules: boolean };
}

const readAcl = (text: string | undefined): number | undefined =>
  text === undefined ? undefined : tryInput(() => parseBasicAcl(text)).value;
const unreadable = (text: string | undefined): string | undefined =>
  readAcl(text) === undefined ? text : undefined;

/** The effective answer and the bits behind it. The address holds the value (`value`) and a second one (`compare`). */
export function AclExplorer({ setup: given, stored }: AclExplorerProps): ReactNode {
  const query = useQueryParams();
  const valueText = query.get('value') ?? undefined;
  const comparedText = query.get('compare') ?? undefined;
  const value = readAcl(valueText) ?? given.basicAcl;
  const compared = comparedText === undefined ? undefined : (readAcl(comparedText) ?? given.basicAcl);
  const setup = useMemo(() => ({ ...given, basicAcl: value }), [given, value]);
  const isWhatIf = stored !== undefined && value !== given.basicAcl;
  const change = (next: number): void =>
    setQueryParams({ value: stored && next === given.basicAcl ? undefined : aclHex(next) });
  const compare = (next?: number): void =>
    setQueryParams({ compare: next === undefined ? undefined : aclHex(next) });
  const firstCompared = isWhatIf ? given.basicAcl : toggleBit(value, FINAL_BIT);
  const caveat = isWhatIf
    ? 'This is only a “what if”: a container’s bits never change.'
    : stored?.unsavedRules && 'This holds once the rules are saved.';

  const answer = (
    <section aria-label="Who can do what" className="space-y-2">
      <div className="flex flex-wrap items-center justify-between gap-x-4 gap-y-1">
        <h2 aria-live="polite" className="text-lg leading-7 font-semibold tracking-tight">
          {headlineOf(setup, stored?.mine)}
        </h2>
        <p
          role="status"
          className={cx(
            'text-xs',
            caveat ? 'rounded-md bg-warn-soft px-2 py-1 font-medium text-warn' : 'text-muted',
          )}
        >
          {stored ? caveat : 'This holds for a container with no rules.'}
        </p>
      </div>
      <AclAnswer setup={setup} mine={stored?.mine} links={stored?.links} />
    </section>
  );
  const bits = (
    <section aria-label="Basic ACL" className="space-y-2">
      <div className="flex flex-wrap items-start gap-x-3 gap-y-2">
        {stored && (
          <h2 className="text-[15px] leading-8 font-semibold">
            {given.records.length > 0 && compared === undefined ? 'Basic ACL, before the rules' : 'Basic ACL'}
          </h2>
        )}
        <AclInput value={value} onChange={change} initialText={unreadable(valueText)} />
        {isWhatIf && (
          <Button icon={Undo2} onClick={() => change(given.basicAcl)}>
            Reset
          </Button>
        )}
        <div className="flex max-w-full items-start gap-1.5 lg:ml-auto">
          {compared !== undefined && (
            <>
              <span className="leading-8 text-muted max-sm:hidden">against</span>
              <AclInput
                labels={['Compared value', 'Compared preset']}
                value={compared}
                onChange={compare}
                initialText={unreadable(comparedText)}
              />
            </>
          )}
          {/* One button for both states, so that it keeps the focus. */}
          <Button
            icon={compared === undefined ? GitCompareArrows : X}
            aria-label={compared === undefined ? undefined : 'Stop comparing'}
            className={cx(compared !== undefined && 'px-2!')}
            onClick={() => compare(compared === undefined ? firstCompared : undefined)}
          >
            {compared === undefined && 'Compare'}
          </Button>
        </div>
      </div>
      <AclBits value={value} onChange={change} rules={given} compared={compared} />
    </section>
  );
  return (
    <div className="space-y-4">
      {stored ? answer : bits}
      {stored ? bits : answer}
    </div>
  );
}
