import { useQuery } from '@tanstack/react-query';
import { CloudOff } from 'lucide-react';
import { type ReactNode, useEffect, useEffectEvent, useRef, useState } from 'react';
import {
  type HostMessage,
  SITE_HOST_PAGE,
  type SiteAnswer,
  type SiteQuestion,
} from '../../lib/site-messages.ts';
import { messageOf } from '../../neofs/errors.ts';
import { Button } from '../../ui/button.tsx';
import { EmptyState } from '../../ui/notice.tsx';
import { getConfig } from '../shell/config.ts';
import { queryString } from '../shell/location.ts';
import { originFor } from './site-origins.ts';

/** The host page greets the app as it loads. If no greeting follows the load, the frame holds an error page. */
const GREETING_MS = 3000;
const REACH_MS = 15_000;

interface Props {
  title: string;
  /** Names the site. Frames of one name share their storage, and may be given each other's files. */
  site: string;
  /** The path, query and fragment to open first: percent-encoded, with no leading slash. */
  address?: string;
  /** Gives the frame a file, or undefined if there is none. It is all that the framed code can reach. */
  read: (question: SiteQuestion) => Promise<SiteAnswer | undefined>;
  /** Told the site's address whenever that changes. The site's code can make it say anything. */
  onAddress?: (address: string) => void;
  /** Told why the site cannot run, which the frame also shows. */
  onFailure?: (problem: string) => void;
  className: string;
}

/** The URL of the host page for this site, once its origin is known to answer. */
async function hostPageFor(site: string, address: string): Promise<string> {
  const { base, alone } = await originFor(site, getConfig()).catch((error: unknown) => {
    throw new Error(`The program that serves this page opened no port for the site. ${messageOf(error)}`);
  });
  const page = `${base}/${SITE_HOST_PAGE}`;
  await fetch(page, { mode: 'no-cors', signal: AbortSignal.timeout(REACH_MS) }).catch(() => {
    throw new Error(
      `Stored pages run on ${base}, which does not answer. It is down, or its name or certificate is not set up.`,
    );
  });
  return page + queryString({ frame: crypto.randomUUID(), alone: alone ? '1' : undefined, address });
}

function explain(origin: string, { cause, detail }: Extract<HostMessage, { type: 'site-failed' }>): string {
  if (cause === 'config')
    return `Stored pages run on ${origin}, but the config.json there does not name it as siteOrigin.`;
  const words = String(detail).slice(0, 300);
  return /denied|insecure|offers none/i.test(words)
    ? `Stored pages need a service worker on ${origin}, and the browser refused it. Browsers that block third-party cookies do so when siteOrigin is not under this page’s own domain. Allow those cookies here, or ask the operator to move it.`
    : `Stored pages need a service worker on ${origin}, and it did not start. ${words}`;
}

function Host({
  title,
  src,
  read,
  onAddress,
  onFailure,
  className,
}: Omit<Props, 'site' | 'address'> & { src: string; onFailure: (problem: string) => void }): ReactNode {
  const frame = useRef<HTMLIFrameElement>(null);
  const stage = useRef<'loading' | 'greeted' | 'serving'>('loading');
  const { origin } = new URL(src);

  const onMessage = useEffectEvent(async (event: MessageEvent<HostMessage | null>) => {
    if (event.source !== frame.current?.contentWindow || event.origin !== origin) return;
    const { data } = event;
    if (data?.type === 'site-hello' && stage.current === 'loading') stage.current = 'greeted';
    // Once stored code has run, it could put its own words into the app's notice.
    if (data?.type === 'site-failed' && stage.current !== 'serving') onFailure(explain(origin, data));
    if (data?.type === 'site-address' && typeof data.address === 'string') onAddress?.(data.address);
    if (data?.type !== 'site-file' || typeof data.path !== 'string') return;
    stage.current = 'serving';
    const { path, navigation, range } = data;
    const question = { path, navigation: navigation === true, range: range && String(range) };
    const answer = await read(question).catch((error: unknown) => ({
      status: 502,
      message: messageOf(error),
    }));
    event.ports[0]?.postMessage(answer ?? { status: 404, message: `There is no /${path} here.` });
  });
  useEffect(() => {
    const listener = (event: MessageEvent<HostMessage | null>): void => void onMessage(event);
    addEventListener('message', listener);
    return () => removeEventListener('message', listener);
  }, []);

  function awaitGreeting(): void {
    setTimeout(() => {
      if (stage.current === 'loading')
        onFailure(
          `Stored pages run on ${origin}, which does not serve ${SITE_HOST_PAGE} and its script, or forbids this page to frame it.`,
        );
    }, GREETING_MS);
  }

  return (
    <iframe
      ref={frame}
      title={title}
      src={src}
      sandbox="allow-scripts allow-same-origin allow-forms"
      allow="fullscreen"
      onLoad={awaitGreeting}
      className={className}
    />
  );
}

function Attempt({
  site,
  address = '',
  onRetry,
  onFailure,
  ...host
}: Props & { onRetry: () => void }): ReactNode {
  const [id] = useState(() => crypto.randomUUID());
  const [failure, setFailure] = useState<string>();
  const { data: src, error } = useQuery({
    queryKey: ['site-host', id],
    queryFn: () => hostPageFor(site, address),
    staleTime: 'static',
    gcTime: 0,
    retry: false,
  });
  const problem = failure ?? error?.message;
  const report = useEffectEvent((words: string) => onFailure?.(words));
  useEffect(() => {
    if (problem) report(problem);
  }, [problem]);
  if (problem)
    return (
      <div role="alert">
        <EmptyState
          icon={CloudOff}
          title="This page cannot be shown"
          actions={<Button onClick={onRetry}>Try again</Button>}
        >
          {problem}
        </EmptyState>
      </div>
    );
  return src ? <Host {...host} src={src} onFailure={setFailure} /> : <div className={host.className} />;
}

/** Runs stored HTML on `siteOrigin`, which must be configured, so that it cannot reach the app's keys. */
export function SiteFrame(props: Props): ReactNode {
  const [attempt, setAttempt] = useState(0);
  return <Attempt key={`${props.site} ${attempt}`} {...props} onRetry={() => setAttempt(attempt + 1)} />;
}
