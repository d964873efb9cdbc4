import { randomBytes } from 'node:crypto';
import { readFileSync, writeFileSync } from 'node:fs';
import { control } from '../server/testing/controls.ts';
import { newUser } from '../src/neofs/testing/user.ts';
import { startApp } from './support/app.ts';
import { cliAs, hasCli } from './support/cli.ts';
import { expect, test } from './support/fixtures.ts';

test.skip(!hasCli, 'neofs-cli is not on PATH');

const idIn = (printed: string, label: string) => new RegExp(`${label}: (\\w{43,44})`).exec(printed)![1]!;

test('unchanged neofs-cli works against the sandbox', async ({}, info) => {
  const app = await startApp(['--sandbox-empty']);
  try {
    await control(app, 'settings', { maxObjectSize: 100_000 });
    const [owner, friend] = [await newUser(app.endpoints), await newUser(app.endpoints)];
    const cli = await cliAs(owner.privateKey, app.grpc, info.outputPath('owner'));
    const asFriend = await cliAs(friend.privateKey, app.grpc, info.outputPath('friend'));
    const [file, copy, table, token] = ['file', 'copy', 'table.json', 'token'].map((name) =>
      info.outputPath(name),
    );
    const content = randomBytes(250_000);
    writeFileSync(file, content);

    expect(await cli('netmap', 'netinfo')).toContain('Maximum object size: 100000');
    const created = await cli(
      'container',
      'create',
      '--policy',
      'REP 2',
      '--basic-acl',
      'eacl-public-read',
      '--await',
    );
    const cid = ['--cid', idIn(created, 'container ID')];
    expect(await cli('container', 'list')).toContain(cid[1]);

    const put = (...flags: string[]) =>
      cli('object', 'put', ...cid, '--file', file, '--no-progress', ...flags);
    const oid = ['--oid', idIn(await put('--attributes', 'Tag=one'), 'OID')];
    await cli('object', 'get', ...cid, ...oid, '--file', copy, '--no-progress');
    expect(readFileSync(copy).equals(content)).toBe(true);
    expect(await cli('object', 'head', ...cid, ...oid)).toContain('Size: 250000');
    await cli('object', 'range', ...cid, ...oid, '--range', '99990:20', '--file', copy);
    expect(readFileSync(copy)).toEqual(content.subarray(99_990, 100_010));
    expect(await cli('object', 'search', ...cid, '--filters', 'Tag EQ one')).toContain(oid[1]);

    await cli('acl', 'extended', 'create', ...cid, '-r', 'deny head others', '--out', table);
    await cli('container', 'set-eacl', ...cid, '--table', table, '--await');
    const head = (...flags: string[]) => asFriend('object', 'head', ...cid, ...oid, ...flags);
    await expect(head()).rejects.toThrow('code = 2048');

    await cli('acl', 'extended', 'create', ...cid, '-r', 'allow head others', '--out', table);
    await cli(
      'bearer',
      'create',
      '--eacl',
      table,
      '-i',
      '1',
      '-n',
      '1',
      '-x',
      '999',
      '--owner',
      friend.address,
      '--out',
      token,
    );
    await cli('util', 'sign', 'bearer-token', '--from', token, '--to', token);
    expect(await head('--bearer', token)).toContain('Size: 250000');

    const grant = [
      'session',
      'create-v2',
      '--subject',
      friend.address,
      '--context',
      `${cid[1]}:HEAD`,
      '--out',
      token,
    ];
    await cli(...grant, '--lifetime', '600');
    // neofs-cli uses a v2 token only with its issuer's wallet, so the holder delegates it to themself.
    await asFriend(...grant, '--lifetime', '300', '--origin', token);
    await expect.poll(() => head('--session', token).catch(String)).toContain('Size: 250000');

    await cli('object', 'lock', ...cid, ...oid, '--lifetime', '1', '-r', app.grpc);
    await expect(cli('object', 'delete', ...cid, ...oid)).rejects.toThrow('code = 2050');
    await control(app, 'epoch', { count: 2 });
    await cli('object', 'delete', ...cid, ...oid);
    await expect(cli('object', 'head', ...cid, ...oid)).rejects.toThrow('code = 2052');
  } finally {
    await app.close();
  }
});
