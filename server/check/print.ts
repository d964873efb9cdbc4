import { type CaseResult, tally } from '../../src/conformance/report.ts';

const MARKS = { passed: 'ok  ', failed: 'FAIL', skipped: 'skip' };
const INDENT = ' '.repeat(8);

/** Escapes a node's text, so that it cannot move the cursor, recolour a terminal or issue a command to a CI system. */
export const terminalSafe = (text: string): string =>
  text.replace(
    /[\p{Cc}\p{Bidi_Control}\u2028\u2029]/gu,
    (mark) => `\\u${mark.charCodeAt(0).toString(16).padStart(4, '0')}`,
  );

export function printLines(lines: string[]): void {
  if (lines.length > 0) console.log(lines.map(terminalSafe).join('\n'));
}

/** The lines for one result, under its group's name when the group has changed. */
export function resultLines(
  { group, name, verdict, expected, actual }: CaseResult,
  previous?: CaseResult,
): string[] {
  const title = `  ${MARKS[verdict]}  ${name}`;
  let lines = [title, `${INDENT}expected  ${expected}`, `${INDENT}actual    ${actual}`];
  if (!expected) lines = [`${title}: ${actual}`];
  else if (expected === actual) lines = [`${title}: ${actual}, as expected`];
  return [...(group === previous?.group ? [] : ['', group]), ...lines];
}

/** A failure with its group's name, and nothing for any other result. */
export const failureLines = (result: CaseResult): string[] =>
  result.verdict === 'failed'
    ? resultLines({ ...result, name: `${result.group}: ${result.name}` }, result)
    : [];

/** The failures once more, since they may have scrolled away. */
export const summaryLines = (results: readonly CaseResult[]): string[] => [
  '',
  ...results
    .filter(({ verdict }) => verdict === 'failed')
    .map(({ group, name }) => `FAIL  ${group}: ${name}`),
];

export function totalLine(results: readonly CaseResult[], seconds: number): string {
  const { passed, failed, skipped } = tally(results);
  return `${passed} passed, ${failed} failed, ${skipped} skipped, in ${seconds.toFixed(1)} s`;
}
