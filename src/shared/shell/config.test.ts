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

it('resolves the URLs of a version 1 file against the file itself', () => {
  expect(parseConfig(utf8(VERSION_1), BASE)).toEqual({
    endpoints: ['https://example.org/files/node/0', 'https://st2.example.org:8443'],
    chain: 'https://example.org/chain',
    walletConnect: { relayUrl: 'wss://example.org/files/relay', projectId: 'abc' },
  });
});

it('reads the file as Notepad saves it', () => {
  const saved = Buffer.from(`\ufeff${VERSION_1.replaceAll('\n', '\r\n')}`, 'utf16le');
  expect(parseConfig(saved, BASE)).toEqual(parseConfig(utf8(VERSION_1), BASE));
});

it('names the keys that it does not know, and still reads the rest', () => {
  expect(read({ version: 1, endpoint: 'x', Chain: 'y', colour: 1, network: ' TestNet' })).toEqual({
    endpoints: [],
    network: 'testnet',
    unknownKeys: [
      'config.json has the unknown key “endpoint”. Did you mean “endpoints”?',
      'config.json has the unknown key “Chain”. Did you mean “chain”?',
      'config.json has the unknown key “colour”.',
    ],
  });
  expect(read({ walletConnect: { relayUrl: 'relay', project_id: 'a' } }).unknownKeys).toEqual([
    'config.json has the unknown key “walletConnect.project_id”. Did you mean “projectId”?',
  ]);
});

it('names what is wrong', () => {
  expect(() => read({ network: 'devnet' })).toThrow('network: Not mainnet or testnet');
  expect(() => read({ version: 2, endpoints: 5 })).toThrow('version 2');
  expect(() => read({ endpoints: ['grpc://st1.example.org:8080'] })).toThrow(
    'endpoints.0: Not an http(s) URL',
  );
  expect(() => read({ restGateway: 'javascript:alert(1)' })).toThrow('restGateway');
  expect(() => read({ endpoints: [''] })).toThrow('endpoints.0');
});
