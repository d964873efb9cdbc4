import { useQuery } from '@tanstack/react-query';
import { CircleCheck, CircleHelp, CircleX, Download, Forward, UserCheck } from 'lucide-react';
import { type ReactNode, useId, useState } from 'react';
import { type TokenForm, writeSessionToken } from '../../inspect/formats/session-token.ts';
import { toHex } from '../../lib/bytes.ts';
import type { SessionTokenV2 } from '../../neofs/gen/session/types_pb.ts';
import { type AnySessionToken, isSessionV2 } from '../../neofs/messages/any-session.ts';
import { unixNow } from '../../neofs/messages/attributes.ts';
import { recentNetworkInfo } from '../../neofs/network/info.ts';
import { rootIssuerOf, signedBytesOf, subjectsOf } from '../../neofs/tokens/session.ts';
import { chainOf, hasNamedSubjects } from '../../neofs/tokens/session-rules.ts';
import { termsOf } from '../../neofs/tokens/terms.ts';
import { useAccount } from '../../shared/account/account.ts';
import { ErrorCard } from '../../shared/errors/error-card.tsx';
import { getClient } from '../../shared/network/client.ts';
import { goTo } from '../../shared/shell/location.ts';
import { Button } from '../../ui/button.tsx';
import { CodeBlock, CopyButton } from '../../ui/copy.tsx';
import { shortId } from '../../ui/format.ts';
import { Menu } from '../../ui/menu.tsx';
import { Notice } from '../../ui/notice.tsx';
import { Disclosure, Section } from '../../ui/page.tsx';
import { Skeleton } from '../../ui/progress.tsx';
import { saveFile } from '../../ui/save-file.ts';
import { TokenTermsView } from '../../ui/token-terms.tsx';
import { actUnder } from './act-under.ts';
import { type Finding, findingsOf } from './findings.ts';

const RECHECK_MS = 30_000;
const MARKS = {
  passed: { icon: CircleCheck, colour: 'text-accent', word: 'Passed' },
  failed: { icon: CircleX, colour: 'text-danger', word: 'Failed' },
  unchecked: { icon: CircleHelp, colour: 'text-warn', word: 'Not checked' },
};
const FILES: [form: TokenForm, label: string, extension: string][] = [
  ['binary', 'Binary', 'bin'],
  ['json', 'JSON', 'json'],
  ['base64', 'Base64', 'txt'],
];

async function checkChain(token: AnySessionToken): Promise<Finding[][]> {
  const asking = isSessionV2(token) ? undefined : getClient().then(recentNetworkInfo);
  const epoch = (await asking?.catch(() => undefined))?.epoch;
  return Promise.all(chainOf(token).map((each) => findingsOf(each, { unixSeconds: unixNow(), epoch })));
}

function Level({ token, findings = [] }: { token: AnySessionToken; findings?: Finding[] }): ReactNode {
  return (
    <div className="card divide-y">
      <div className="p-4">{token.body && <TokenTermsView terms={termsOf(token.body)} />}</div>
      <ul aria-label="Checks" className="space-y-1.5 p-4">
        {findings.map(({ result, text }) => {
          const { icon: Glyph, colour, word } = MARKS[result];
          return (
            <li key={text} className="flex gap-2 wrap-anywhere">
              <Glyph role="img" aria-label={word} className={`mt-0.5 ${colour}`} />
              {text}
            </li>
          );
        })}
      </ul>
      <div className="px-4 py-2">
        <Disclosure summary="Signed bytes">
          <CodeBlock label="signed bytes" text={toHex(signedBytesOf(token))} wrap />
        </Disclosure>
      </div>
    </div>
  );
}

interface TokenViewProps {
  token: AnySessionToken;
  onDelegate: (origin: SessionTokenV2) => void;
}

/** Remount it with a new `key` for each token, since its checks are cached for each mount. */
export function TokenView({ token, onDelegate }: TokenViewProps): ReactNode {
  const { address, issuer } = useAccount();
  const [error, setError] = useState<unknown>();
  const { data: findings } = useQuery({
    // The token itself stays out of the query cache's keys.
    queryKey: ['token-checks', useId()],
    queryFn: () => checkChain(token),
    refetchInterval: RECHECK_MS,

    gcTime: 0,
  });
  if (!findings) return <Skeleton label="Checking the token" />;

  const results = new Set(findings.flat().map(({ result }) => result));
  const usable = !results.has('failed');
  const passable = isSessionV2(token) && !token.body?.final ? token : undefined;
  const mayDelegate =
    passable && issuer && (subjectsOf(passable).includes(address) || hasNamedSubjects(passable));
  const save = (form: TokenForm, extension: string): void =>
    saveFile(`session-v${isSessionV2(token) ? 2 : 1}.${extension}`, writeSessionToken(token, form));

  return (
    <Section title="Token">
      {usable ? (
        <Notice
          tone={results.has('unchecked') ? 'warn' : 'ok'}
          title={results.has('unchecked') ? 'Partly checked' : 'Valid'}
        >
          Keep it secret: whoever has it can act as {shortId(rootIssuerOf(token))}, named in it or not.
        </Notice>
      ) : (
        <Notice tone="danger" title="A node would refuse this token">
          The checks below say why.
        </Notice>
      )}
      <div className="flex flex-wrap gap-2">
        <Button
          variant="primary"
          icon={UserCheck}
          disabled={!usable}
          onClick={() => void actUnder(token).then(() => goTo('/'), setError)}
        >
          Act under this token
        </Button>
        {passable && (
          <Button icon={Forward} disabled={!usable || !mayDelegate} onClick={() => onDelegate(passable)}>
            Delegate
          </Button>
        )}
        <Menu
          label="Save as"
          icon={Download}
          items={FILES.map(([form, label, extension]) => ({
            label,
            hint: `.${extension}`,
            onSelect: () => save(form, extension),
          }))}
        >
          Save as
        </Menu>
        <CopyButton what="token" text={String(writeSessionToken(token, 'base64'))}>
          Copy as Base64
        </CopyButton>
      </div>
      {passable && usable && !mayDelegate && (
        <p className="text-xs text-muted">To delegate it, sign in as one of its holders.</p>
      )}
      <ErrorCard error={error} />
      {chainOf(token).map((each, level) => (
        <div key={level} className="space-y-3">
          {level > 0 && <h3 className="font-semibold">Delegated from</h3>}
          <Level token={each} findings={findings[level]} />
        </div>
      ))}
    </Section>
  );
}
