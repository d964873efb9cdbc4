import type { ReactNode } from 'react';
import { SNIFFED_BYTES } from '../../files/sniff.ts';
import { attributeValue } from '../../neofs/messages/attributes.ts';
import type { VerifiedHeader } from '../../neofs/objects/verify.ts';
import { fileNameIn, useHeader } from '../../shared/container/object-header.ts';
import type { ViewedFile } from '../../shared/shell/extension.ts';
import { readingOf } from './format.ts';
import { MAX_WHOLE_BYTES, TEXT_STEP, useBytes } from './use-bytes.ts';

const MAX_READ_AHEAD_BYTES = 16 * 1024 * 1024;

/** How much the file's view reads at first. Undefined for one that reads ranges of its own, or too much. */
function firstStep({ header: { attributes, payloadLength } }: VerifiedHeader): number | undefined {
  const { format, inDoubt } = readingOf(
    fileNameIn(attributes) ?? '',
    attributeValue(attributes, 'Content-Type'),
  );
  if (inDoubt) return SNIFFED_BYTES;
  if (['text', 'markdown', 'json', 'csv'].includes(format)) return TEXT_STEP;
  const isReadWhole = ['image', 'html', 'docx', 'xlsx', 'pdf'].includes(format);
  return isReadWhole && payloadLength <= MAX_READ_AHEAD_BYTES ? MAX_WHOLE_BYTES : undefined;
}

function Held({ head, step }: { head: VerifiedHeader; step: number }): ReactNode {
  useBytes(head, step);
  return null;
}

/** Reads a file and keeps it, so that it shows at once when its turn comes. */
export function ReadAhead({ containerId, objectId }: ViewedFile): ReactNode {
  const head = useHeader(containerId, objectId).data;
  const step = head && firstStep(head);
  return head && step && <Held head={head} step={step} />;
}
