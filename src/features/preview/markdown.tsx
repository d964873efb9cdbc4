import type { ReactNode } from 'react';
import ReactMarkdown, { type Components } from 'react-markdown';
import remarkGfm from 'remark-gfm';

const PLUGINS = [remarkGfm];

/** Images are not loaded, and headings are lowered so that they rank below the page's own. */
const COMPONENTS: Components = {
  img: ({ alt }) => <span className="rounded bg-hover px-1 text-muted">Image{alt && `: ${alt}`}</span>,
  a: ({ href = '', children }) =>
    /^https?:\/\//i.test(href) ? (
      <a href={href} title={href} target="_blank" rel="noreferrer" className="link">
        {children}
      </a>
    ) : (
      children
    ),
  input: ({ checked }) => (checked ? '☑' : '☐'),
  h1: ({ children }) => <h3 className="text-xl">{children}</h3>,
  h2: ({ children }) => <h3 className="text-base">{children}</h3>,
};

export default function Markdown({ text }: { text: string }): ReactNode {
  return (
    <div className="space-y-3 p-4 leading-6 wrap-anywhere [&_:is(h3,h4,h5,h6,th)]:font-semibold [&_:is(ol,ul)]:pl-5 [&_:is(td,th)]:border [&_:is(td,th)]:px-2 [&_blockquote]:border-l-2 [&_blockquote]:pl-3 [&_code]:rounded [&_code]:bg-hover [&_code]:px-1 [&_code]:text-xs [&_ol]:list-decimal [&_pre]:rounded-md [&_pre]:bg-hover [&_pre]:p-2 [&_pre]:whitespace-pre-wrap [&_ul]:list-disc">
      <ReactMarkdown remarkPlugins={PLUGINS} components={COMPONENTS}>
        {text}
      </ReactMarkdown>
    </div>
  );
}
