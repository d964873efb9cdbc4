import { Globe } from 'lucide-react';
import type { ReactNode } from 'react';
import { useContainer } from '../../shared/container/open-container.tsx';
import { LinkButton } from '../../ui/button.tsx';
import { useAuthor } from './use-author.ts';

export default function SiteButton(): ReactNode {
  const { href } = useContainer();
  return (
    useAuthor().data && (
      <LinkButton href={href('/').replace('/c/', '/site/')} icon={Globe} size="sm">
        <span className="max-sm:sr-only">Open as a site</span>
      </LinkButton>
    )
  );
}
