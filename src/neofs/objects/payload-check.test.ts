import { createHash } from 'node:crypto';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { inlineCoders } from '../coders/coders.ts';
import { SEEDED } from '../testing/samples.ts';
import { sha256Checksum } from './form.ts';
import { partsCheck } from './payload-check.ts';

/** As the page's does: it takes the buffer of a larger part away, and hashes a small one in place. */
const likeWorker = (bytes) =>
  inlineCoders.digest(bytes.length > 3 ? structuredClone(bytes, { transfer: [bytes.buffer] }) : bytes);

test('parts pass in chunks of any size, and a changed byte in any of them fails', () =>
  fc.assert(
    fc.asyncProperty(
      fc.array(fc.uint8Array({ minLength: 1 }), { minLength: 1 }),
      fc.integer({ min: 1, max: 30 }),
      fc.nat(),
      async (parts, step, spot) => {
        const headers = parts.map((part) => ({
          payloadLength: BigInt(part.length),
          payloadHash: sha256Checksum(createHash('sha256').update(part).digest()),
        }));
        async function read(payload) {
          const check = partsCheck(headers, likeWorker);
          for (let at = 0; at < payload.length; at += step)
            await check.update(payload.subarray(at, at + step));
          await check.finish();
        }
        const payload = Buffer.concat(parts);
        await read(payload);
        payload[spot % payload.length] ^= 1;
        await expect(read(payload)).rejects.toThrow('Payload check failed');
      },
    ),
    SEEDED,
  ));
