import { onTestFinished } from 'vitest';
import { onWarning } from '../warnings.ts';

/** The library's warnings from now to the end of the test. */
export function collectWarnings() {
  const warnings = [];
  onTestFinished(onWarning((warning) => warnings.push(warning)));
  return warnings;
}
