import { statedType } from './kinds.ts';
import { typeOfName } from './media-types.ts';

const UNKNOWN = 'application/octet-stream';
const OFFICE = 'application/vnd.openxmlformats-officedocument';
const OPEN_DOCUMENT = 'application/vnd.oasis.opendocument';

/** What browsers and systems give for an extension, beyond the registered types of `typeOfName`. The usual one is first. */
const SYSTEM_TYPES = new Map(
  Object.entries({
    '7z': 'application/x-7z-compressed',
    apk: 'application/vnd.android.package-archive',
    avi: 'video/x-msvideo video/avi video/vnd.avi',
    bz2: 'application/x-bzip2',
    csv: 'application/vnd.ms-excel',
    docx: `${OFFICE}.wordprocessingml.document`,
    eot: 'application/vnd.ms-fontobject',
    exe: 'application/x-msdownload application/x-msdos-program',
    flac: 'audio/flac audio/x-flac',
    gz: 'application/x-gzip',
    ico: 'image/x-icon image/vnd.microsoft.icon',
    js: 'application/javascript application/x-javascript',
    m4a: 'audio/x-m4a',
    md: 'text/x-markdown',
    mkv: 'video/x-matroska video/matroska',
    mp3: 'audio/mp3',
    odp: `${OPEN_DOCUMENT}.presentation`,
    ods: `${OPEN_DOCUMENT}.spreadsheet`,
    odt: `${OPEN_DOCUMENT}.text`,
    ppt: 'application/vnd.ms-powerpoint',
    pptx: `${OFFICE}.presentationml.presentation`,
    py: 'text/x-python text/x-python-script',
    rar: 'application/vnd.rar application/x-rar-compressed application/x-compressed',
    rtf: 'application/rtf application/msword',
    sh: 'application/x-sh application/x-shellscript text/x-sh',
    tar: 'application/x-tar',
    ts: 'video/vnd.dlna.mpeg-tts text/vnd.trolltech.linguist',
    wav: 'audio/x-wav audio/wave',
    xls: 'application/vnd.ms-excel',
    xlsx: `${OFFICE}.spreadsheetml.sheet`,
    xml: 'application/xml',
    xz: 'application/x-xz',
    yaml: 'application/yaml application/x-yaml',
    yml: 'application/yaml application/x-yaml',
    zip: 'application/x-zip-compressed',
  }).map(([extension, types]) => [extension, types.split(' ')]),
);

const extensionOf = (name: string): string => /.\.([^.]+)$/s.exec(name)?.[1]?.toLowerCase() ?? '';

/** The types that a tool may give a file for its extension alone. The usual one is first. */
const typesFor = (extension: string): string[] =>
  [typeOfName(`.${extension}`) ?? [], SYSTEM_TYPES.get(extension) ?? []].flat();

/** The type that a new file of this name gets, if nobody gives it one. */
export const usualType = (name: string): string =>
  typeOfName(name) ?? typesFor(extensionOf(name))[0] ?? UNKNOWN;

const isText = (type: string): boolean => /^text\/|[/+](json|xml)$/.test(type);

/**
 * The `Content-Type` of a file under a new name. No object says who chose its type, so one that the old name does not
 * explain counts as set by someone, and stays. A text keeps its `charset`.
 */
export function renamedType(contentType: string, oldName: string, newName: string): string {
  const before = extensionOf(oldName);
  const after = extensionOf(newName);
  if (after === '' || after === before) return contentType;
  const type = statedType(contentType);
  const explained = typesFor(before);
  // Any text with an unknown extension is stored as plain.
  if (type && !(explained.length > 0 ? explained : ['text/plain']).includes(type)) return contentType;
  const charset = /;\s*charset=[^;]*/i.exec(contentType)?.[0] ?? '';
  const [usual = type === 'text/plain' || charset ? 'text/plain' : UNKNOWN] = typesFor(after);
  return isText(usual) ? usual + charset : usual;
}
