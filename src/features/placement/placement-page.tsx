import type { ReactNode } from 'react';
import { ruleTitle } from '../../neofs/policy/describe.ts';
import { printPolicy } from '../../neofs/policy/print.ts';
import { useContainer } from '../../shared/container/open-container.tsx';
import { useNetworkInfo } from '../../shared/network/client.ts';
import { queryString } from '../../shared/shell/location.ts';
import { LinkButton } from '../../ui/button.tsx';
import { CodeBlock } from '../../ui/copy.tsx';
import { formatCount } from '../../ui/format.ts';
import { NodeMap } from '../../ui/node-map.tsx';
import { Notice } from '../../ui/notice.tsx';
import { Page, Section } from '../../ui/page.tsx';
import { ContainerPlacement } from './container-placement.tsx';
import { NodeList } from './node-list.tsx';
import { PolicyReading } from './policy-reading.tsx';

export default function PlacementPage(): ReactNode {
  const { containerId, info } = useContainer();
  const { epoch } = useNetworkInfo();
  const policy = info.container.placementPolicy;
  if (!policy)
    return (
      <Page>
        <Notice tone="danger">The node sent this container without a placement policy.</Notice>
      </Page>
    );
  const text = printPolicy(policy);
  return (
    <Page>
      <Section
        title="Policy"
        description="Set when the container was made, and fixed from then on."
        actions={
          <LinkButton href={`/tools/policy${queryString({ policy: text })}`}>Open in the editor</LinkButton>
        }
      >
        <PolicyReading policy={policy} />
        <CodeBlock label="Placement policy" text={text} />
      </Section>
      <Section
        title="Nodes"
        description={`Worked out from the network map of epoch ${epoch}, as every node does. Each file goes to some of them; its own page says which.`}
      >
        <ContainerPlacement containerId={containerId} policy={policy}>
          {(rules) => (
            <>
              <NodeMap nodes={[...new Set(rules.flatMap(({ nodes }) => nodes))]} />
              {rules.map(({ rule, nodes }, index) => (
                <NodeList
                  key={index}
                  label={`${formatCount(nodes.length, 'node')} for ${ruleTitle(rule)}`}
                  nodes={nodes}
                />
              ))}
            </>
          )}
        </ContainerPlacement>
      </Section>
    </Page>
  );
}
