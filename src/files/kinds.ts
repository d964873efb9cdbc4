export type FileKind =
  | 'image'
  | 'audio'
  | 'video'
  | 'pdf'
  | 'markdown'
  | 'json'
  | 'csv'
  | 'html'
  | 'text'
  | 'document'
  | 'spreadsheet'
  | 'slides'
  | 'archive'
  | 'other';

const KINDS: [RegExp, FileKind][] = [
  [/^image\//, 'image'],
  [/^audio\//, 'audio'],
  [/^video\//, 'video'],
  [/\/pdf$/, 'pdf'],
  [/markdown$/, 'markdown'],
  [/[/+]json$/, 'json'],
  [/^text\/(csv|tab-separated-values)$/, 'csv'],
  [/^text\/html$|xhtml/, 'html'],
  [/^text\/|[/+](x-)?(xml|javascript|yaml|toml|sh|shellscript|sql|ndjson|subrip|perl|php|ruby|tex)$/, 'text'],
  [/msword|ms-word|wordprocessingml|opendocument\.text|apple\.pages/, 'document'],
  [/ms-excel|spreadsheet|apple\.numbers/, 'spreadsheet'],
  [/powerpoint|document\.presentation|apple\.keynote/, 'slides'],
  [/zip|tar$|compressed|[.-]rar$|x-xz|zstd/, 'archive'],
];

/** Text that systems have no type for, or a wrong one: TypeScript passes for a video stream, and `go.mod` for music. */
const TEXT_NAMES = new RegExp(
  String.raw`\.([cm]?tsx?|ya?ml|toml|ini|cfg|conf|env|log|lock|(ba|z)?sh|bat|ps1|py|rb|go|rs|kt|swift|cs|sql|proto|jsonl|srt)$` +
    String.raw`|(^|/)(go\.(mod|sum|work)|makefile|dockerfile|license|readme|\.[a-z]+(ignore|rc|config|attributes))$`,
  'i',
);

/** The kinds of mrmime's extensions, and of office files and archives. A list needs these for its icons, and they are a quarter of the size of the types. */
const EXTENSIONS: Partial<Record<FileKind, string>> = {
  video: `3g2 3gp 3gpp h261 h263 h264 jpgv m1v m2t m2ts m2v m4s mj2 mjp2 mov mp4 mp4v mpe mpeg mpg mpg4 mts ogv
    qt ts webm`,
  audio: `aac adp adts amr au kar m2a m3a m4a mid midi mp2 mp2a mp3 mp4a mpga mxmf oga ogg opus rmi s3m sil snd
    spx wav weba xm`,
  text: `aml appcache atom atomcat atomdeleted atomsvc ccxml cdfx coffee conf cpl css davmount dbk def dsc dwd
    emma emotionml fdt gml gpx grxml held ics ifb in ini ink inkml its jade js jsx less lgr list
    litcoffee log lostxml mads maei man manifest mathml mdx me meta4 metalink mets mjs mml mods mpd mpf
    mpp mrcx ms mscml musd mxml n3 omdoc opf owl pls provx pskcxml raml rapd rdf relo rif rl rld rng roff
    rs rsat rsd rsheet rss rtf rtx rusd sbml senmlx sensmlx sgm sgml shex shf slim slm sls smi smil spdx
    sql sru srx ssdl ssml stpx styl stylus swidtag t td tei teicorpus text tfi toml tr ttl ttml txt uri
    uris urls vcard vtt vxml wgsl wif wsdl wspolicy x3d x3dz xaml xav xca xcs xdf xdssc xel xenc xer
    xhvml xlf xml xns xop xpl xsd xsf xsl xslt xspf xvm xvml yaml yin yml`,
  document: 'doc docm docx dot dotx odt pages',
  spreadsheet: 'numbers ods xls xlsb xlsm xlsx xltx',
  slides: 'odp pps ppsx ppt pptm pptx',
  archive: '7z amlx bz2 epub gz rar stpxz stpz tar tgz xz zip zst',
  image: `apng avci avcs avif bmp btf btif cgm dib dpx drle emf exr fits g3 gif heic heics heif heifs hej2 hsj2
    ief jhc jls jp2 jpe jpeg jpf jpg jpg2 jpgm jph jpm jpx jxl jxr jxra jxrs jxs jxsc jxsi jxss ktx ktx2
    png pti sgi svg svgz t38 tfx tif tiff webp wmf`,
  json: 'geojson gltf json jsonld jsonml map webmanifest',
  html: 'htm html shtml xht xhtml',
  pdf: 'pdf',
};
const KIND_BY_EXTENSION = new Map(
  Object.entries(EXTENSIONS).flatMap(([kind, list]) =>
    list.split(/\s+/).map((extension) => [extension, kind as FileKind] as const),
  ),
);

const OFFICE: FileKind[] = ['document', 'spreadsheet', 'slides'];

/** A stored type without its parameters, unless it says nothing. */
export function statedType(contentType = ''): string | undefined {
  const type = contentType.replace(/;.*/s, '').trim().toLowerCase();
  return type && type !== 'application/octet-stream' ? type : undefined;
}

export function kindOf(name: string, contentType?: string): FileKind {
  if (TEXT_NAMES.test(name)) return 'text';
  // Windows takes CSV for a spreadsheet of its own, and many tools store any text as plain.
  if (/\.[ct]sv$/i.test(name)) return 'csv';
  if (/\.(md|markdown)$/i.test(name)) return 'markdown';
  const type = statedType(contentType);
  const byType = type && (KINDS.find(([pattern]) => pattern.test(type))?.[1] ?? 'other');
  const byName = KIND_BY_EXTENSION.get(/\.([^.]+)$/.exec(name.trim().toLowerCase())?.[1] ?? '') ?? 'other';
  // An office file is a zip inside, and tools that go by the bytes store it as one.
  return !byType || (byType === 'archive' && OFFICE.includes(byName)) ? byName : byType;
}
