import type { Element, ElementContent, Root } from 'hast';
import type { Options } from 'react-markdown';
import rehypeRaw from 'rehype-raw';
import rehypeSanitize, { defaultSchema } from 'rehype-sanitize';
import remarkFrontmatter from 'remark-frontmatter';
import remarkGfm from 'remark-gfm';
import { hasRightToLeft } from '../../ui/name-pieces.ts';

const BLOCKS = /^(p|h\d|li|t[dh]|d[td]|table|blockquote|summary|div)$/;
/** A text may also begin with a rule, and have another further down. Front matter starts with a key. */
const FRONT_MATTER =
  /^(---|\+\+\+)[ \t]*\n(?:#.*\n|\n)*(?:\1|\[|["']?[\p{L}\w$.-]+(?: [\p{L}\w]+)?["']? *[:=])/u;

/** GitHub's list of harmless HTML, less the elements that name pictures of their own. */
const SCHEMA = {
  ...defaultSchema,
  tagNames: defaultSchema.tagNames?.filter((name) => name !== 'picture' && name !== 'source'),
  strip: ['script', 'style'],
};

/**
 * Gives each block the direction of its first letter outside code, and returns that letter. `dir="auto"` would not do:
 * it skips children that have a direction, so an item's bullet would part from its paragraph.
 */
function setDirections(node: Root | Root['children'][number] | ElementContent): string | undefined {
  if (node.type === 'text') return /\p{L}/u.exec(node.value)?.[0];
  if (!('children' in node)) return undefined;
  const { tagName = '', properties = {} } = node as Partial<Element>;
  if (tagName === 'code' || tagName === 'pre') {
    properties.dir = 'ltr';
    return undefined;
  }
  const letter = node.children.map(setDirections).find(Boolean);
  if (letter && BLOCKS.test(tagName)) properties.dir ??= hasRightToLeft(letter) ? 'rtl' : 'ltr';
  return letter;
}

const rehypeDirections = () => (tree: Root) => void setDirections(tree);

export const pluginsFor = (text: string): Options => ({
  remarkPlugins: FRONT_MATTER.test(text) ? [remarkGfm, [remarkFrontmatter, ['yaml', 'toml']]] : [remarkGfm],
  rehypePlugins: [rehypeRaw, [rehypeSanitize, SCHEMA], rehypeDirections],
});
