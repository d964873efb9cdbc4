import { InputError } from '../../../lib/input.ts';
import { DAMAGED } from '../zip/read-zip.ts';

const READERS = {
  docx: async () => (await import('./read-docx.ts')).readDocx,
  xlsx: async () => (await import('./read-xlsx.ts')).readWorkbook,
};

export type OfficeFormat = keyof typeof READERS;
export type Content<Format extends OfficeFormat> = Awaited<
  ReturnType<Awaited<ReturnType<(typeof READERS)[Format]>>>
>;
/** `started` follows the download of the reader's code, which does not count against the time limit. */
export type Report<Result> = 'started' | { content: Result } | { problem: string };

const report = (message: Report<unknown>): void => postMessage(message);

async function answer(format: OfficeFormat, bytes: Uint8Array): Promise<void> {
  const read = await READERS[format]();
  report('started');
  try {
    report({ content: await read(bytes) });
  } catch (error) {
    report({ problem: error instanceof InputError ? error.message : DAMAGED });
  }
}

onmessage = ({ data }: MessageEvent<{ format: OfficeFormat; bytes: Uint8Array }>) =>
  answer(data.format, data.bytes).catch(reportError);
