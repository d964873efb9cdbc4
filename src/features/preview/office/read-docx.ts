import mammoth from 'mammoth';
import { InputError } from '../../../lib/input.ts';
import { repacked, TOO_MUCH, unpackParts } from './unpack.ts';

const MAX_XML_BYTES = 24 * 1024 * 1024;
/** Laying out more would freeze the page. */
const MAX_TAGS = 150_000;
const MAX_TEXT_CHARACTERS = 2_000_000;
/** One picture can be placed many times. Those past this total are named instead. */
const MAX_PICTURE_CHARACTERS = 48_000_000;

const DRAWABLE = /^image\/(png|jpeg|gif|webp|bmp|svg\+xml)$/;
const SAFE_LINK = /^(https?:\/\/|mailto:)/i;
const STYLE_MAP = [
  'u => u',
  'highlight => mark',
  "p[style-name='Title'] => h1.title:fresh",
  "p[style-name='Subtitle'] => p.subtitle:fresh",
  "p[style-name='Quote'] => blockquote:fresh",
  "p[style-name='center'] => p.center:fresh",
  "p[style-name='right'] => p.right:fresh",
];

/** The part of mammoth's model that is used here. */
interface DocxNode {
  type: string;
  children?: DocxNode[];
  alignment?: string;
  styleName?: string;
  numbering?: unknown;
}

/** mammoth leaves out what has no meaning, as alignment. It does keep a paragraph's style. */
function withAlignment(node: DocxNode): DocxNode {
  const { type, alignment = '', styleName, numbering } = node;
  const isPlain = type === 'paragraph' && !numbering && (!styleName || styleName === 'Normal');
  return {
    ...node,
    ...(isPlain && ['center', 'right'].includes(alignment) && { styleName: alignment }),
    children: node.children?.map(withAlignment),
  };
}

/** mammoth escapes `<` in text and quotes in attributes, so each match is a tag of its own making. */
function finished(html: string): string {
  return html
    .replace(/<a ([^>]*)>/g, (_, attributes: string) => {
      const href = /\bhref="([^"]*)"/.exec(attributes)?.[1] ?? '';
      const id = /\bid="[^"]*"/.exec(attributes)?.[0] ?? '';
      if (SAFE_LINK.test(href)) return `<a href="${href}" title="${href}" target="_blank" rel="noreferrer">`;
      // A bare fragment would count from the app's address.
      return href.startsWith('#') ? `<a ${id} href="about:srcdoc${href}">` : `<a ${id}>`;
    })
    .replace(/<(p|h\d|li|blockquote)(?=[ >])/g, '<$1 dir="auto"');
}

/** A Word document as HTML with no script, no style, and no address that loads by itself. */
export async function readDocx(bytes: Uint8Array): Promise<string> {
  const parts = await unpackParts(bytes);
  const xmlBytes = [...parts].reduce(
    (sum, [name, part]) => sum + (name.endsWith('.xml') ? part.length : 0),
    0,
  );
  if (xmlBytes > MAX_XML_BYTES) throw new InputError(TOO_MUCH);
  const zip = repacked(parts);
  let pictureCharacters = 0;
  // The library's builds for browsers and for Node each read one of these two.
  const input = { arrayBuffer: zip.buffer, buffer: zip };
  const { value } = await mammoth.convertToHtml(input, {
    styleMap: STYLE_MAP,
    // A document's own map could ask for any element.
    includeEmbeddedStyleMap: false,
    externalFileAccess: false,
    transformDocument: withAlignment,
    convertImage: mammoth.images.imgElement(async (image) => {
      if (!DRAWABLE.test(image.contentType) || pictureCharacters > MAX_PICTURE_CHARACTERS)
        return { src: 'data:,', alt: 'A picture that is not shown' };
      const data = await image.readAsBase64String();
      pictureCharacters += data.length;
      return { src: `data:${image.contentType};base64,${data}` };
    }),
  });
  if (value.length - pictureCharacters > MAX_TEXT_CHARACTERS || value.split('<').length > MAX_TAGS)
    throw new InputError(TOO_MUCH);
  return finished(value);
}
