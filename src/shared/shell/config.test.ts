import { expect, it } from 'vitest';
import { utf8 } from '../../lib/bytes.ts';
import { parseConfig } from './config.ts';

const BASE = new URL('https://example.org/files/config.json');
const read = (json) => parseConfig(utf8(JSON.stringify(json)), BASE);
const VERSION_1 = `{
  "version": 1,
  "endpoints": ["node/0", " https://st2.example.org:8443/ "],
  "chain": "/chain",
  "siteOrigin": null,
  "walletConnect": { "relayUrl": "relay", "projectId": "abc" }
}`;

it('resolves the URLs of a version 1 file against the file itself', async () => {
  expect(await parseConfig(utf8(VERSION_1), BASE)).toEqual({
    endpoints: ['https://example.org/files/node/0', 'https://st2.example.org:8443'],
    chain: 'https://example.org/chain',
    walletConnect: { relayUrl: 'wss://example.org/files/relay', projectId: 'abc' },
  });
});

it('reads the file as Notepad saves it', async () => {
  const saved = Buffer.from(`\ufeff${VERSION_1.replaceAll('\n', '\r\n')}`, 'utf16le');
  expect(await parseConfig(saved, BASE)).toEqual(await parseConfig(utf8(VERSION_1), BASE));
});

it('names the keys that it does not know, and still reads the rest', async () => {
  expect(await read({ version: 1, endpoint: 'x', Chain: 'y', colour: 1, network: ' TestNet' })).toEqual({
    endpoints: [],
    network: 'testnet',
    unknownKeys: [
      'Line 1: config.json has the unknown key “endpoint”. Did you mean “endpoints”?',
      'Line 1: config.json has the unknown key “Chain”. Did you mean “chain”?',
      'Line 1: config.json has the unknown key “colour”.',
    ],
  });
  expect((await read({ walletConnect: { relayUrl: 'relay', project_id: 'a' } })).unknownKeys).toEqual([
    'Line 1: config.json has the unknown key “walletConnect.project_id”. Did you mean “projectId”?',
  ]);
});

it.each([
  ['"version": 1', '"version": 2', 'version 2'],
  ['"version": 1', '"network": "devnet"', 'Line 2: network is not a known value. Did you mean “testnet”?'],
  ['"node/0"', '"grpc://st1.example.org:8080"', 'Line 3: endpoints.0: Not an http(s) URL'],
  ['"node/0"', '""', 'Line 3: endpoints.0'],
  ['"/chain"', '"javascript:alert(1)"', 'Line 4: chain'],
  ['null', '5', 'Line 5: siteOrigin should be a text in quotes.'],
  [
    '"relayUrl"',
    '"relayURL"',
    'Line 6: walletConnect.relayUrl is missing. Line 6: config.json has the unknown key',
  ],
  ['"abc" }', '"abc" },', 'Line 6, column 63: Nothing follows this comma.'],
  ['"/chain"', '“/chain”', 'Line 4, column 12: It has curly quotes.'],
])('names the line and the cause when %s becomes %s', async (right, wrong, cause) => {
  await expect(parseConfig(utf8(VERSION_1.replace(right, wrong)), BASE)).rejects.toThrow(cause);
});

it('warns of a key that is written twice', async () => {
  const { unknownKeys } = await parseConfig(utf8(VERSION_1.replace('"siteOrigin"', '"chain"')), BASE);
  expect(unknownKeys).toEqual([expect.stringMatching(/^Line 4: “chain” is written again/)]);
});
