import { expect, test } from 'vitest';
import { envoyConfigText } from '../envoy/command.ts';
import { parseServeFlags } from '../serve/flags.ts';

/* These tests only read flags. Nothing is started, so no public host is contacted. */

test.each([
  ['mainnet', 'storage.fs.neo.org', 'https://rpc.morph.fs.neo.org', 'https://rest.fs.neo.org'],
  [' TestNet\r', 't5.fs.neo.org', 'https://rpc1.morph.t5.fs.neo.org:51331', 'https://rest.t5.fs.neo.org'],
])('--network %j sets the nodes, the chain and the gateway', (name, domain, chain, restGateway) => {
  const hosts = ['st1', 'st2', 'st3', 'st4'].map((label) => `${label}.${domain}`);
  expect(parseServeFlags(['--network', name])).toMatchObject({
    network: name.trim().toLowerCase(),
    nodes: hosts.map((host) => ({ host, port: 8082, tls: true })),
    chain,
    restGateway,
  });
  const envoy = envoyConfigText(['--network', name, '--origin', 'https://explorer.example.com']);
  for (const host of [...hosts, new URL(chain).hostname]) expect(envoy).toContain(`"sni": "${host}"`);
});

test('--node and --chain replace their parts, and the network is still demanded', () => {
  expect(
    parseServeFlags(['--network', 'testnet', '--node', '127.0.0.1:1', '--chain', 'ws://127.0.0.1:2/ws']),
  ).toMatchObject({
    network: 'testnet',
    nodes: [{ host: '127.0.0.1', port: 1 }],
    chain: 'http://127.0.0.1:2',
  });
});

test.each([
  [['--network', 'devnet'], 'mainnet or testnet'],
  [['--network', ''], 'mainnet or testnet'],
  [['--network', 'testnet', '--sandbox-empty'], 'is for the sandbox'],
  [['--walletconnect-project', ' '], 'project ID'],
  [['--walletconnect-project', 'https://dashboard.reown.com/x'], 'project ID'],
])('%j is refused', (args, words) => expect(() => parseServeFlags(args)).toThrow(words));
