import type { DescMessage } from '@bufbuild/protobuf';
import { useMutation } from '@tanstack/react-query';
import { FileUp } from 'lucide-react';
import { type ReactNode, useState } from 'react';
import { type CallSpec, SESSION_KEYWORDS } from '../../../inspect/console/call-spec.ts';
import { readInputFile, readMessage, textOf } from '../../../inspect/formats/formats.ts';
import { MAX_TOKEN_BYTES } from '../../../inspect/formats/session-token.ts';
import { hasHeaders, methodNamed } from '../../../inspect/wire/methods.ts';
import { toBase64 } from '../../../lib/bytes.ts';
import { tryInput } from '../../../lib/input.ts';
import { BearerTokenSchema } from '../../../neofs/gen/acl/types_pb.ts';
import { SessionTokenSchema, SessionTokenV2Schema } from '../../../neofs/gen/session/types_pb.ts';
import { termsOf, type TokenBody } from '../../../neofs/tokens/terms.ts';
import { Field, Select, Textarea } from '../../../ui/field.tsx';
import { FileButton } from '../../../ui/file-button.tsx';
import { TokenTermsView } from '../../../ui/token-terms.tsx';
import { changeCall } from '../workspace/workspace.ts';

const SESSIONS = {
  '': 'The wallet’s, if you signed in with one',
  none: 'None',
  own: 'The wallet’s, or else self-issued',
  node: 'Issued to a key that the node holds',
  v1: 'Self-issued, v1',
  v2: 'Self-issued, v2',
  pasted: 'A token that I give',
};

interface TokenFieldProps {
  kind: 'session' | 'bearer';
  label: string;
  schemas: DescMessage[];
  text: string;
}

function TokenField({ kind, label, schemas, text }: TokenFieldProps): ReactNode {
  const read =
    text.trim() && !text.includes('{{')
      ? tryInput(() => readMessage(schemas, text, `a ${kind} token`))
      : undefined;
  const { body } = (read?.value ?? {}) as { body?: TokenBody };
  const { mutate, error, reset } = useMutation({
    async mutationFn(file: File) {
      const bytes = await readInputFile(file, MAX_TOKEN_BYTES);
      changeCall({ [kind]: textOf(bytes) ?? toBase64(bytes) });
    },
  });
  return (
    <div className="space-y-2">
      <Field label={label} error={error?.message ?? read?.problem}>
        <Textarea
          mono
          rows={3}
          placeholder="Base64, hex or JSON"
          value={text}
          className="break-all"
          onValue={(value) => {
            reset();
            changeCall({ [kind]: value || undefined });
          }}
        />
      </Field>
      <FileButton size="sm" icon={FileUp} onFiles={([file]) => file && mutate(file)}>
        Open a {kind} token file
      </FileButton>
      {body && (
        <div className="card p-3">
          <TokenTermsView terms={termsOf(body)} />
        </div>
      )}
    </div>
  );
}

export function TokensPanel({ call: { method, session = '', bearer = '' } }: { call: CallSpec }): ReactNode {
  const [pasting, setPasting] = useState(false);
  const pasted = session ? !SESSION_KEYWORDS.includes(session) : pasting;
  if (!methodNamed(method).input.field.body)
    return <p className="text-muted">This request carries no tokens.</p>;
  return (
    <>
      <Field label="Session">
        <Select
          value={pasted ? 'pasted' : session}
          onValue={(value) => {
            setPasting(value === 'pasted');
            changeCall({ session: SESSION_KEYWORDS.includes(value) ? value : undefined });
          }}
          options={Object.entries(SESSIONS)}
        />
      </Field>
      {pasted && (
        <TokenField
          kind="session"
          label="Session token"
          schemas={[SessionTokenV2Schema, SessionTokenSchema]}
          text={session}
        />
      )}
      {hasHeaders(methodNamed(method)) && (
        <TokenField kind="bearer" label="Bearer token" schemas={[BearerTokenSchema]} text={bearer} />
      )}
    </>
  );
}
