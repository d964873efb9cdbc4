import { compareUtf8, digestSha256, equalBytes } from '../../lib/bytes.ts';
import { chunkReader } from '../../lib/chunk-reader.ts';
import { InputError } from '../../lib/input.ts';
import { createPacer } from '../../lib/pacer.ts';
import type { NeoFSClient } from '../../neofs/client/client.ts';
import { MISSING, unlessStatus, VerificationError } from '../../neofs/errors.ts';
import type { Header } from '../../neofs/gen/object/types_pb.ts';
import { soundnessOf } from '../../neofs/lifecycle/soundness.ts';
import {
  type Attribute,
  attributeValue,
  checkAttributes,
  systemValue,
} from '../../neofs/messages/attributes.ts';
import { recentNetworkInfo } from '../../neofs/network/info.ts';
import { checkExpiry } from '../../neofs/objects/form.ts';
import { headObject } from '../../neofs/objects/head.ts';
import { wholeCheck } from '../../neofs/objects/payload-check.ts';
import { SMALL_PAYLOAD_BYTES } from '../../neofs/objects/send-payload.ts';
import * as Status from '../../neofs/status/names.ts';
import { isInPieces, lastEpochOfObject, type ListedObject } from '../entries.ts';
import type { UploadStep } from '../jobs/job.ts';
import { foldersTo, isFolderPath } from '../paths.ts';
import { type PickedFile, sizesOf } from '../picked-file.ts';
import { type OpenedContainer, requireClosed } from '../steps/opened-container.ts';
import { isExpiry } from '../steps/version-attributes.ts';
import { type ClashOptions, type Expiring, resolveClashes, resolveReappearing } from './clashes.ts';
import { type Change, emptyPlan, type Plan, type Planning, subjectOf } from './plan.ts';

export interface UploadRequest
  extends Pick<ClashOptions, 'choice' | 'blind' | 'mirrored'>, Pick<UploadStep, 'drop' | 'yields'> {
  containerId: string;
  /** A tree path that ends in a slash, or is empty. */
  folder: string;
  files: readonly PickedFile[];
  /** Added to each file. An expiry is one of them. */
  attributes?: readonly Attribute[];
}

async function hasPayload(
  client: NeoFSClient,
  header: Header,
  file: Blob,
  signal?: AbortSignal,
): Promise<boolean> {
  if (file.size <= SMALL_PAYLOAD_BYTES)
    return equalBytes(
      await digestSha256(new Uint8Array(await file.arrayBuffer())),
      header.payloadHash?.sum ?? new Uint8Array(),
    );
  const check = await wholeCheck(header, client.options.coders);
  const read = chunkReader(file.stream());
  const pace = createPacer();
  try {
    for (let chunk = await read(); chunk; chunk = await read()) {
      signal?.throwIfAborted();
      await check.update(chunk);
      await pace();
    }
    await check.finish();
    return true;
  } catch (error) {
    if (error instanceof VerificationError) return false;
    throw error;
  }
}

/** Judged by the verified header, since a search result is only the node's word. */
async function isStoredAlready(
  { client, id: containerId }: OpenedContainer,
  current: ListedObject,
  file: Blob,
  { attributes = [], drop = [] }: UploadRequest,
  signal?: AbortSignal,
): Promise<boolean | 'unreadable'> {
  const { objectId, size, encrypted } = current;
  if (size !== BigInt(file.size) || encrypted) return false;
  const asking = headObject(client, { containerId, objectId }, { signal });
  const head = await unlessStatus(asking, Status.ACCESS_DENIED, ...MISSING);
  if (!head || attributes.some(({ key, value }) => attributeValue(head.header.attributes, key) !== value))
    return false;
  if (drop.some((key) => attributeValue(head.header.attributes, key) !== undefined)) return false;
  if (!(await hasPayload(client, head.header, file, signal))) return false;
  if (!isInPieces(current)) return true;
  return (await soundnessOf(client, { containerId, objectId }, { signal })) === 'sound' || 'unreadable';
}

async function planUpload(planning: Planning, request: UploadRequest): Promise<Plan> {
  const { containerId, folder, files, attributes = [] } = request;
  checkAttributes(attributes);
  if (attributes.some(({ key }) => key === 'FilePath' || key === 'FileName'))
    throw new InputError('FilePath and FileName come from each file’s own name.');
  const plan = emptyPlan();
  const target = await planning.open(containerId);
  const [sizes] = await Promise.all([sizesOf(files), planning.attempt(() => requireClosed(target))]);
  const chosenExpiry = systemValue(attributes, 'EXPIRATION_EPOCH');
  if (chosenExpiry !== undefined)
    checkExpiry(attributes, (await planning.attempt(() => recentNetworkInfo(target.client))).epoch);

  const arrivals = files.map(({ file, relativePath }, index) => ({
    file,
    relativePath,
    path: folder + relativePath,
    size: sizes[index] ?? 0,
    modified: file.lastModified,
    isSameAs: async (current: ListedObject) =>
      isFolderPath(relativePath) ||
      planning.attempt((signal) => isStoredAlready(target, current, file, request, signal)),
  }));
  const { placed, blind } = await resolveClashes(planning, plan, target, arrivals, request);

  const expiring: Expiring[] = [];
  // In the node's order, steps that run side by side find their paths on one page of a search.
  for (const { arrival, path, replaces } of placed.toSorted((a, b) => compareUtf8(a.path, b.path))) {
    const { file, relativePath, size, modified } = arrival;
    const covers = replaces?.live[0].objectId;
    const step: UploadStep = {
      kind: 'upload',
      containerId,
      path,
      relativePath,
      size,
      modified,
      attributes: [...attributes],
      covers,
      replaces: replaces !== undefined || request.choice === 'replace' || isFolderPath(path),
      blind,
      yields: request.yields,
      drop: request.drop,
    };
    plan.files.set(plan.steps.length, { file });
    plan.steps.push(step);
    if (!replaces || request.drop?.some((key) => isExpiry({ key }))) continue;
    const lastEpoch = chosenExpiry === undefined ? lastEpochOfObject(replaces.live[0]) : BigInt(chosenExpiry);
    expiring.push({ path, lastEpoch, under: replaces.live, onDelete: (ids) => (step.thenDelete = ids) });
  }
  await resolveReappearing(planning, expiring);
  return plan;
}

/** Stores files in a folder. One that is there already, with the same bytes and attributes, is left out. */
export function uploadChange(request: UploadRequest): Change {
  const tops = request.files.map(
    ({ relativePath }) => foldersTo(relativePath)[0]?.slice(0, -1) ?? relativePath,
  );
  return {
    action: 'upload',
    subject: subjectOf([...new Set(tops)]),
    plan: (planning) => planUpload(planning, request),
  };
}
