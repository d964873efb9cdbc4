import { afterAll, beforeAll, expect, test } from 'vitest';
import { startDirectNode } from '../../../server/testing/direct-node.ts';
import { connect } from '../../neofs/network/connect.ts';
import { withCheck } from './add.ts';
import { readCollection, writeCollection } from './collection-file.ts';
import { runCollection } from './run.ts';

const GOOD = `{
  "format": "neofs-explorer-collection",
  "version": 3,
  "name": "Rules as text",
  "needs": { "box": { "kind": "container", "basicACL": "eacl-public-read",
    "rules": ["allow get address:{{other}}", "deny get others"] } },
  "checks": [
    { "name": "Put",
      "call": { "method": "ObjectService/Put", "payload": "text:hi",
        "body": { "init": { "header": { "containerID": "{{box}}", "objectType": "REGULAR" } } } },
      "save": { "file": "body.objectID" } },
    { "name": "Denied", "expect": { "status": 2048 },
      "call": { "method": "ObjectService/Get", "key": "stranger", "body": { "address": "{{box}}/{{file}}" } } },
    { "name": "Allowed",
      "call": { "method": "ObjectService/Get", "key": "other", "body": { "address": "{{box}}/{{file}}" } },
      "expect": { "fields": { "body.split_info": { "present": false } } } }
  ]
}`;
let node, client;
beforeAll(async () => {
  node = await startDirectNode();
  client = await connect(node.endpoint);
});
afterAll(() => node.close());
const run = async (collection) =>
  (await runCollection(client, collection)).map(({ passed, detail }) => passed || detail);

test('rules may be written as neofs-cli takes them', async () => {
  expect(await run(readCollection(GOOD))).toEqual([true, true, true, true]);
});

test.each([
  [
    'body.split_info',
    'body.splitInfoo',
    /^Line 16: .*no field “body.splitInfoo”. Did you mean “body.splitInfo”/,
  ],
  ['body.split_info', 'chunk', /^Line 16: .*Did you mean “body.chunk”/],
  ['body.split_info', 'body.chunk.length', /^Line 16: .*Did you mean “body.chunk”/],
  ['body.split_info', 'body.init.header.attributes.key', /^Line 16: .*“body.init.header.attributes.0.key”/],
  ['body.split_info', 'body.init.header.version.minor', /^Line 16: .*mean “body.init.header.version”/],
  ['body.objectID', 'body.objectIDD', /^Line 11: .*Did you mean “body.objectID”/],
  ['"containerID"', '"container"', /^Line 10: .*no such field.*Did you mean “containerID”/],
  ['REGULAR', 'REGULA', /^Line 10: .*REGULA/],
  ['"deny get others"', '{ "operaton": "GET" }', /^Line 6: .*Did you mean “operation”/],
  ['deny get', 'deny fetch', /^Line 6: (?!Line).*fetch/],
  ['eacl-public-read', 'publik', /^Line 5: /],
  ['"container",', '"containr",', /^Line 5: .*Did you mean “container”/],
  ['Service/Put', 'Service/Putt', /^Line 9: .*Did you mean “ObjectService\/Put”/],
  ['text:hi', 'hi there!', /^Line 9: Write bytes as/],
  ['"stranger"', '"strangr"', /^Line 13: .*Did you mean “stranger”/],
  ['"present"', '"presnt"', /^Line 16: .*Did you mean “present”/],
  ['{ "present": false }', '{}', /^Line 16: Nothing is expected/],
  ['"status": 2048', '"status": "2048"', /^Line 12: checks.1.expect.status should be a number/],
  ['"status": 2048', '"status": 2048, "status": 0', /^Line 12: “status” is written again/],
  ['"name": "Allowed",', '', /^Line 14: checks.2.name is missing/],
  ['} } } }\n  ]', '} } } },\n  ]', /^Line 16, column \d+: Nothing follows this comma/],
  ['"Denied"', '“Denied”', /^Line 12, column \d+: It has curly quotes/],
])('%j written as %j is refused with its line and cause', (right, wrong, cause) => {
  const text = GOOD.replace(right, wrong);
  expect(() => readCollection(text)).toThrow(cause);
  expect(() => readCollection(Buffer.from(`\ufeff${text.replaceAll('\n', '\r\n')}`, 'utf16le'))).toThrow(
    cause,
  );
});

test('several mistakes are listed, and blank lines above the text count', () => {
  const text = `\n\n${GOOD.replace('objectID', 'objectIDD').replace('deny', 'forbid')}`;
  expect(() => readCollection(text)).toThrow(/^Line 8: .*\nLine 13: .*$/);
});

test('an earlier release’s file opens whole, fails the one check, and can be exported and opened again', async () => {
  const said = [];
  const text = GOOD.replace('"version": 3', '"version": 2').replace('split_info', 'chunkk');
  const collection = readCollection(text, (mistakes) => said.push(...mistakes));
  const cause = 'object.GetResponse has no field “body.chunkk”. Did you mean “body.chunk”?';
  expect(said).toEqual([`Line 16: ${cause}`]);
  expect(await run(collection)).toEqual([true, true, true, cause]);
  expect(readCollection(writeCollection(collection)).checks).toEqual(JSON.parse(text).checks);
  await expect(withCheck(collection, collection.checks[2], { known: {} })).rejects.toThrow(cause);
});
