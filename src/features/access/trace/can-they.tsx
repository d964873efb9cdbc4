import { useMutation } from '@tanstack/react-query';
import { Send } from 'lucide-react';
import { type ReactNode, useState } from 'react';
import { askNode } from '../../../neofs/acl/ask-node.ts';
import { OPERATIONS } from '../../../neofs/acl/basic.ts';
import { type Question, traceAccess } from '../../../neofs/acl/trace.ts';
import type { NeoFSClient } from '../../../neofs/client/client.ts';
import { type EACLRecord, Operation } from '../../../neofs/gen/acl/types_pb.ts';
import { getNetworkInfo } from '../../../neofs/network/info.ts';
import { useContainer } from '../../../shared/container/open-container.tsx';
import { ErrorCard } from '../../../shared/errors/error-card.tsx';
import { AttributeEditor } from '../../../ui/attribute-editor.tsx';
import { Button } from '../../../ui/button.tsx';
import { Field, Input, Select, Textarea } from '../../../ui/field.tsx';
import { Notice } from '../../../ui/notice.tsx';
import { Disclosure, Section } from '../../../ui/page.tsx';
import { StatusChip } from '../../../ui/status-chip.tsx';
import { Verdict } from '../rules/verdict.tsx';
import { type QuestionForm, questionOf } from './question-form.ts';
import { TraceView } from './trace-view.tsx';

const SENDERS = { stranger: 'A stranger', me: 'Me', owner: 'The owner', account: 'Another account' };
const WITHOUT_OBJECT = [Operation.PUT, Operation.DELETE, Operation.SEARCH];
const BLANK: QuestionForm = {
  who: 'stranger',
  address: '',
  operation: Operation.GET,
  object: '',
  token: '',
  xHeaders: [],
  size: '',
  attributes: [],
};

interface VerdictsProps {
  predicted: boolean;
  question: Question;
  asker?: NeoFSClient;
}

function Verdicts({ predicted, question, asker }: VerdictsProps): ReactNode {
  const { mutate, data, error, isPending } = useMutation({
    mutationFn: (client: NeoFSClient) => askNode(client, question.operation, question),
  });
  return (
    <>
      <div role="status" className="flex min-h-8 flex-wrap items-center gap-x-5 gap-y-2 font-medium">
        <p className="flex items-center gap-2">
          Predicted: <Verdict of={predicted} />
        </p>
        {data && (
          <p className="flex items-center gap-2">
            The node: <Verdict of={data.allowed} /> <StatusChip status={data.status ?? { code: 0 }} />
          </p>
        )}
        {asker && (
          <Button size="sm" icon={Send} busy={isPending} onClick={() => mutate(asker)}>
            Ask the node
          </Button>
        )}
      </div>
      {data && data.allowed !== predicted && (
        <Notice tone="warn">
          The node decided otherwise. Its copy of the rules may be a moment behind, or a rule sees more than
          this page does.
        </Notice>
      )}
      <ErrorCard error={error} />
    </>
  );
}

export function CanThey({ records }: { records: readonly EACLRecord[] }): ReactNode {
  const { client, containerId, info } = useContainer();
  const [form, setForm] = useState(BLANK);
  const { mutate, reset, data, error, isPending, submittedAt } = useMutation({
    async mutationFn() {
      const { epoch } = await getNetworkInfo(client);
      const setting = {
        containerId,
        basicAcl: info.container.basicAcl,
        owner: info.owner,
        epoch,
        records: records.length > 0 ? records : undefined,
      };
      const asked = await questionOf(client, setting, form);
      return { ...asked, trace: await traceAccess(asked.question), records };
    },
  });
  function change(changes: Partial<QuestionForm>): void {
    setForm({ ...form, ...changes });
    reset();
  }
  const typed = (name: 'address' | 'object' | 'token' | 'size') => ({
    value: form[name],
    onValue: (value: string) => change({ [name]: value }),
  });
  return (
    <Section
      title="Can they?"
      description="Follows one request through a node’s checks, under the saved rules."
    >
      <form
        className="card space-y-3 p-3"
        onSubmit={(event) => {
          event.preventDefault();
          mutate();
        }}
      >
        <div className="flex flex-wrap items-end gap-2">
          <Field label="Sender" className="w-40 grow sm:grow-0">
            <Select
              value={form.who}
              onValue={(value) => change({ who: value as QuestionForm['who'] })}
              options={Object.entries(SENDERS)}
            />
          </Field>
          {form.who === 'account' && (
            <Field label="Address" className="grow basis-64">
              <Input mono placeholder="N…" {...typed('address')} />
            </Field>
          )}
          <Field label="Operation" className="w-32 grow sm:grow-0">
            <Select
              value={form.operation}
              onValue={(value) => change({ operation: Number(value) })}
              options={OPERATIONS.filter(
                ({ operation }) => operation !== Operation.GETRANGEHASH || client.capabilities.rangeHash,
              ).map(({ operation, plain }) => [operation, plain])}
            />
          </Field>
          {!WITHOUT_OBJECT.includes(form.operation) && (
            <Field label="Object" className="grow basis-48">
              <Input placeholder="Its path or ID" {...typed('object')} />
            </Field>
          )}
          {form.operation === Operation.PUT && (
            <Field label="Size" className="grow basis-24">
              <Input placeholder="10 MB" {...typed('size')} />
            </Field>
          )}
          <Button type="submit" busy={isPending}>
            Check
          </Button>
        </div>
        {form.operation === Operation.PUT && (
          <AttributeEditor value={form.attributes} onChange={(attributes) => change({ attributes })} />
        )}
        <Disclosure summary="With a token or X-headers">
          <Field label="Bearer token" hint="A share link, Base64 or JSON">
            <Textarea mono rows={2} {...typed('token')} />
          </Field>
          <AttributeEditor
            noun="X-header"
            value={form.xHeaders}
            onChange={(xHeaders) => change({ xHeaders })}
          />
        </Disclosure>
      </form>
      <ErrorCard error={error} />
      {data?.records === records && (
        <>
          <Verdicts key={submittedAt} predicted={data.trace.allowed} {...data} />
          <TraceView {...data} />
        </>
      )}
    </Section>
  );
}
