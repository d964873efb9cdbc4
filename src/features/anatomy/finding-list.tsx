import type { ReactNode } from 'react';
import { cx } from '../../ui/cx.ts';
import { StatusText } from '../../ui/status-chip.tsx';
import { TONES } from '../../ui/tone.ts';
import type { Finding } from './checks.ts';

const NAMES: Record<Finding['name'], string> = {
  id: 'ID',
  signature: 'Signature',
  owner: 'Signer and owner',
  payload: 'Payload hash',
  link: 'Place in the chain',
  response: 'Response signature',
  cursor: 'Cursor',
};

export const RESULTS = {
  passed: { word: 'passed', ...TONES.ok },
  unchecked: { word: 'not checked', ...TONES.neutral },
  warning: { word: 'doubtful', ...TONES.warn },
  failed: { word: 'failed', ...TONES.danger },
};

export function FindingList({ findings }: { findings: readonly Finding[] }): ReactNode {
  return (
    <ul className="card divide-y">
      {findings.map(({ name, result, detail }) => {
        const { icon: Glyph, text, word } = RESULTS[result];
        return (
          <li key={name} className="flex gap-2 px-3 py-2">
            <Glyph className={cx('mt-0.5', text)} />
            <div className="flex min-w-0 flex-1 flex-wrap gap-x-3">
              <p className="w-52 font-medium">
                {NAMES[name]}: <span className={text}>{word}</span>
              </p>
              <p className="min-w-0 flex-1 basis-52 text-muted wrap-anywhere">
                <StatusText text={detail} />
              </p>
            </div>
          </li>
        );
      })}
    </ul>
  );
}
