import path from 'node:path';
import { onEachImport } from './on-each-import.js';

const root = path.join(import.meta.dirname, '..', '..');

const PROTOCOL = ['lib', 'neofs'];
const WITHOUT_REACT = [
  ...PROTOCOL,
  'inspect',
  'files',
  'links',
  'chain',
  'wallet',
  'queue',
  'downloads',
  'thumbnails',
];

/** What each layer may import besides itself. A feature counts as a layer of its own. */
const BELOW = {
  lib: [],
  neofs: ['lib'],
  inspect: PROTOCOL,
  queue: PROTOCOL,
  files: [...PROTOCOL, 'queue'],
  links: [...PROTOCOL, 'files'],
  chain: PROTOCOL,
  wallet: PROTOCOL,
  downloads: [...PROTOCOL, 'inspect', 'queue', 'files'],
  thumbnails: [...PROTOCOL, 'files', 'downloads'],
  conformance: [...PROTOCOL, 'inspect'],
  library: [...PROTOCOL, 'inspect', 'files', 'links', 'queue', 'chain', 'wallet'],
  node: [...PROTOCOL, 'library'],
  'site-origin': ['lib'],
  ui: [...PROTOCOL, 'inspect', 'files'],
  shared: [...WITHOUT_REACT, 'ui'],
  features: [...WITHOUT_REACT, 'library', 'conformance', 'ui', 'shared'],
  app: [...WITHOUT_REACT, 'ui', 'shared', 'features'],
  server: [...PROTOCOL, 'library', 'node', 'inspect', 'files', 'queue', 'chain', 'wallet', 'conformance'],
};
const WITH_REACT = ['app', 'features', 'shared', 'ui'];
const REACT_PACKAGE = /^(react|react-dom|wouter|lucide-react|@tanstack\/react-[^/]+|@radix-ui)(\/|$)/;

function layerOf(file) {
  const [top, layer, feature] = path.relative(root, file).split(path.sep);
  if (top !== 'src') return { layer: top, name: top };
  return { layer, name: layer === 'features' ? `features/${feature}` : layer };
}

function breach(file, specifier) {
  const from = layerOf(file);
  if (!specifier.startsWith('.')) {
    if (REACT_PACKAGE.test(specifier) && !WITH_REACT.includes(from.layer))
      return `${from.name} holds no React.`;
    if (specifier.startsWith('node:') && !['server', 'node'].includes(from.layer))
      return `${from.name} must run in a browser.`;
    return undefined;
  }
  const to = layerOf(path.resolve(path.dirname(file), specifier));
  if (to.name === 'package.json') return undefined;
  if (to.name === from.name || BELOW[from.layer]?.includes(to.layer)) return undefined;
  return `${from.name} may not import ${to.name}.`;
}

/** ESLint rule: imports run one way through the layers. */
export const importBorders = {
  meta: { type: 'problem', schema: [] },
  create: (context) => onEachImport(context, (specifier) => breach(context.filename, specifier)),
};
