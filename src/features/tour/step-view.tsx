import { type DescMessage, fromBinary } from '@bufbuild/protobuf';
import { useMutation, type UseQueryResult } from '@tanstack/react-query';
import { type ReactNode, useState } from 'react';
import { toReadableJson } from '../../inspect/formats/readable-json.ts';
import { toHex } from '../../lib/bytes.ts';
import { isAbort } from '../../neofs/errors.ts';
import { ErrorCard } from '../../shared/errors/error-card.tsx';
import { Button } from '../../ui/button.tsx';
import { CodeBlock } from '../../ui/copy.tsx';
import { formatCount } from '../../ui/format.ts';
import { Spinner } from '../../ui/progress.tsx';
import { Tabs } from '../../ui/tabs.tsx';
import type * as script from './script.ts';
import source from './script.ts?raw';
import { snippetOf } from './snippet.ts';

export interface Signed {
  title: string;
  /** Who signed, and anything to know about how. */
  note: string;
  schema: DescMessage;
  bytes: Uint8Array;
}

const TABS = [
  { id: 'fields', label: 'Decoded' },
  { id: 'hex', label: 'Hex' },
] as const;

/** Shows only what was signed. With the signature too, an audience could use the token. */
function SignedBytes({ title, note, schema, bytes }: Signed): ReactNode {
  const [tab, setTab] = useState<(typeof TABS)[number]['id']>('fields');
  const text =
    tab === 'hex'
      ? toHex(bytes).replace(/..(?!$)/g, '$& ')
      : JSON.stringify(toReadableJson(schema, fromBinary(schema, bytes)), null, 2);
  return (
    <div className="min-w-0">
      <h4 className="font-medium">
        {title} <span className="font-normal text-muted">· {formatCount(bytes.length, 'byte')}</span>
      </h4>
      <p className="text-xs text-muted">{note}</p>
      <Tabs label={title} tabs={TABS} value={tab} onChange={setTab} className="pt-2">
        <CodeBlock label={title} text={text} wrap className="max-h-56" />
      </Tabs>
    </div>
  );
}

interface StepViewProps {
  story: ReactNode;
  code: keyof typeof script;
  /** The signed messages, or a sentence that says why there are none. */
  signed: Signed[] | string | undefined;
  /** The step's button, or its result once it has run. */
  children: ReactNode;
}

export function StepView({ story, code, signed, children }: StepViewProps): ReactNode {
  return (
    <>
      <p className="max-w-[75ch] text-[15px] leading-6">{story}</p>
      <div className="card space-y-3 bg-canvas p-4">{children}</div>
      <div className="space-y-2">
        <h3 className="font-semibold">What was signed</h3>
        {Array.isArray(signed) ? (
          <div className="grid auto-cols-fr gap-4 lg:grid-flow-col">
            {signed.map((each) => (
              <SignedBytes key={each.title} {...each} />
            ))}
          </div>
        ) : (
          <p className="text-muted">{signed ?? 'The bytes appear here once the step has run.'}</p>
        )}
      </div>
      <div className="space-y-2">
        <h3 className="font-semibold">With the library</h3>
        <CodeBlock label="library code" text={snippetOf(source, code)} className="max-h-none" />
      </div>
    </>
  );
}

/** Stands in for a step's result while it is read from the network, or says why it cannot be. */
export const PendingResult = ({ query }: { query: UseQueryResult }): ReactNode =>
  query.error ? (
    <ErrorCard error={query.error} onRetry={() => void query.refetch()} />
  ) : (
    <Spinner label="Reading the result" />
  );

interface RunButtonProps {
  run: () => Promise<unknown>;
  children: ReactNode;
}

/** The button that runs a step, with its failure beside it. */
export function RunButton({ run, children }: RunButtonProps): ReactNode {
  const { mutate, isPending, error } = useMutation({ mutationFn: run });
  return (
    <>
      <Button variant="primary" busy={isPending} onClick={() => mutate()}>
        {children}
      </Button>
      <ErrorCard error={!isAbort(error) && error} />
    </>
  );
}
