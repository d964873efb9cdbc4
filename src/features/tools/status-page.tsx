import type { ReactNode } from 'react';
import { grpcCodeIn, grpcMeaning, grpcName } from '../../inspect/wire/grpc-codes.ts';
import { tryInput } from '../../lib/input.ts';
import { allStatuses, parseStatusCode } from '../../neofs/status/describe.ts';
import { INCOMPLETE } from '../../neofs/status/names.ts';
import { setQueryParams, useQueryParams } from '../../shared/shell/location.ts';
import { Field, Input, Select } from '../../ui/field.tsx';
import { Notice } from '../../ui/notice.tsx';
import { Page, Section, Table } from '../../ui/page.tsx';
import { StatusCard } from '../../ui/status-card.tsx';

export default function StatusPage(): ReactNode {
  const query = useQueryParams();
  const text = query.get('code') ?? '';
  const flavour = query.get('network') === 'frostfs' ? 'frostfs' : 'neofs';
  const parsed = text.trim() ? tryInput(() => parseStatusCode(text, flavour)) : undefined;
  const number = parsed?.value ?? grpcCodeIn(text);
  const grpc = number !== undefined && grpcName(number) ? number : undefined;
  // NeoFS has only 0 and 1 among the numbers that gRPC uses.
  const code = grpc === undefined || grpc <= INCOMPLETE ? parsed?.value : undefined;

  function show(chosen: number): void {
    setQueryParams({ code: String(chosen) }, { replace: false });
    document.querySelector('h1')?.scrollIntoView({ block: 'center' });
  }

  return (
    <Page
      title="Status codes"
      description="A node puts its verdict inside the reply, while gRPC says OK. Each code is 1024 × its section, plus a local number."
    >
      <div className="max-w-2xl space-y-4">
        <div className="grid grid-cols-[1fr_8rem] gap-3">
          <Field
            label="Code"
            hint="A number, a name, or a line from a log"
            error={grpc === undefined && parsed?.problem}
          >
            <Input placeholder="2048" value={text} onValue={(value) => setQueryParams({ code: value })} />
          </Field>
          <Field label="Network">
            <Select value={flavour} onValue={(value) => setQueryParams({ network: value })}>
              <option value="neofs">NeoFS</option>
              <option value="frostfs">FrostFS</option>
            </Select>
          </Field>
        </div>
        {grpc !== undefined && (
          <Notice
            title={`${code === undefined ? 'This is' : 'It is also'} gRPC’s status ${grpc}, ${grpcName(grpc)}`}
          >
            {grpcMeaning(grpc)} {code === undefined && 'No NeoFS status has this number.'}
          </Notice>
        )}
        {code !== undefined && <StatusCard expanded urgent={false} status={{ code, flavour }} />}
      </div>
      <Section title="Every code">
        <Table label="Status codes">
          <thead>
            <tr>
              <th>Code</th>
              <th>Name</th>
              <th className="max-sm:hidden">Section</th>
              <th className="max-sm:hidden">Meaning</th>
            </tr>
          </thead>
          <tbody>
            {allStatuses(flavour).map(({ code, name, sectionName, meaning }) => (
              <tr key={code} className={code === parsed?.value ? 'bg-accent-soft' : undefined}>
                <th scope="row">
                  <button
                    type="button"
                    className="link min-w-6 text-left font-mono"
                    onClick={() => show(code)}
                  >
                    {code}
                  </button>
                </th>
                <td>
                  <span className="font-mono text-xs">{name}</span>
                  <p className="text-muted sm:hidden">{meaning}</p>
                </td>
                <td className="whitespace-nowrap text-muted max-sm:hidden">{sectionName}</td>
                <td className="max-sm:hidden">{meaning}</td>
              </tr>
            ))}
          </tbody>
        </Table>
      </Section>
    </Page>
  );
}
