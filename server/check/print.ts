import { type CaseResult, tally } from '../../src/conformance/report.ts';

const MARKS = { passed: 'ok  ', failed: 'FAIL', skipped: 'skip' };
const INDENT = ' '.repeat(8);

/** Escapes a node's text, so that it cannot move the cursor, recolour a terminal or issue a command to a CI system. */
export const inert = (text: string): string =>
  text.replace(
    /[\p{Cc}\p{Bidi_Control}\u2028\u2029]/gu,
    (mark) => `\\u${mark.charCodeAt(0).toString(16).padStart(4, '0')}`,
  );

/** The lines for one result, under its group's name when the group has changed. */
export function resultLines(
  { group, name, verdict, expected, actual }: CaseResult,
  previous?: CaseResult,
): string[] {
  const title = `  ${MARKS[verdict]}  ${name}`;
  let lines = [title, `${INDENT}expected  ${expected}`, `${INDENT}actual    ${actual}`];
  if (!expected) lines = [`${title}: ${actual}`];
  else if (expected === actual) lines = [`${title}: ${actual}, as expected`];
  return [...(group === previous?.group ? [] : ['', group]), ...lines].map(inert);
}

/** The failures once more, since they may have scrolled away, and the totals. */
export function summaryLines(results: readonly CaseResult[], seconds: number): string[] {
  const { passed, failed, skipped } = tally(results);
  const failures = results.filter(({ verdict }) => verdict === 'failed');
  return [
    '',
    ...failures.map(({ group, name }) => inert(`FAIL  ${group}: ${name}`)),
    `${passed} passed, ${failed} failed, ${skipped} skipped, in ${seconds.toFixed(1)} s`,
  ];
}
