import { type ReactNode, useEffect, useEffectEvent, useRef, useState } from 'react';
import { SITE_HOST_PAGE, type SiteAnswer, type SiteQuestion } from '../../lib/site-messages.ts';
import { messageOf } from '../../neofs/errors.ts';
import { getConfig } from '../shell/config.ts';
import { queryString } from '../shell/location.ts';

interface Props {
  title: string;
  /** The path of the page to open first. */
  path: string;
  /** Gives the frame a file, or undefined if there is none. It is all that the framed code can reach. */
  read: (path: string, navigation: boolean) => Promise<SiteAnswer | undefined>;
  className: string;
}

/** Runs stored HTML on `siteOrigin`, which must be configured, so that it cannot reach the app's keys. */
export function SiteFrame({ title, path, read, className }: Props): ReactNode {
  const frame = useRef<HTMLIFrameElement>(null);
  const [src] = useState(
    () => `${getConfig().siteOrigin}/${SITE_HOST_PAGE}${queryString({ frame: crypto.randomUUID(), path })}`,
  );
  const onMessage = useEffectEvent(
    async ({ source, data, ports: [port] }: MessageEvent<Partial<SiteQuestion> | null>) => {
      if (
        source !== frame.current?.contentWindow ||
        data?.type !== 'site-file' ||
        typeof data.path !== 'string'
      )
        return;
      const answer = await read(data.path, data.navigation === true).catch((error: unknown) => ({
        status: 502,
        message: messageOf(error),
      }));
      port?.postMessage(answer ?? { status: 404, message: `There is no ${data.path} here.` });
    },
  );
  useEffect(() => {
    const listener = (event: MessageEvent): void => void onMessage(event);
    addEventListener('message', listener);
    return () => removeEventListener('message', listener);
  }, []);
  return (
    <iframe
      ref={frame}
      title={title}
      src={src}
      sandbox="allow-scripts allow-same-origin allow-forms"
      className={className}
    />
  );
}
