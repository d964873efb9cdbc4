import { readdirSync, readFileSync } from 'node:fs';
import path from 'node:path';
import { build } from 'vite';
import { landscape, melody } from '../../server/sandbox/samples/media.ts';
import { writeTree } from './files.ts';

const SOURCES = {
  'index.html': `<!doctype html><meta charset="utf-8"><h1></h1><img alt="hills" src="/pic.png">
    <link rel="stylesheet" href="/plain.css"><button>Report</button><a href="/docs?x=1">Docs</a>
    <audio src="/tune.wav" preload="metadata"></audio><script type="module" src="/src/main.js"></script>`,
  'src/main.js': `const show = async () => (document.querySelector('h1').textContent =
      location.pathname === '/' ? 'Home' : (await import('./report.js')).title(location.pathname));
    document.querySelector('button').onclick = () => (history.pushState(null, '', '/app/report'), show());
    show();`,
  'src/report.js': `import './report.css'; export const title = (path) => 'Lazy ' + path;`,
  'src/report.css': 'h1 { font-style: italic }',
  'public/plain.css': '@import "/more.css";',
  'public/more.css': 'h1 { color: rgb(1, 2, 3) }',
  'public/pic.png': Buffer.from(landscape([200, 200, 255], [0, 50, 0], 1)),
  'public/tune.wav': Buffer.from(melody(Array.from({ length: 600 }, (_, note) => note % 12))),
  'public/docs/index.html': `<!doctype html><h1></h1><script src="app.js"></script><a href="/gone">Gone</a>`,
  'public/docs/app.js': `document.querySelector('h1').textContent = 'Документы ' + location.pathname + location.search`,
  'public/404.html':
    '<!doctype html><meta name="referrer" content="no-referrer"><h1>Lost</h1><a href="/">Home</a>',
  'public/_redirects': '/app/* /index.html 200\n',
};

/** Builds a small app with a lazy route in `folder`, with Vite's defaults. Returns the files of the build by path. */
export async function viteSite(folder: string) {
  writeTree(folder, Object.entries(SOURCES));
  await build({ root: folder, configFile: false, logLevel: 'error' });
  const dist = path.join(folder, 'dist');
  return readdirSync(dist, { recursive: true, withFileTypes: true })
    .filter((entry) => entry.isFile())
    .map((entry) => path.join(entry.parentPath, entry.name))
    .map((file) => [`/${path.relative(dist, file)}`, readFileSync(file)] as const);
}
