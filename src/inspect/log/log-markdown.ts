import type { LoggedCall } from './call-log.ts';
import { type ExportOptions, forExport } from './log-file.ts';
import { type Direction, loggedJson } from './logged.ts';

/** This many calls are written out in full. The summary table lists every call. */
const DETAILED_CALLS = 50;
const DETAIL_CHARACTERS = 20_000;

/** A code span on one line, so that what a node wrote cannot become a link, a mention, an image or a new cell. */
export function markdownCode(text: string): string {
  const line = text
    .replace(/[\p{Cc}\u2028\u2029]+/gu, ' ')
    .replace(/[`\\]/g, (mark) => (mark === '`' ? "'" : '＼'))
    .replaceAll('|', '\\|')
    .trim();
  return line && `\`${line}\``;
}

export function markdownTable(heads: string[], rows: (string | number | undefined)[][]): string {
  return [heads, heads.map(() => '---'), ...rows]
    .map((cells) => `| ${cells.map((cell) => cell ?? '–').join(' | ')} |`)
    .join('\n');
}

/** JSON has no raw line ends inside a string, so no value can close the fence. */
async function messagesBlock(call: LoggedCall, direction: Direction): Promise<string> {
  const { count } = call[direction];
  const messages = await loggedJson(call, direction);
  const text = messages.map((json) => JSON.stringify(json, null, 2)).join('\n');
  const title = direction === 'requests' ? 'Request' : 'Reply';
  if (count === 0) return `${title}: none.`;
  const kept = count > 1 ? ` (${messages.length} of ${count} messages)` : '';
  return `${title}${kept}:\n\n\`\`\`json\n${text.slice(0, DETAIL_CHARACTERS)}${text.length > DETAIL_CHARACTERS ? '\n…' : ''}\n\`\`\``;
}

/** Calls for a bug ticket. When there are too many to show whole, the failed ones come first. */
export async function logMarkdown(calls: readonly LoggedCall[], options: ExportOptions): Promise<string> {
  const numbered = calls.map((call, index) => ({ call, number: index + 1 }));
  const table = markdownTable(
    ['#', 'Time (UTC)', 'Method', 'Node', 'HTTP', 'gRPC', 'NeoFS', 'ms', 'Sent', 'Received', 'Message'],
    numbered.map(({ call, number }) => [
      number,
      new Date(call.startedAt).toISOString(),
      call.method,
      markdownCode(call.endpoint),
      call.httpStatus,
      call.grpcStatus,
      call.status,
      call.durationMs?.toFixed(0),
      call.requests.size,
      call.replies.size,
      markdownCode(call.message ?? ''),
    ]),
  );
  const detailed = numbered
    .toSorted((a, b) => Number(b.call.message !== undefined) - Number(a.call.message !== undefined))
    .slice(0, DETAILED_CALLS)
    .sort((a, b) => a.number - b.number);
  const sections = ['## Calls', table, options.tokens ? '**Tokens are included.**' : 'Tokens are removed.'];
  if (detailed.length < calls.length)
    sections.push(`${detailed.length} calls follow in full, failures first among them.`);
  for (const { call: whole, number } of detailed) {
    const call = await forExport(whole, options);
    sections.push(
      `### ${number}. ${call.method}`,
      await messagesBlock(call, 'requests'),
      await messagesBlock(call, 'replies'),
    );
  }
  return `${sections.join('\n\n')}\n`;
}
