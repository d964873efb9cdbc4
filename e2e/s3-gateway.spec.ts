import {
  act,
  button,
  choose,
  confirm,
  dialog,
  fileLinks,
  pickFromMenu,
  row,
  saved,
  toast,
  tray,
} from './support/files.ts';
import { expect, signIn, test } from './support/fixtures.ts';
import { boto3, s3Owner } from './support/s3-client.ts';

for (const versioning of [false, true])
  test(`an S3 client and the page see each other’s changes, ${versioning ? 'with' : 'without'} versioning`, async ({
    page,
  }) => {
    test.skip(!s3Owner, 'No S3 gateway is named');
    test.setTimeout(600_000);
    const bucket = `explorer-${crypto.randomUUID().slice(0, 8)}`;
    const s3 = (code: string) => boto3(bucket, code);
    const seenByS3 = () => s3(`result = {key: read(key) for key in keys() if key != 'large'}`);
    const finished = (text: string) => expect(toast(page)).toContainText(text);
    const containerId = await s3(`
s3.create_bucket(Bucket=Bucket)
if ${Number(versioning)}: s3.put_bucket_versioning(Bucket=Bucket, VersioningConfiguration={'Status': 'Enabled'})
s3.put_object(Bucket=Bucket, Key='site/index.html', Body=b'by S3', Metadata={'team': 'QA'})
s3.put_object(Bucket=Bucket, Key='site/a.txt', Body=b'a')
s3.put_object_tagging(Bucket=Bucket, Key='site/index.html', Tagging={'TagSet': [{'Key': 'k', 'Value': 'v'}]})
s3.upload_fileobj(io.BytesIO(b'x' * 20 * 2**20), Bucket, 'large')
result = s3.head_bucket(Bucket=Bucket)['ResponseMetadata']['HTTPHeaders']['x-container-id']`);
    await signIn(page, s3Owner!);
    await page.goto(`/c/${containerId}`);
    await expect(fileLinks(page)).toHaveText(['site', 'large']);
    expect((await saved(page, () => act(page, 'large', 'Download'))).text()).toHaveLength(20 * 2 ** 20);
    await expect(fileLinks(page)).toHaveText(['site', 'large']);
    await act(page, 'large', 'Rename');
    await page.getByLabel('New name').fill('big');
    await confirm(page, 'Rename');
    await finished('Renamed “large”');
    expect(
      await s3(`result = [keys(), len(read('big'))]\ns3.delete_object(Bucket=Bucket, Key='big')`),
    ).toEqual([['big', 'site/a.txt', 'site/index.html'], 20 * 2 ** 20]);

    await page.getByRole('link', { name: 'site', exact: true }).click();
    await choose(page, { 'index.html': 'by the page', 'new.txt': 'new' });
    await confirm(page, 'Replace');
    await expect(tray(page)).toContainText('Uploaded 2 files');
    await act(page, 'a.txt', 'Rename');
    await page.getByLabel('New name').fill('b.txt');
    await confirm(page, 'Rename');
    await finished('Renamed “a.txt”');
    const files = { 'site/b.txt': 'a', 'site/index.html': 'by the page', 'site/new.txt': 'new' };
    expect(await seenByS3()).toEqual(files);
    expect(
      await s3(`result = s3.head_object(Bucket=Bucket, Key='site/index.html')['Metadata']`),
    ).toMatchObject({ team: 'QA' });
    if (versioning)
      expect(
        await s3(
          `result = [each['IsLatest'] for each in s3.list_object_versions(Bucket=Bucket, Prefix='site/index')['Versions']]`,
        ),
      ).toEqual([true, false]);

    await act(page, 'index.html', 'Move to trash');
    await finished('Moved “index.html” to the trash');
    expect(Object.keys(await seenByS3())).toEqual(['site/b.txt', 'site/new.txt']);
    await button(toast(page), 'Undo').click();
    await finished('Restored “index.html”');
    expect(await seenByS3()).toEqual(files);

    await act(page, 'b.txt', 'Attributes and expiry');
    await button(page, 'Add attribute').click();
    await page.getByLabel('Key of attribute 1').fill('colour');
    await page.getByLabel('Value of attribute 1').fill('red');
    await confirm(page, 'Change');
    await finished('Changed “b.txt”');
    await act(page, 'b.txt', 'Copy');
    await confirm(page, 'Copy');
    await finished('Copied “b (2).txt”');
    await act(page, 'new.txt', 'Delete for good');
    await confirm(page, 'Delete for good');
    await finished('Deleted “new.txt”');
    await act(page, 'index.html', 'Details');
    await pickFromMenu(page, 'Actions for version 1', 'Restore');
    await finished('Restored “index.html”');
    expect(await seenByS3()).toEqual({
      'site/b (2).txt': 'a',
      'site/b.txt': 'a',
      'site/index.html': 'by S3',
    });
    expect(await s3(`result = s3.head_object(Bucket=Bucket, Key='site/b.txt')['Metadata']`)).toMatchObject({
      colour: 'red',
    });

    await s3(`
s3.put_object(Bucket=Bucket, Key='site/index.html', Body=b'by S3 again')
s3.copy_object(Bucket=Bucket, Key='site/c.txt', CopySource={'Bucket': Bucket, 'Key': 'site/b.txt'})
s3.delete_object(Bucket=Bucket, Key='site/b.txt')`);
    await page.goto(`/c/${containerId}?path=site`);
    await expect(fileLinks(page)).toHaveText(['b (2).txt', 'c.txt', 'index.html']);
    expect((await saved(page, () => act(page, 'index.html', 'Download'))).text()).toBe('by S3 again');
    // Without versioning, the gateway's own Put has erased the key's history.
    await expect(row(page, 'index.html').getByText('4 versions')).toHaveCount(Number(versioning));
    await page.getByRole('link', { name: 'Trash', exact: true }).click();
    if (!versioning) return expect(page.getByText('The trash is empty')).toBeVisible();
    await button(page, 'Restore b.txt').click();
    await finished('Restored “b.txt”');
    await expect(dialog(page)).toHaveCount(0);
    expect(await seenByS3()).toHaveProperty(['site/b.txt'], 'a');
  });
