const MAX_ELEMENTS = 50_000;
const MAX_DEPTH = 200;

interface SvgElement {
  children: SvgElement[];
  /** The ID of the element that it repeats. */
  uses?: string;
  count?: number;
}

const attribute = (tag: string, name: string): string | undefined =>
  new RegExp(String.raw`[\s:]${name}\s*=\s*["']#?([^"']*)`).exec(tag)?.[1];

/**
 * Groups that each `use` the one before turn a few lines into billions of shapes, and a browser that draws them
 * freezes the tab. This estimates the count from the tags alone: `DOMParser` would report each style to the page's
 * content policy.
 */
export function isQuickToDraw(svg: string): boolean {
  const root: SvgElement = { children: [] };
  const open = [root];
  const byId = new Map<string | undefined, SvgElement>();
  let written = 0;
  // Without its zero bytes, markup in UTF-16 reads like any other.
  for (const [tag] of svg.replaceAll('\0', '').matchAll(/<[^<>!?][^<>]*>/g)) {
    if (tag.startsWith('</')) {
      if (open.length > 1) open.pop();
      continue;
    }
    if (++written > MAX_ELEMENTS) return false;
    const element = { children: [], uses: /^<(\w+:)?use\s/.test(tag) ? attribute(tag, 'href') : undefined };
    const id = attribute(tag, 'id');
    if (id && !byId.has(id)) byId.set(id, element);
    open.at(-1)?.children.push(element);
    if (!tag.endsWith('/>')) open.push(element);
  }
  function count(element: SvgElement | undefined, depth: number): number {
    if (!element) return 0;
    if (element.count !== undefined) return element.count;
    // It stays infinite for an element that lies too deep, and is met as such by one that contains itself.
    element.count = Infinity;
    if (depth < MAX_DEPTH)
      element.count = [...element.children, byId.get(element.uses)].reduce(
        (sum, each) => sum + count(each, depth + 1),
        1,
      );
    return element.count;
  }
  return count(root, 0) <= MAX_ELEMENTS;
}
