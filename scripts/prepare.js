// npm runs this before it packs the project, and when it installs it from a git URL.
import { build, install } from './steps.js';

install();
build();
// It needs the packages, so it can be loaded only now.
await (await import('./build-library.js')).buildLibrary();
