type KeyPress = Pick<KeyboardEvent, 'key' | 'code' | 'keyCode' | 'isComposing'>;

/** Safari ends a composition before the key that confirms it, and marks that key only by this code. */
const INPUT_METHOD_CODE = 229;
/** What Cyrillic layouts have on the slash key. */
const ON_SLASH_KEY: Record<string, string | undefined> = { '.': '/', ',': '?' };

/**
 * The key that a shortcut should see: a letter in lower case, whatever Caps Lock says, and on a layout of another
 * script the Latin letter in that place. It is empty while the key belongs to an input method.
 */
export function shortcutKey({ key = '', code, keyCode, isComposing }: KeyPress): string {
  if (isComposing || keyCode === INPUT_METHOD_CODE) return '';
  if (/^[A-Z]$/.test(key)) return key.toLowerCase();
  if (/^[ -~]*$/.test(key)) return (code === 'Slash' && ON_SLASH_KEY[key]) || key;
  return /^Key([A-Z])$/.exec(code)?.[1]?.toLowerCase() ?? key;
}
