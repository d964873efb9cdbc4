import { type ReactNode, useState } from 'react';
import { SiteFrame } from '../../shared/container/site-frame.tsx';
import { getConfig } from '../../shared/shell/config.ts';
import { Button } from '../../ui/button.tsx';
import { ReadFrame } from './frame.tsx';
import { decodeStart } from './text.ts';
import { TextView } from './text-view.tsx';
import { MAX_WHOLE_BYTES, useBytes, type ViewProps } from './use-bytes.ts';

const FRAME_LOOK = 'block h-[70vh] w-full bg-white';

function Drawn({ onSource, ...view }: ViewProps & { onSource: () => void }): ReactNode {
  const read = useBytes(view.head, MAX_WHOLE_BYTES);
  const { bytes } = read;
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
        (getConfig().siteOrigin ? (
          <SiteFrame
            title={view.name}
            path=""
            className={FRAME_LOOK}
            read={async (path) => (path ? undefined : { type: 'text/html', bytes })}
          />
        ) : (
          <iframe title={view.name} sandbox="" srcDoc={decodeStart(bytes)} className={FRAME_LOOK} />
        ))}
    </ReadFrame>
  );
}

/** Previews one HTML file. It can load no other file of the container, and never runs on the app's origin. */
export function PageView(view: ViewProps): ReactNode {
  const [source, setSource] = useState(false);
  if (!source) return <Drawn {...view} onSource={() => setSource(true)} />;
  return (
    <div className="space-y-2">
      <TextView {...view} kind="html" />
      <Button size="sm" onClick={() => setSource(false)}>
        Show the page
      </Button>
    </div>
  );
}
