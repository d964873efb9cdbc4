import { Link2 } from 'lucide-react';
import { type ReactNode, useState } from 'react';
import { ErrorCard } from '../../shared/errors/error-card.tsx';
import { RequireNode } from '../../shared/network/require-node.tsx';
import { absoluteUrl, queryString, useQueryParams } from '../../shared/shell/location.ts';
import { Button } from '../../ui/button.tsx';
import { copyText } from '../../ui/copy-text.ts';
import { NodeMap } from '../../ui/node-map.tsx';
import { Page } from '../../ui/page.tsx';
import { PolicyEditor, useTrial } from './policy-editor.tsx';

function Trial({ text, onChange }: { text: string; onChange: (text: string) => void }): ReactNode {
  const trial = useTrial(text);
  const { netmap, verdict } = trial;
  return (
    <>
      <ErrorCard error={netmap.error} onRetry={() => void netmap.refetch()} />
      <PolicyEditor trial={trial} onChange={onChange} />
      <NodeMap nodes={[...new Set(verdict.qualifying?.flatMap((rule) => rule.nodes))]} />
    </>
  );
}

export default function PolicyPage(): ReactNode {
  const given = useQueryParams().get('policy');
  const [text, setText] = useState(given ?? 'REP 1');
  const link = absoluteUrl(`/tools/policy${queryString({ policy: text })}`);
  return (
    <Page
      title="Placement policy"
      width="narrow"
      description="A policy says how many copies a container keeps, and on which nodes. Try one on this network; nothing is created."
      actions={
        <Button icon={Link2} onClick={() => void copyText(link, 'link')}>
          Copy link
        </Button>
      }
    >
      <RequireNode>
        <Trial text={text} onChange={setText} />
      </RequireNode>
    </Page>
  );
}
