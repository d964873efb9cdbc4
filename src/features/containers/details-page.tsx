import type { ReactNode } from 'react';
import { createdAt } from '../../neofs/messages/attributes.ts';
import { useContainer } from '../../shared/container/open-container.tsx';
import { OpennessBadge } from '../../shared/container/openness-badge.tsx';
import { Slot } from '../../shared/views/slots.tsx';
import { CopyId } from '../../ui/copy.tsx';
import { formatDate } from '../../ui/format.ts';
import { Facts, Page, Section } from '../../ui/page.tsx';

export default function DetailsPage(): ReactNode {
  const { containerId, info, client } = useContainer();
  const created = createdAt(info.container.attributes);
  return (
    <Page>
      <Section title="About">
        <Facts
          rows={[
            ['ID', <CopyId full value={containerId} what="container ID" />],
            [
              'Owner',
              <>
                <CopyId full value={info.owner} what="owner" />{' '}
                {info.owner === client.account && <span className="text-muted">(you)</span>}
              </>,
            ],
            created !== undefined && ['Created', formatDate(created)],
            ['Access', <OpennessBadge info={info} />],
            [
              'Check',
              info.hashesToId
                ? 'What the node sent hashes to the ID.'
                : 'What the node sent does not hash to the ID. That is expected once an attribute has changed, but these details are then only the node’s word.',
            ],
          ]}
        />
      </Section>
      <Slot name="container.details" containerId={containerId} />
    </Page>
  );
}
