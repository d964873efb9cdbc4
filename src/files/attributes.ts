import { randomBytes, toHex } from '../lib/bytes.ts';
import type { NeoFSClient } from '../neofs/client/client.ts';
import { type Attribute, systemKey, unixNow, withDefaults } from '../neofs/messages/attributes.ts';
import { usualType } from './renamed-type.ts';

/** Keeps any two writes apart. Without it the same file would get the same ID, and a removed ID cannot be stored again. */
export const nonceAttribute = ({ capabilities }: NeoFSClient): Attribute => ({
  key: systemKey(capabilities, 'NONCE'),
  value: toHex(randomBytes(16)),
});

/** The attributes of a file at `path`. Custom ones win over the defaults. */
export function fileAttributes(
  client: NeoFSClient,
  path: string,
  { contentType, custom = [] }: { contentType?: string; custom?: readonly Attribute[] } = {},
): Attribute[] {
  const name = path.slice(path.lastIndexOf('/') + 1);
  const defaults = [
    { key: 'FilePath', value: path },
    { key: 'FileName', value: name },
    { key: 'Timestamp', value: String(unixNow()) },
    { key: 'Content-Type', value: contentType || usualType(name) },
    nonceAttribute(client),
  ];
  return withDefaults(
    custom,
    defaults.filter(({ value }) => value),
  );
}
