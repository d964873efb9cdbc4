import { createServer } from 'node:http';
import { expect, test } from 'vitest';
import { listen, LOOPBACK } from '../../server/net/listen.ts';
import { readConfig } from './config.ts';

test.each([
  ['{\n  "endpoints": ["a"],\n}', /Line 2, column 21: Nothing follows this comma/],
  ['{\n  "version": 1,\n  "endpoints": "a"\n}', /Line 3: config.endpoints must be an array/],
  ['<!doctype html>', /Is this the address of NeoFS Explorer/],
])('a config.json of %j is refused with its cause', async (text, cause) => {
  const server = createServer((_, response) => response.end(text));
  const reading = readConfig(`http://${LOOPBACK}:${await listen(server, 0)}`);
  await expect(reading.finally(() => server.close().closeAllConnections())).rejects.toThrow(cause);
});
