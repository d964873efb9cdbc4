import { cleanPasted, InputError } from '../../lib/input.ts';
import { PRESETS } from './basic.ts';

/**
 * Takes a preset's name, hex, decimal, 32 binary digits, a field of JSON, or the line that neofs-cli prints, whose hex has no `0x` and no leading zero.
 * Digits alone are decimal, unless they are eight with a leading zero.
 */
export function parseBasicAcl(pasted: string): number {
  const bare = cleanPasted(pasted.trim().replace(/[,;.]$/, '')).toLowerCase();
  const text = cleanPasted(bare.replace(/^(?:"?basic_?acl"? ?[:=]|--basic-acl[ =])/, ''));
  const preset = Object.entries(PRESETS).find(([name]) => name === text.replace(/[\s_\p{Pd}]+/gu, '-'));
  if (preset) return preset[1];
  const printed = /^basic acl: *(?:0x)?([0-9a-f]+)\b|^(?:0x)?([0-9a-f]+) \([a-z-]+\)$/.exec(text);
  const digits = printed ? `0x${printed[1] ?? printed[2]}` : text.replace(/[\s_,']/g, '').replace(/^#/, '0x');
  if (/^(0b)?[01]{32}$/.test(digits)) return Number.parseInt(digits.slice(-32), 2);
  const decimal = /^\d+$/.test(digits) && !/^0\d{7}$/.test(digits);
  if (!decimal && !/^(0x[0-9a-f]+|[0-9a-f]{1,8})$/.test(digits)) {
    throw new InputError('Give hex such as 0x1FBF8CFF, a decimal number, or a preset such as public-read.');
  }
  const value = Number.parseInt(digits, decimal ? 10 : 16);
  if (value > 0xffffffff) throw new InputError('A basic ACL has 32 bits, so it is at most 0xFFFFFFFF.');
  return value;
}
