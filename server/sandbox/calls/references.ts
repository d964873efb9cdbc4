import { idBytes, ownerBytes, refText } from '../../../src/neofs/messages/ids.ts';
import { internal, type Refusal } from './refusal.ts';

type Reference = { value: Uint8Array } | undefined;

function checked(check: (text: string) => unknown) {
  return (reference: Reference, what: string, refusal: (why: string) => Refusal = internal): string => {
    if (!reference) throw refusal(`missing ${what}`);
    const text = refText(reference);
    try {
      check(text);
    } catch {
      throw refusal(`invalid ${what}: ${reference.value.length} bytes that are no such ID`);
    }
    return text;
  };
}

/** The text of a container or object ID in a request, which must be there and well formed. */
export const requiredId = checked(idBytes);
export const requiredOwner = checked(ownerBytes);
