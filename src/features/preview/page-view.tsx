import { type ReactNode, useState } from 'react';
import { SiteFrame } from '../../shared/container/site-frame.tsx';
import { getConfig } from '../../shared/shell/config.ts';
import { Button } from '../../ui/button.tsx';
import { ReadFrame } from './frame.tsx';
import { TextView } from './text-view.tsx';
import { MAX_WHOLE_BYTES, useBytes, type ViewProps } from './use-bytes.ts';
import { useText } from './use-text.ts';

function Drawn({ onSource, ...view }: ViewProps & { onSource: () => void }): ReactNode {
  const read = useBytes(view.head, MAX_WHOLE_BYTES);
  const { bytes } = read;
  const decoded = useText(view.head, read);
  const look = `block w-full bg-white ${view.full ? 'h-full' : 'h-[70vh]'}`;
  return (
    <ReadFrame
      read={read}
      view={view}
      tools={
        <Button size="sm" onClick={onSource}>
          Show the source
        </Button>
      }
    >
      {bytes &&
        decoded &&
        (getConfig().siteOrigin ? (
          <SiteFrame
            title={view.name}
            site={`${view.head.containerId}/${view.head.objectId}`}
            className={look}
            read={async ({ path }) =>
              path ? undefined : { type: `text/html; charset=${decoded.encoding}`, bytes }
            }
          />
        ) : (
          <iframe title={view.name} sandbox="" srcDoc={decoded.text} className={look} />
        ))}
    </ReadFrame>
  );
}

/** Previews one HTML file. It can load no other file of the container, and never runs on the app's origin. */
export function PageView(view: ViewProps): ReactNode {
  const [source, setSource] = useState(false);
  if (!source) return <Drawn {...view} onSource={() => setSource(true)} />;
  return (
    <TextView
      {...view}
      kind="html"
      tools={
        <Button size="sm" onClick={() => setSource(false)}>
          Show the page
        </Button>
      }
    />
  );
}
