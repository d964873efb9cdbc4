import { statedType } from '../../files/kinds.ts';
import { isFolderPath, nameOf, parentOf, storedPath } from '../../files/paths.ts';
import type { Change, Plan, Planning } from '../../files/planning/plan.ts';
import { uploadChange } from '../../files/planning/upload.ts';
import { usualType } from '../../files/renamed-type.ts';
import { SNIFFED_BYTES, sniffType } from '../../files/sniff.ts';
import { TakenError } from '../../files/steps/errors.ts';
import { isExpiry, isManagedKey } from '../../files/steps/version-attributes.ts';
import { InputError } from '../../lib/input.ts';
import type { NeoFSClient } from '../../neofs/client/client.ts';
import { MISSING, unlessStatus } from '../../neofs/errors.ts';
import { type Attribute, attributeValue, withDefaults } from '../../neofs/messages/attributes.ts';
import { headObject } from '../../neofs/objects/head.ts';
import * as Status from '../../neofs/status/names.ts';
import * as is from '../arguments.ts';
import { warn } from '../warnings.ts';
import { currentAt, FileExistsError, FileNotFoundError, newPath } from './paths.ts';
import {
  type ChangeOptions,
  type ChangeResult,
  checkedChange,
  type IfExists,
  ifExists,
  runChange,
} from './run-change.ts';
import { inTurn } from './turns.ts';

const TYPE_KEY = 'Content-Type';

/** A file to store. */
export interface NewFile {
  containerId: string;
  /** Like `/docs/a.txt`. Folders need not exist first. */
  path: string;
  content: is.Content;
  /** By default the content's own type, then that of the version that it replaces, then the usual one for the name. */
  contentType?: string;
  /** Added to the usual ones, and to those of the version that it replaces. `null` drops one of the latter. */
  attributes?: is.Attributes | Readonly<Record<string, string | null>>;
  /** `replace` by default. */
  ifExists?: IfExists;
}

/** A file that is stored. */
export interface PutFileResult extends ChangeResult {
  containerId: string;
  /** Differs from the path that was asked for after `keep both`. */
  path: string;
  /** The version that is now current, unless `warnings` says otherwise. */
  objectId: string;
}

interface CheckedFile extends Omit<NewFile, 'content' | 'attributes'> {
  content: Blob & { lastModified?: number };
  attributes?: { key: string; value: string | null }[];
}

const textOrNull: is.Rule = (value, name) => (value === null ? value : is.text(value, name));

function attributesFor({ path, content, contentType, attributes = [] }: CheckedFile): {
  attributes: Attribute[];
  drop: string[];
} {
  const dropped = attributes.filter(({ value }) => value === null);
  const type =
    contentType ||
    (statedType(content.type) && content.type) ||
    (dropped.some(({ key }) => key === TYPE_KEY) && usualType(nameOf(path)));
  return {
    attributes: withDefaults(
      attributes.filter((each): each is Attribute => each.value !== null),
      type ? [{ key: TYPE_KEY, value: type }] : [],
    ),
    drop: dropped
      .filter((each) => isExpiry(each) || !(isManagedKey(each.key) || each.key === TYPE_KEY))
      .map(({ key }) => key),
  };
}

/** The format of a picture, where its first bytes leave no doubt. */
async function pictureType(content: Blob): Promise<string | undefined> {
  const start = new Uint8Array(await content.slice(0, SNIFFED_BYTES).arrayBuffer());
  if (/^\s*(<[?!][^>]*>\s*)*<svg[\s>]/.test(new TextDecoder().decode(start))) return 'image/svg+xml';
  return /^image\/.*/.exec(sniffType(start))?.[0];
}

function changeFor(client: NeoFSClient, given: CheckedFile, warnings: string[]): Change {
  const { containerId, path, content } = given;
  const name = nameOf(path);
  const { attributes, drop } = attributesFor(given);
  const file = new File([content], name, { lastModified: content.lastModified });
  const change = uploadChange({
    containerId,
    folder: parentOf(path),
    files: [{ file, relativePath: name }],
    attributes,
    drop,
  });

  async function plan(planning: Planning): Promise<Plan> {
    const planned = await change.plan(planning);
    const step = planned.steps.find((each) => each.kind === 'upload');
    // Two programs that each wrote again to get above the other might never stop.
    if (step && given.ifExists === 'replace') Object.assign(step, { replaces: true, yields: true });
    const objectId = step?.covers ?? planned.unchanged[0]?.objectId;
    if (!objectId) return planned;
    const reading = planning.attempt((signal) => headObject(client, { containerId, objectId }, { signal }));
    const old = (await unlessStatus(reading, Status.ACCESS_DENIED, ...MISSING))?.header.attributes ?? [];

    const picture = attributeValue(old, TYPE_KEY)?.startsWith('image/') && (await pictureType(content));
    if (step && picture) step.attributes = withDefaults(step.attributes, [{ key: TYPE_KEY, value: picture }]);
    const expiry = old.find(isExpiry);
    if (expiry && !given.attributes?.some(isExpiry))
      warnings.push(
        warn(
          'expires',
          `putFile: “${storedPath(path)}” still expires after epoch ${expiry.value}. To keep it, set attributes.${expiry.key} to null.`,
        ),
      );
    return planned;
  }
  return { ...change, plan };
}

async function store(
  client: NeoFSClient,
  given: CheckedFile,
  options?: ChangeOptions,
): Promise<PutFileResult> {
  const { containerId, path } = given;
  const cautions: string[] = [];
  const change = changeFor(client, given, cautions);
  const { plan, record, warnings } = await runChange('putFile', client, change, given.ifExists, options);
  const [unchanged] = plan?.unchanged ?? [];
  const objectId =
    unchanged?.objectId ??
    record?.progress.get(0)?.stored?.objectId ??
    (await currentAt('putFile', client, { containerId, path }, options))?.objectId;
  if (!objectId) throw new FileNotFoundError(`putFile: “${storedPath(path)}” was removed meanwhile.`);
  return {
    containerId,
    path: storedPath(unchanged?.path ?? plan?.steps[0]?.path ?? path),
    objectId,
    warnings: [...cautions, ...warnings],
  };
}

/**
 * Stores a file of any size at a path, and makes it the current version there. Older versions stay. Nothing is
 * written if the same bytes, type and attributes are there already. Calls to one path run in the order that they were made.
 *
 * @example
 * await putFile(client, { containerId, path: '/docs/a.txt', content: 'Hello' });
 */
export async function putFile(
  client: NeoFSClient,
  file: NewFile,
  options?: ChangeOptions,
): Promise<PutFileResult> {
  const { given, settings, cautions } = checkedChange(
    'putFile',
    [client, file as CheckedFile, options],
    is.shape({
      containerId: is.id,
      path: newPath,
      content: is.content,
      contentType: is.optional(is.text),
      attributes: is.optional(is.attributesOf(textOrNull)),
      ifExists,
    }),
  );
  const { containerId, path, ifExists: choice = 'replace' } = given;
  if (!path || isFolderPath(path)) throw new InputError('putFile: file.path must end in the file’s name.');
  const attempt = (): Promise<PutFileResult> => store(client, { ...given, ifExists: choice }, settings);
  const result = await inTurn(containerId, [path], settings?.signal, () =>
    attempt().catch((error: unknown) => {
      // A second plan sees the file that has turned up, and deals with it as the caller chose.
      if (error instanceof FileExistsError && error.cause instanceof TakenError && choice !== 'fail')
        return attempt();
      throw error;
    }),
  );
  return { ...result, warnings: [...cautions, ...result.warnings] };
}
