import { Copy } from 'lucide-react';
import type { ReactNode } from 'react';
import { Link } from 'wouter';
import { urlById, urlByName } from '../../lib/gateway-urls.ts';
import { attributeValue } from '../../neofs/messages/attributes.ts';
import type { ObjectAddress } from '../../neofs/messages/ids.ts';
import { useHeader } from '../../shared/container/object-header.ts';
import { absoluteUrl } from '../../shared/shell/location.ts';
import { IconButton } from '../../ui/button.tsx';
import { copyText } from '../../ui/copy-text.ts';
import { Section } from '../../ui/page.tsx';
import { useGateway } from './gateways.ts';

export default function LinksSection({ containerId, objectId }: ObjectAddress): ReactNode {
  const attributes = useHeader(containerId, objectId).data?.header.attributes;
  const rest = useGateway('restGateway');
  const http = useGateway('httpGateway');
  if (!attributes) return null;
  const path = attributeValue(attributes, 'FilePath');
  const byPath = path && `FilePath/${encodeURIComponent(path)}`;
  const links = {
    'In a browser': absoluteUrl(`/get/${containerId}/${objectId}`),
    'As a download': absoluteUrl(`/get/${containerId}/${objectId}?download=true`),
    'Newest at this path': byPath && absoluteUrl(`/get_by_attribute/${containerId}/${byPath}`),
    'REST gateway': rest && urlById('restGateway', rest, containerId, objectId),
    'REST gateway, by path': rest && path && urlByName('restGateway', rest, containerId, 'FilePath', path),
    'HTTP gateway': http && urlById('httpGateway', http, containerId, objectId),
    'HTTP gateway, by path': http && path && urlByName('httpGateway', http, containerId, 'FilePath', path),
  };
  return (
    <Section
      title="Links"
      description="These carry no token, so they open only for someone who may already read the file. Share makes one that lets others in."
    >
      <ul className="card divide-y">
        {Object.entries(links).map(
          ([label, url]) =>
            url && (
              <li key={label} className="flex items-center gap-3 py-1 pr-1 pl-3">
                <span className="w-40 shrink-0 max-sm:flex-1">{label}</span>
                <span className="min-w-0 flex-1 truncate font-mono text-xs text-muted max-sm:hidden">
                  {url}
                </span>
                <IconButton
                  label={`Copy the link: ${label}`}
                  icon={Copy}
                  onClick={() => void copyText(url, 'link')}
                />
              </li>
            ),
        )}
      </ul>
      {!rest && !http && (
        <p className="text-xs text-muted">
          For links that curl can fetch, name a REST or HTTP gateway in the{' '}
          <Link href="/settings" className="link">
            settings
          </Link>
          .
        </p>
      )}
    </Section>
  );
}
