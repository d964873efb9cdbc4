import type { Plugin } from 'vite';
import { contentPolicy } from './content-policy.ts';

const ASSET_TAG =
  /\s*<(?:script type="module"|link rel="([\w-]+)")[^>]* (?:src|href)="\.\/([^"]+)"[^>]*>(?:<\/script>)?/g;

/**
 * A host answers every route with the same `index.html`, which cannot know the sub-path that it sits under unless
 * its `base-path` tag is filled in. So it tries each folder of its own URL, from the top, until its code loads. The
 * top comes first so that no link can point it at a deeper folder.
 */
const loader = (entry: string, links: string[][]): string => `(function load(depth) {
  const folders = location.pathname.split('/').filter(Boolean);
  if (depth > folders.length) return void (document.body.textContent = 'NeoFS Explorer could not load its code. Reload the page.');
  const base = ['', ...folders.slice(0, depth), ''].join('/');
  const add = (tag, fields) => document.head.appendChild(Object.assign(document.createElement(tag), fields));
  const tags = ${JSON.stringify(links)}.map(([rel, file]) => add('link', { rel, href: base + file }));
  add('script', { type: 'module', src: base + ${JSON.stringify(entry)}, onerror() {
    for (const tag of tags) tag.remove();
    load(depth + 1);
  } });
})(document.querySelector('meta[name=base-path]').content.split('/').filter(Boolean).length);`;

/** Makes the built `index.html` work under any sub-path, and gives it its security policy. */
export const relocatablePage = (): Plugin => ({
  name: 'relocatable-page',
  apply: 'build',
  config: () => ({ base: './' }),
  transformIndexHtml: {
    order: 'post',
    handler(html) {
      const tags = [...html.matchAll(ASSET_TAG)].map(([, rel = '', file = '']) => [rel, file]);
      const entry = tags.find(([rel]) => !rel)?.[1];
      if (!entry) throw new Error('The built page names no script.');
      const script = loader(
        entry,
        tags.filter(([rel]) => rel),
      );
      const policy = `<meta http-equiv="Content-Security-Policy" content="${contentPolicy(script)}" />`;
      return html
        .replace(ASSET_TAG, '')
        .replace('<title>', () => `${policy}\n    <title>`)
        .replace('</body>', () => `<script>${script}</script>\n  </body>`);
    },
  },
});
