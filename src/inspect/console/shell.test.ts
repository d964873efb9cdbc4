import { execFileSync } from 'node:child_process';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { SEEDED } from '../../neofs/testing/samples.ts';
import { rpcEndpointOf } from './cli-command.ts';
import { printBytes, shellWord } from './shell.ts';

const sh = (script) => execFileSync('sh', ['-c', script]);

test('a real shell reads each quoted word back as it was', () => {
  const words = [
    ...fc.sample(fc.string(), SEEDED),
    "it's",
    '$(echo no)',
    '`echo no`',
    '~',
    '=a',
    'a\nb',
    '*',
    'отчёт 100%',
  ];
  expect(
    sh(`printf '%s\\0' ${words.map(shellWord).join(' ')}`)
      .toString()
      .split('\0')
      .slice(0, -1),
  ).toEqual(words);
});

test('a real shell prints every byte', () => {
  const bytes = Uint8Array.of(45, ...Array(256).keys(), 1, 49);
  expect(new Uint8Array(sh(printBytes(bytes)))).toEqual(bytes);
});

test.each([
  ['/ip4/127.0.0.1/tcp/8080', '127.0.0.1:8080'],
  ['/dns4/node.example/tcp/8082/tls', 'grpcs://node.example:8082'],
  ['/ip6/::1/tcp/8080', '[::1]:8080'],
  ['grpcs://node.example:8082', 'grpcs://node.example:8082'],
])('%s is %s to neofs-cli', (address, endpoint) => {
  expect(rpcEndpointOf(address)).toBe(endpoint);
});
