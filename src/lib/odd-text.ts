/* What editors, chats and web pages put into text unseen. A value that holds it matches nothing that looks the same. */

const ODD_SPACE = /[^\S ]/gu;
/** Joiners are left alone beside letters outside ASCII, since scripts and emoji need them. */
const INVISIBLE = /(?![\u200c\u200d])[\p{Cf}\u034f\u3164]|(?<![^ -~])[\u200c\u200d]+(?![^ -~])/gu;
const QUOTED = /^["'`\p{Pi}\p{Pf}‚„](.*)["'`\p{Pi}\p{Pf}]$/su;

export const withoutInvisible = (text: string): string => text.replace(INVISIBLE, '');

/** The text as it was probably meant. */
export function mendText(text: string): string {
  const plain = withoutInvisible(text).replace(ODD_SPACE, ' ').trim();
  return QUOTED.exec(plain)?.[1]?.trim() || plain || text;
}

/** A warning about a key or a value that `mendText` would change. */
export function oddityOf(text: string): string | undefined {
  const meant = mendText(text).slice(0, 60);
  if (mendText(text) === text) return undefined;
  if (withoutInvisible(text) !== text)
    return `This will not match “${meant}”, because it holds an invisible character.`;
  if (text.search(ODD_SPACE) >= 0)
    return `This will not match “${meant}”, because it holds a no-break or other unusual space.`;
  return text.trim() === text
    ? `This will not match “${meant}”, because the quotation marks around it count as part of it.`
    : `This will not match “${meant}”, because it has a space at one end.`;
}
