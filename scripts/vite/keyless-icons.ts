import type { Plugin } from 'vite';

/** Each shape of an icon has a random React key, which gzip cannot shrink. Only React's development build asks for one. */
export const keylessIcons = (): Plugin => ({
  name: 'keyless-icons',
  apply: 'build',
  transform: {
    filter: { id: /\/lucide-react\/dist\/esm\/icons\// },
    handler: (code) => ({ code: code.replace(/,\s*key: "\w+"/g, ''), map: null }),
  },
});
