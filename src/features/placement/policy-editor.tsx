import { type ReactNode, useMemo, useRef } from 'react';
import type { NodeInfo } from '../../neofs/gen/netmap/types_pb.ts';
import { ruleTitle } from '../../neofs/policy/describe.ts';
import { printPolicy } from '../../neofs/policy/print.ts';
import { hasNoRedundancy, ONE_COPY_RISK } from '../../neofs/policy/rules.ts';
import { useNetmap } from '../../shared/network/chain.ts';
import { useClient } from '../../shared/network/client.ts';
import { Button } from '../../ui/button.tsx';
import { Field, Select, Textarea } from '../../ui/field.tsx';
import { formatCount } from '../../ui/format.ts';
import { Notice } from '../../ui/notice.tsx';
import { Disclosure, Facts } from '../../ui/page.tsx';
import { judgePolicy, oddityIn, type Verdict } from './judge-policy.ts';
import { NodeList } from './node-list.tsx';
import { PolicyReading } from './policy-reading.tsx';
import { type Preset, presetsFor } from './presets.ts';

const CLAUSES = [
  ['REP 3 [IN selector]', 'Keeps three whole copies.'],
  ['EC 4/2 [IN selector]', 'Keeps four data parts and two parity parts.'],
  ['CBF 2', 'Sets aside twice the nodes needed. The default is 3.'],
  ['SELECT 2 [IN [SAME|DISTINCT] attribute] FROM filter|* [AS selector]', 'Picks nodes.'],
  ['FILTER Price LT 20 AND (@other OR Country NE "Peru") AS filter', 'Tests with EQ, NE, GT, GE, LT and LE.'],
];
const MAX_NAMED_ATTRIBUTES = 30;

interface Trial {
  text: string;
  verdict: Verdict;
  presets: Preset[];
  netmap: ReturnType<typeof useNetmap>;
}

/** Tries a policy's text on the current network map. */
export function useTrial(text: string): Trial {
  const { erasureCoding } = useClient().capabilities;
  const netmap = useNetmap();
  const nodes = netmap.data?.nodes;
  const verdict = useMemo(() => judgePolicy(text, nodes, erasureCoding), [text, nodes, erasureCoding]);
  return { text, verdict, presets: presetsFor(nodes ?? [], erasureCoding), netmap };
}

interface PolicyEditorProps {
  trial: Trial;
  onChange: (text: string) => void;
  autoFocus?: boolean;
  /** The view around it says when a policy is unsafe. */
  riskShown?: boolean;
}

function Language({ nodes = [] }: { nodes?: readonly NodeInfo[] }): ReactNode {
  const keys = [...new Set(nodes.flatMap(({ attributes }) => attributes.map(({ key }) => key)))].sort();
  return (
    <Disclosure summary="The language">
      <Facts
        rows={CLAUSES.map(([clause, meaning]) => [<code className="text-xs">{clause}</code>, meaning])}
      />
      <p className="text-muted wrap-anywhere">
        Clauses come in this order.{' '}
        {keys.length > 0 && `This network’s nodes have: ${keys.slice(0, MAX_NAMED_ATTRIBUTES).join(', ')}.`}
      </p>
    </Disclosure>
  );
}

/** A policy's text, with what it means and what this network would make of it. */
export function PolicyEditor({ trial, onChange, autoFocus, riskShown }: PolicyEditorProps): ReactNode {
  const { text, verdict, presets, netmap } = trial;
  const { policy, mistake, problem, qualifying } = verdict;
  const box = useRef<HTMLTextAreaElement>(null);
  const oddity = oddityIn(text, netmap.data?.nodes);
  const tidy = policy && printPolicy(policy);
  return (
    <div className="min-w-0 space-y-3">
      <Field label="Placement policy" error={mistake && problem}>
        <Textarea mono ref={box} autoFocus={autoFocus} value={text} onValue={onChange} />
      </Field>
      {mistake && text.trim() && (
        <button
          type="button"
          title="Go to the mistake"
          onClick={() => {
            box.current?.focus();
            box.current?.setSelectionRange(mistake.start, mistake.end);
          }}
          className="block w-full rounded-md bg-canvas px-2.5 py-1.5 text-left font-mono text-xs whitespace-pre-wrap wrap-anywhere"
        >
          {mistake.excerpt[0]}
          <mark className="rounded-sm bg-danger-soft text-danger underline decoration-wavy underline-offset-3">
            {mistake.excerpt[1] || ' … '}
          </mark>
          {mistake.excerpt[2]}
        </button>
      )}
      {oddity && (
        <Notice tone="warn" action={{ label: 'Mend it', onClick: () => onChange(oddity.mended) }}>
          {oddity.warning}
        </Notice>
      )}
      <div className="flex gap-2">
        <Select
          aria-label="Preset"
          className="max-w-xs"
          value={presets.find((preset) => preset.text === text)?.text ?? ''}
          onValue={onChange}
          options={presets.map((preset) => [preset.text, preset.label])}
        >
          <option value="" disabled>
            Start from a preset…
          </option>
        </Select>
        <Button disabled={!tidy || tidy === text} onClick={() => tidy && onChange(tidy)}>
          Tidy
        </Button>
      </div>
      {policy && <PolicyReading policy={policy} />}
      {policy && !problem && !riskShown && hasNoRedundancy(policy) && (
        <Notice tone="warn">{ONE_COPY_RISK}</Notice>
      )}
      {policy && problem && (
        <Notice tone="danger" title="This network cannot satisfy it">
          {problem}
        </Notice>
      )}
      {qualifying?.map(({ rule, nodes: fit }, index) => (
        <NodeList
          key={index}
          label={`${formatCount(fit.length, 'node qualifies', 'nodes qualify')} for ${ruleTitle(rule)}`}
          nodes={fit}
        />
      ))}
      <Language nodes={netmap.data?.nodes} />
    </div>
  );
}
