import { type ReactNode, type SyntheticEvent, useState } from 'react';
import { Frame, NoPreview, Pending } from '../frame.tsx';
import type { ViewProps } from '../use-bytes.ts';
import { isSwipeTaken } from '../use-swipe.ts';
import paper from './paper.css?url&no-inline';
import { useOffice } from './use-office.ts';

/** Never add `allow-scripts`: it is the lack of scripts that makes it safe for the page to reach into the frame. */
const SANDBOX = 'allow-same-origin allow-popups allow-popups-to-escape-sandbox';

function pageOf(html: string): string {
  const style = new URL(paper, location.href);
  const policy = `default-src 'none'; img-src data:; style-src ${style.origin}`;
  return `<!doctype html><meta http-equiv="Content-Security-Policy" content="${policy}"><link rel="stylesheet" href="${style.href}"><body>${html}`;
}

/** Keys and swipes would end in the frame, and never reach the viewer. */
function passEventsOn(frame: HTMLIFrameElement, inner: Document): void {
  inner.addEventListener('keydown', (event) => {
    if (!frame.dispatchEvent(new KeyboardEvent(event.type, event))) event.preventDefault();
  });
  for (const type of ['touchstart', 'touchend'] as const)
    inner.addEventListener(type, ({ touches, changedTouches, target }) => {
      if (isSwipeTaken(target as Element)) return;
      frame.dispatchEvent(
        new TouchEvent(type, { bubbles: true, touches: [...touches], changedTouches: [...changedTouches] }),
      );
    });
}

export default function DocumentView(view: ViewProps): ReactNode {
  const { content, ...pending } = useOffice(view.head, 'docx');
  const [height, setHeight] = useState<number>();
  if (content === undefined) return <Pending view={view} {...pending} />;
  if (!content) return <NoPreview view={view}>This document has no text.</NoPreview>;

  function onLoad({ currentTarget: frame }: SyntheticEvent<HTMLIFrameElement>): void {
    const inner = frame.contentDocument;
    if (!inner) return;
    passEventsOn(frame, inner);
    // As tall as its text, the frame scrolls with the page around it.
    new ResizeObserver(() => setHeight(inner.body.offsetHeight)).observe(inner.body);
  }
  return (
    <Frame view={view} tools={<p>The layout is simplified.</p>}>
      <div className="min-h-full bg-canvas sm:p-6">
        <iframe
          title={view.name}
          sandbox={SANDBOX}
          srcDoc={pageOf(content)}
          onLoad={onLoad}
          style={{ height }}
          className="mx-auto block min-h-[60vh] w-full max-w-3xl bg-white ring ring-line"
        />
      </div>
    </Frame>
  );
}
