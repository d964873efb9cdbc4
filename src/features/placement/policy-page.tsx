import { Link2 } from 'lucide-react';
import { type ReactNode, useMemo, useState } from 'react';
import { ErrorCard } from '../../shared/errors/error-card.tsx';
import { useNetmap } from '../../shared/network/chain.ts';
import { useClient } from '../../shared/network/client.ts';
import { RequireNode } from '../../shared/network/require-node.tsx';
import { absoluteUrl, queryString, useQueryParams } from '../../shared/shell/location.ts';
import { Button } from '../../ui/button.tsx';
import { copyText } from '../../ui/copy.tsx';
import { NodeMap } from '../../ui/node-map.tsx';
import { Page } from '../../ui/page.tsx';
import { judgePolicy } from './judge-policy.ts';
import { PolicyEditor } from './policy-editor.tsx';
import { presetsFor } from './presets.ts';

function Trial({ text, onChange }: { text: string; onChange: (text: string) => void }): ReactNode {
  const { erasureCoding } = useClient().capabilities;
  const { data, error, refetch } = useNetmap();
  const nodes = data?.nodes;
  const verdict = useMemo(() => judgePolicy(text, nodes, erasureCoding), [text, nodes, erasureCoding]);
  return (
    <>
      <ErrorCard error={error} onRetry={() => void refetch()} />
      <PolicyEditor
        text={text}
        onChange={onChange}
        verdict={verdict}
        nodes={nodes}
        presets={presetsFor(nodes ?? [], erasureCoding)}
      />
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
