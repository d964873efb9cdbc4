import { readFileSync } from 'node:fs';
import path from 'node:path';

/** The package's `dist/`, from the source and from the built command alike. */
export const BUILD_FOLDER = path.join(import.meta.dirname, '..', 'dist');

export function packageVersion(): string {
  const manifest = readFileSync(new URL('../package.json', import.meta.url), 'utf8');
  return (JSON.parse(manifest) as { version: string }).version;
}
