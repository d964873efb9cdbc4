import {
  File,
  FileArchive,
  FileAudio,
  FileCode,
  FileImage,
  FileJson,
  FileSpreadsheet,
  FileText,
  FileVideo,
  Folder,
  Presentation,
} from 'lucide-react';
import type { ReactNode } from 'react';
import type { FileKind } from '../files/kinds.ts';
import { cx } from './cx.ts';
import type { Icon } from './tone.ts';

const LOOKS: Record<FileKind | 'folder', [Icon, string]> = {
  folder: [Folder, 'fill-accent-soft text-accent'],
  image: [FileImage, 'text-violet'],
  audio: [FileAudio, 'text-warn'],
  video: [FileVideo, 'text-danger'],
  pdf: [FileText, 'text-danger'],
  document: [FileText, 'text-info'],
  spreadsheet: [FileSpreadsheet, 'text-accent'],
  slides: [Presentation, 'text-warn'],
  markdown: [FileText, 'text-muted'],
  json: [FileJson, 'text-info'],
  csv: [FileSpreadsheet, 'text-accent'],
  html: [FileCode, 'text-info'],
  text: [FileText, 'text-muted'],
  archive: [FileArchive, 'text-warn'],
  other: [File, 'text-muted'],
};

export function FileIcon({ kind, className }: { kind: FileKind | 'folder'; className?: string }): ReactNode {
  const [Glyph, colour] = LOOKS[kind];
  return <Glyph className={cx(colour, className)} />;
}
