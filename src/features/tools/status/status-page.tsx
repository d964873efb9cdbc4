import { type ReactNode, useRef, useState } from 'react';
import { grpcCodeIn, grpcMeaning, grpcName } from '../../../inspect/wire/grpc-codes.ts';
import { tryInput } from '../../../lib/input.ts';
import type { Flavour } from '../../../neofs/status/describe.ts';
import { ACCESS_DENIED, INCOMPLETE } from '../../../neofs/status/names.ts';
import { parseStatusCode, statusesMatching } from '../../../neofs/status/parse.ts';
import { setQueryParams, useQueryParams } from '../../../shared/shell/location.ts';
import { Slot } from '../../../shared/views/slots.tsx';
import { Field, Input } from '../../../ui/field.tsx';
import { Notice } from '../../../ui/notice.tsx';
import { Page } from '../../../ui/page.tsx';
import { Segments } from '../../../ui/segments.tsx';
import type { ShownStatus } from '../../../ui/shown-status.ts';
import { StatusEntry } from './status-entry.tsx';
import { StatusMap } from './status-map.tsx';

const NETWORKS = [
  { value: 'neofs', label: 'NeoFS' },
  { value: 'frostfs', label: 'FrostFS' },
] as const;

interface Lookup {
  code?: number;
  grpc?: number;
  /** The codes that an unfinished name fits. */
  matching?: number[];
  problem?: string;
}

function lookUp(text: string, flavour: Flavour): Lookup {
  if (!text.trim()) return { code: ACCESS_DENIED };
  const { value, problem } = tryInput(() => parseStatusCode(text, flavour));
  const number = value ?? grpcCodeIn(text);
  // NeoFS has only 0 and 1 among the numbers that gRPC uses.
  if (number !== undefined && grpcName(number))
    return { grpc: number, code: number <= INCOMPLETE ? value : undefined };
  if (value !== undefined) return { code: value };
  const matching = statusesMatching(text, flavour);
  return matching.length > 0 ? { code: matching[0], matching } : { problem };
}

export default function StatusPage(): ReactNode {
  const query = useQueryParams();
  const flavour = query.get('network') === 'frostfs' ? 'frostfs' : 'neofs';
  const param = query.get('code') ?? '';
  const [typed, setTyped] = useState<{ text: string; param: string }>();
  const [answered, setAnswered] = useState<ShownStatus>();
  const entry = useRef<HTMLDivElement>(null);
  const text = typed?.param === param ? typed.text : param;
  const { code, grpc, matching, problem } = lookUp(text || param, flavour);
  const isAnswered = answered && flavour === 'neofs' && (answered.buriedCode ?? answered.code) === code;

  /** A pasted line may hold a token, so only its code goes into the address. */
  function type(value: string): void {
    const found = value.trim() ? lookUp(value, flavour) : {};
    const next = String(found.code ?? found.grpc ?? '');
    setTyped({ text: value, param: next });
    setQueryParams({ code: next });
  }

  function select(chosen: number): void {
    setTyped({ text: '', param: String(chosen) });
    setQueryParams({ code: String(chosen) });
    entry.current?.querySelector('[role=img]')?.scrollIntoView({ block: 'nearest' });
  }

  return (
    <Page
      title="Status codes"
      description="Each code is 1024 × section + local."
      actions={
        <Segments
          label="Network"
          value={flavour}
          onChange={(network) => setQueryParams({ network })}
          options={NETWORKS}
        />
      }
    >
      <div className="@container -mt-3">
        <div className="grid grid-cols-1 items-start gap-x-6 gap-y-4 @2xl:grid-cols-[minmax(0,1fr)_21rem] @2xl:grid-rows-[auto_1fr]">
          <Field
            label={<span className="sr-only">Code</span>}
            error={problem}
            className="space-y-0! *:[p]:mt-1"
          >
            <Input placeholder="A number, a name or a pasted error" value={text} onValue={type} />
          </Field>
          <div className="@2xl:row-start-2">
            <StatusMap flavour={flavour} selected={code} matching={matching} onSelect={select} />
          </div>
          <div ref={entry} className="space-y-3 @2xl:row-span-2">
            {code !== undefined && (
              <StatusEntry status={isAnswered ? answered : { code, flavour }}>
                {flavour === 'neofs' && (
                  <Slot key={code} name="status.example" code={code} onAnswer={setAnswered} />
                )}
              </StatusEntry>
            )}
            {grpc !== undefined && code === undefined && (
              <Notice title={`This is gRPC’s status ${grpc}, ${grpcName(grpc)}`}>
                {grpcMeaning(grpc)} A node’s own status is inside its reply, and is on this map.
              </Notice>
            )}
            {grpc !== undefined && code !== undefined && (
              <p className="px-4 text-xs text-muted">
                In gRPC’s own numbering, {grpc} is {grpcName(grpc)}.
              </p>
            )}
          </div>
        </div>
      </div>
    </Page>
  );
}
