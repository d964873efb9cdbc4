import fc from 'fast-check';
import { createServer } from 'node:http';
import { expect, it, onTestFinished } from 'vitest';
import { seeded } from '../neofs/testing/samples.ts';
import { Contract, MAX_ITEMS } from './contract.ts';
import { parseName } from './names.ts';
import { ChainError, ChainRefusal, httpRpc } from './rpc.ts';
import { asBytes, asEntries, asInteger, asList } from './stack.ts';

const items = (count) => Array.from({ length: count }, () => ({ type: 'Any' }));

async function listFrom(first, session, page) {
  const calls = [];
  const contract = await Contract.open(async (method, params) => {
    calls.push(method);
    if (method === 'getcontractstate') return { hash: '0x1', manifest: { abi: { methods: [] } } };
    if (method === 'invokefunction')
      return { state: 'HALT', session, stack: [{ type: 'InteropInterface', ...first }] };
    return method === 'traverseiterator' ? page(params[2]) : true;
  }, 1);
  const listing = await contract.list('tokens');
  return [listing.items.length, listing.complete, calls.at(-1)];
}

it('reads iterators from each kind of server, and closes the session', async () => {
  expect(await listFrom({ iterator: items(100), truncated: true })).toEqual([100, false, 'invokefunction']);
  const pages = [items(100), items(7), items(7)];
  expect(await listFrom({ id: 'i' }, 's', () => pages.shift())).toEqual([107, true, 'terminatesession']);
  expect(await listFrom({ id: 'i', iterator: items(100) }, 's', () => pages.shift())).toEqual([
    107,
    true,
    'terminatesession',
  ]);
});

it.each([1, 30, 99])('reads all from a server that hands out %i items at once', async (limit) => {
  for (const first of [{}, { iterator: items(limit) }]) {
    const rest = items(250 - (first.iterator?.length ?? 0));
    const page = (count) => {
      if (count > limit) throw new ChainRefusal('iterator items count is out of range');
      return rest.splice(0, count);
    };
    expect(await listFrom({ id: 'i', ...first }, 's', page)).toEqual([250, true, 'terminatesession']);
  }
});

it('stops reading an iterator that never ends', async () => {
  expect(await listFrom({ id: 'i' }, 's', () => items(100))).toEqual([MAX_ITEMS, false, 'terminatesession']);
});

it('reads numbers that come as bytes: little-endian, signed, empty for zero', () => {
  const read = (value) => asInteger({ type: 'ByteString', value });
  expect(['', '8AA=', '/w=='].map(read)).toEqual([0n, 240n, -1n]);
});

it('takes or refuses any stack item, and fails in no other way', () => {
  const type = fc.constantFrom(
    'Integer',
    'ByteString',
    'Buffer',
    'Array',
    'Struct',
    'Map',
    'Boolean',
    'Any',
    7,
  );
  const item = fc.oneof(fc.jsonValue(), fc.record({ type, value: fc.jsonValue() }));
  fc.assert(
    fc.property(item, fc.constantFrom(asBytes, asEntries, asInteger, asList), (given, read) => {
      try {
        read(given);
      } catch (error) {
        expect(error).toBeInstanceOf(ChainError);
      }
    }),
    seeded(500),
  );
});

it('names the cause when the address is not a chain', async () => {
  const server = createServer((request, response) =>
    response.writeHead(Number(request.url.slice(1))).end('<html>'),
  );
  await new Promise((resolve) => server.listen(0, '127.0.0.1', resolve));
  onTestFinished(() => server.close());
  const ask = (status) => httpRpc(`http://127.0.0.1:${server.address().port}/${status}`)('getversion', []);
  await expect(ask(200)).rejects.toThrow('not in Neo JSON-RPC');
  await expect(ask(503)).rejects.toThrow('the chain behind it is down');
});

it('reads names as typed, and explains those that cannot be', () => {
  expect(parseName(' Photos\r\n')).toEqual({ name: 'photos', zone: 'container' });
  expect(parseName('a-1.team.neofs')).toEqual({ name: 'a-1', zone: 'team.neofs' });
  expect(() => parseName('my photos')).toThrow('a space');
  expect(() => parseName('-a')).toThrow('hyphen');
  expect(() => parseName('a.')).toThrow('dot');
  expect(() => parseName('a'.repeat(64))).toThrow('63');
});
