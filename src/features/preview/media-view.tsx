import { type ReactNode, useEffect, useState } from 'react';
import { useClientFor } from '../../shared/container/open-container.tsx';
import { ErrorCard } from '../../shared/errors/error-card.tsx';
import { streamUrl } from '../../shared/transfers/transfers.ts';
import { formatSize } from '../../ui/format.ts';
import { Frame, NoPreview, ReadFrame } from './frame.tsx';
import { MAX_WHOLE_BYTES, useBlobUrl, useBytes, type ViewProps } from './use-bytes.ts';

function Player({ url, type, name, full }: { url?: string } & ViewProps): ReactNode {
  const [broken, setBroken] = useState(false);
  if (broken)
    return (
      <p className="px-4 py-10 text-center text-muted">
        This browser cannot play the file. Download it to open it elsewhere.
      </p>
    );
  const props = {
    src: url,
    controls: true,
    preload: 'metadata',
    'aria-label': name,
    onError: () => setBroken(true),
  };
  return type.startsWith('audio/') ? (
    <div className="mx-auto flex h-full max-w-2xl items-center p-4">
      <audio {...props} className="w-full" />
    </div>
  ) : (
    <video {...props} className={`${full ? 'h-full' : 'max-h-[inherit]'} w-full bg-black`} />
  );
}

function InMemory(view: ViewProps): ReactNode {
  const read = useBytes(view.head, MAX_WHOLE_BYTES);
  const url = useBlobUrl(read.bytes);
  return (
    <ReadFrame read={read} view={view}>
      <Player {...view} url={url} />
    </ReadFrame>
  );
}

export function MediaView(view: ViewProps): ReactNode {
  const { containerId, objectId, header } = view.head;
  const { type: contentType } = view;
  const client = useClientFor()(containerId);
  const size = Number(header.payloadLength);
  const [stream, setStream] = useState<{ url?: string }>();
  const [error, onError] = useState<unknown>();
  useEffect(() => {
    let wanted = true;
    const opening = streamUrl({ client, containerId, objectId, size, contentType, onError }).catch(
      () => undefined,
    );
    void opening.then((opened) => wanted && setStream({ url: opened?.url }));
    return () => {
      wanted = false;
      void opening.then((opened) => opened?.release());
    };
  }, [client, containerId, objectId, size, contentType]);

  if (error) return <ErrorCard error={error} />;
  if (stream && !stream.url)
    return size <= MAX_WHOLE_BYTES ? (
      <InMemory {...view} />
    ) : (
      <NoPreview>
        Without a service worker, as in some private windows, only files up to {formatSize(MAX_WHOLE_BYTES)}{' '}
        play here.
      </NoPreview>
    );
  return (
    <Frame view={view} doubt="it is read in ranges as it plays">
      <Player {...view} url={stream?.url} />
    </Frame>
  );
}
