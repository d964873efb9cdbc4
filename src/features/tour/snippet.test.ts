import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { snippetOf } from './snippet.ts';

const script = readFileSync(new URL('script.ts', import.meta.url), 'utf8');

test('a snippet is one whole function, under the imports that it uses', () => {
  expect(snippetOf(script, 'uploadFile')).toMatch(
    /^import \{ type NeoFSClient, putFile \} from 'neofs-explorer\/neofs';\n\nexport async function uploadFile\([^]*return objectId;\n\}$/,
  );
});
