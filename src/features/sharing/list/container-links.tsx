import type { ReactNode } from 'react';
import { useContainer } from '../../../shared/container/open-container.tsx';
import { Notice } from '../../../ui/notice.tsx';
import { Section } from '../../../ui/page.tsx';
import { Skeleton } from '../../../ui/progress.tsx';
import { useLinks } from '../use-links.ts';
import { LinkRow } from './link-row.tsx';

interface Props {
  title: ReactNode;
  /** Shown where there are no links. Without it, nothing is. */
  whenEmpty?: string;
}

/** The account's links to the open container, whichever device made them. */
export function ContainerLinks({ title, whenEmpty }: Props): ReactNode {
  const { client, containerId, info } = useContainer();
  const { links, isLoading, inDoubt } = useLinks(containerId, {
    ask: info.owner === client.account,
    isList: true,
  });
  const isEmpty = links.length === 0;
  if (isEmpty && isLoading) return <Skeleton lines={1} />;
  if (isEmpty && !whenEmpty && !inDoubt) return null;
  return (
    <Section title={title} description={isEmpty && whenEmpty}>
      {inDoubt && (
        <Notice tone="warn">
          This container could not be searched fully, so links made elsewhere may be missing.
        </Notice>
      )}
      <ul className="card divide-y empty:hidden">
        {links.map((link) => (
          <LinkRow key={link.id} link={link} containerOpen />
        ))}
      </ul>
    </Section>
  );
}

export default function AccessSection(): ReactNode {
  const { info, client } = useContainer();
  const hint = info.owner === client.account ? 'None yet. Select files and choose Share.' : undefined;
  return <ContainerLinks title="Links that you made" whenEmpty={hint} />;
}
