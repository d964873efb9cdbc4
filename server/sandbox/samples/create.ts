import { create } from '@bufbuild/protobuf';
import { fileAttributes } from '../../../src/files/attributes.ts';
import { tryOrUndefined } from '../../../src/lib/input.ts';
import type { NeoFSClient } from '../../../src/neofs/client/client.ts';
import { createContainer } from '../../../src/neofs/containers/write.ts';
import { createSigner } from '../../../src/neofs/crypto/keys.ts';
import { PlacementPolicySchema } from '../../../src/neofs/gen/netmap/types_pb.ts';
import { lockObject } from '../../../src/neofs/lifecycle/remove.ts';
import { systemKey, unixNow } from '../../../src/neofs/messages/attributes.ts';
import { uploadObject } from '../../../src/neofs/objects/upload.ts';
import { parsePolicy } from '../../../src/neofs/policy/parse.ts';
import { qualifyingNodes } from '../../../src/neofs/policy/placement.ts';
import { localClient } from '../calls/local-client.ts';
import { removeContainer } from '../containers/contract.ts';
import { answering } from '../grpc/dispatch.ts';
import { nodesAt } from '../network/map.ts';
import { EPOCH_SECONDS } from '../state/network-table.ts';
import type { SandboxNode } from '../state/node.ts';
import { type Sample, samples } from './contents.ts';

const DAY_SECONDS = 86_400;

async function createSample(client: NeoFSClient, epoch: bigint, sample: Sample): Promise<string> {
  const { capabilities } = client;
  const after = (days: number): bigint => epoch + BigInt((days * DAY_SECONDS) / EPOCH_SECONDS);
  const containerId = await createContainer(client, {
    ...sample,
    records: capabilities.eacl ? sample.records : undefined,
    attributes: [
      { key: 'Name', value: sample.label },
      { key: systemKey(capabilities, 'NAME'), value: sample.name },
      { key: systemKey(capabilities, 'ZONE'), value: 'container' },
    ],
  });
  const uploads = sample.files.map(
    async ({ path, content, attributes, partSize, lockedDays, expiresInDays }, index) => {
      const custom = Object.entries({
        ...attributes,
        Timestamp: String(unixNow() - index * 3.25 * DAY_SECONDS),
        ...(expiresInDays && { [systemKey(capabilities, 'EXPIRATION_EPOCH')]: String(after(expiresInDays)) }),
      }).map(([key, value]) => ({ key, value }));
      const upload = {
        containerId,
        payload: new Blob([content]),
        attributes: fileAttributes(client, path, { custom }),
      };
      const { objectId } = await uploadObject(client, upload, { partSize });
      if (lockedDays) await lockObject(client, { containerId, objectId }, after(lockedDays));
    },
  );
  await Promise.all(uploads);
  return containerId;
}

/** A policy that needs more nodes than there are gives way to a copy on each. */
function fitted(sample: Sample, node: SandboxNode): Sample {
  const netmap = nodesAt(node);
  const fits = tryOrUndefined(() => qualifyingNodes(create(PlacementPolicySchema, sample.policy), netmap));
  return fits ? sample : { ...sample, policy: parsePolicy(`REP ${netmap.length}`) };
}

/** Creates the sample containers in a new sandbox. Those from an interrupted start are removed and made again. */
export async function createSamples(node: SandboxNode): Promise<void> {
  const { network, containers } = node;
  const begun = network.record.samples;
  if (begun?.ids) return;
  const signer = await createSigner();
  const owner = signer.address;
  await node.commit(() => {
    network.update({ samples: { owner } });
    return begun && containers.ownedBy(begun.owner).flatMap((id) => removeContainer(node, id, begun.owner));
  });
  const client = localClient(answering(node), node.profile, { signer });
  const ids = await Promise.all(
    samples().map((sample) => createSample(client, network.epoch, fitted(sample, node))),
  );
  await node.commit(() => network.update({ samples: { owner, ids } }));
}
