import path from 'node:path';

const root = path.dirname(import.meta.dirname);

/** What each layer may import besides itself. A feature counts as a layer of its own. */
const BELOW = {
  app: ['features', 'session', 'transfers', 'wallet', 'chain', 'ui', 'conformance', 'neofs'],
  features: ['session', 'transfers', 'wallet', 'chain', 'ui', 'conformance', 'neofs'],
  session: ['transfers', 'wallet', 'chain', 'ui', 'neofs'],
  transfers: ['neofs'],
  'site-origin': ['neofs'],
  wallet: ['neofs'],
  chain: ['neofs'],
  ui: ['neofs'],
  conformance: ['neofs'],
  server: ['conformance', 'neofs'],
  neofs: [],
};
const WITH_REACT = ['app', 'features', 'session', 'ui'];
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
    if (specifier.startsWith('node:') && from.layer !== 'server')
      return `${from.name} must run in a browser.`;
    return undefined;
  }
  const to = layerOf(path.resolve(path.dirname(file), specifier));
  if (to.name === from.name || BELOW[from.layer]?.includes(to.layer)) return undefined;
  return `${from.name} may not import ${to.name}.`;
}

/** ESLint rule: imports run one way through the layers. */
export const importBorders = {
  meta: { type: 'problem', schema: [] },
  create(context) {
    const check = ({ source }) => {
      const message = typeof source?.value === 'string' && breach(context.filename, source.value);
      if (message) context.report({ node: source, message });
    };
    return {
      ImportDeclaration: check,
      ImportExpression: check,
      ExportNamedDeclaration: check,
      ExportAllDeclaration: check,
    };
  },
};
