import path from 'node:path';

/** The package's `dist/`, from the source and from the built command alike. */
export const BUILD_FOLDER = path.join(import.meta.dirname, '..', 'dist');
