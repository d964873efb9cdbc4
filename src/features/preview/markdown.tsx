import { type ReactNode, useEffect, useMemo, useRef } from 'react';
import ReactMarkdown, { type Components } from 'react-markdown';
import { parentOf } from '../../files/paths.ts';
import { decodePath } from '../../lib/url-path.ts';
import type { VerifiedHeader } from '../../neofs/objects/verify.ts';
import { useStore } from '../../shared/shell/use-store.ts';
import { ImageName, LinkedFile, LinkedImage, treePathOf, wantedHeading } from './linked-files.tsx';
import { linkedPath } from './linked-path.ts';
import { pluginsFor } from './markdown-plugins.ts';

const slugOf = (text: string): string => text.toLowerCase().replace(/[^\p{L}\p{N}]/gu, '');

/** Scrolls by hand, since the address's own fragment may hold a link's token. */
function showHeading(article: Element | null, fragment: string): void {
  const slug = slugOf(decodePath(fragment));
  const headings = article?.querySelectorAll('h3, h4, h5, h6') ?? [];
  [...headings].find(({ textContent }) => slugOf(textContent) === slug)?.scrollIntoView();
}

/** Images come only from the container, and headings are lowered so that they rank below the page's own. */
function componentsFor(from: VerifiedHeader): Components {
  const folder = parentOf(treePathOf(from));
  return {
    img({ src = '', alt }) {
      const path = linkedPath(folder, src);
      return path ? <LinkedImage from={from} path={path} alt={alt} /> : <ImageName alt={alt} />;
    },
    a({ href = '', children }) {
      const path = linkedPath(folder, href);
      if (path !== undefined)
        return (
          <LinkedFile from={from} path={path} fragment={href.split('#')[1]}>
            {children}
          </LinkedFile>
        );
      if (href.startsWith('#'))
        return (
          <button
            type="button"
            className="link text-start"
            onClick={() => wantedHeading.set({ objectId: from.objectId, fragment: href })}
          >
            {children}
          </button>
        );
      if (!/^(https?:\/\/|mailto:)/i.test(href)) return children;
      return (
        <a href={href} title={href} target="_blank" rel="noreferrer" className="link">
          {children}
        </a>
      );
    },
    input: ({ checked }) => (checked ? '☑' : '☐'),
    h1: ({ children, dir }) => (
      <h3 dir={dir} className="text-xl">
        {children}
      </h3>
    ),
    h2: ({ children, dir }) => (
      <h3 dir={dir} className="text-base">
        {children}
      </h3>
    ),
  };
}

export default function Markdown({ text, head }: { text: string; head: VerifiedHeader }): ReactNode {
  const components = useMemo(() => componentsFor(head), [head]);
  const article = useRef<HTMLElement>(null);
  const wanted = useStore(wantedHeading);
  useEffect(() => {
    if (wanted?.objectId !== head.objectId) return;
    // The frame around a new document first scrolls to its top.
    const frame = requestAnimationFrame(() => {
      showHeading(article.current, wanted.fragment);
      wantedHeading.set(undefined);
    });
    return () => cancelAnimationFrame(frame);
  }, [wanted, head.objectId]);
  return (
    <article
      ref={article}
      className="space-y-3 p-4 leading-6 wrap-anywhere [&_:is(h3,h4,h5,h6,th)]:font-semibold [&_li]:ms-5 [&_:is(td,th)]:border [&_:is(td,th)]:px-2 [&_blockquote]:border-s-2 [&_blockquote]:ps-3 [&_code]:rounded [&_code]:bg-hover [&_code]:px-1 [&_code]:text-xs [&_ol]:list-decimal [&_pre]:rounded-md [&_pre]:bg-hover [&_pre]:p-2 [&_pre]:whitespace-pre-wrap [&_table[dir=rtl]]:ml-auto [&_ul]:list-disc"
    >
      <ReactMarkdown {...pluginsFor(text)} components={components}>
        {text}
      </ReactMarkdown>
    </article>
  );
}
