import { FileUp, FolderOpen } from 'lucide-react';
import { type ReactNode, useState } from 'react';
import { InputError } from '../../lib/input.ts';
import { getContainer } from '../../neofs/containers/read.ts';
import { ContainerSchema } from '../../neofs/gen/container/types_pb.ts';
import { HeaderSchema } from '../../neofs/gen/object/types_pb.ts';
import { ObjectIDSchema } from '../../neofs/gen/refs/types_pb.ts';
import { attributeValue } from '../../neofs/messages/attributes.ts';
import { stable } from '../../neofs/messages/encoding.ts';
import { headObject } from '../../neofs/objects/head.ts';
import { objectSignedBytes } from '../../neofs/objects/verify.ts';
import { refreshMyContainers } from '../../shared/container/container-lists.ts';
import { refreshContents } from '../../shared/container/open-container.tsx';
import { useClient } from '../../shared/network/client.ts';
import { LinkButton } from '../../ui/button.tsx';
import { CopyId } from '../../ui/copy.tsx';
import { FileButton } from '../../ui/file-button.tsx';
import { formatSize } from '../../ui/format.ts';
import { Facts } from '../../ui/page.tsx';
import { useProgress, useResult } from './progress.ts';
import { createPrivateContainer, uploadFile } from './script.ts';
import { PendingResult, RunButton, StepView } from './step-view.tsx';

/** The last step reads the file into memory. */
const MAX_FILE_BYTES = 16 * 1024 * 1024;

const ownerRow = (owner: string): [string, ReactNode] => [
  'Owner',
  <>
    <CopyId full value={owner} what="owner" /> (the wallet)
  </>,
];

export function CreateStep(): ReactNode {
  const client = useClient();
  const { made, add } = useProgress();
  const query = useResult('container', made.containerId, (id) => getContainer(client, id));
  const info = query.data;

  async function create(): Promise<void> {
    add({ containerId: await createPrivateContainer(client).finally(() => void refreshMyContainers()) });
  }

  return (
    <StepView
      story="A container is where files live. It says how many copies are kept and who may read them. This one is closed to everyone but its owner, and is recorded on the network’s chain, which takes a few seconds."
      code="createPrivateContainer"
      signed={
        info && [
          {
            title: 'Container',
            note: 'Signed by the page’s key, and sent with the wallet’s token. The SHA-256 of these bytes is the container’s ID.',
            schema: ContainerSchema,
            bytes: stable(ContainerSchema, info.container),
          },
        ]
      }
    >
      {info ? (
        <Facts
          rows={[['Container', <CopyId full value={info.id} what="container ID" />], ownerRow(info.owner)]}
        />
      ) : made.containerId ? (
        <PendingResult query={query} />
      ) : (
        <RunButton run={create}>Create a container</RunButton>
      )}
    </StepView>
  );
}

export function UploadStep(): ReactNode {
  const client = useClient();
  const { made, add } = useProgress();
  const [file, setFile] = useState(() => new File(['Hello from a dApp.\n'], 'hello.txt'));
  const { containerId = '' } = made;
  const query = useResult('file', made.file?.objectId, (objectId) =>
    headObject(client, { containerId, objectId }),
  );
  const object = query.data;

  async function upload(): Promise<void> {
    if (file.size > MAX_FILE_BYTES)
      throw new InputError(
        `The tour takes a file of up to ${formatSize(MAX_FILE_BYTES)}. Upload larger ones on the container’s page.`,
      );
    const objectId = await uploadFile(client, containerId, file);
    void refreshContents(containerId);
    add({ file: { objectId, path: file.name } });
  }

  return (
    <StepView
      story="The browser hashes the file, writes a header around the hash and signs it. No server in between could change a byte unnoticed. The file belongs to the wallet’s address, though the page’s key signs it."
      code="uploadFile"
      signed={
        object && [
          {
            title: 'Object ID',
            note: 'Signed by the page’s key. It is the SHA-256 of the header.',
            schema: ObjectIDSchema,
            bytes: objectSignedBytes(object.objectId),
          },
          {
            title: 'Header',
            note: 'It holds the owner, the file’s hash and the powerless token.',
            schema: HeaderSchema,
            bytes: object.headerBytes,
          },
        ]
      }
    >
      {object ? (
        <>
          <Facts
            rows={[
              ['File', <bdi>{attributeValue(object.header.attributes, 'FileName')}</bdi>],
              ['Object', <CopyId full value={object.objectId} what="object ID" />],
              ownerRow(object.owner),
            ]}
          />
          <LinkButton href={`/c/${object.containerId}`} icon={FolderOpen}>
            See it in the container
          </LinkButton>
        </>
      ) : made.file ? (
        <PendingResult query={query} />
      ) : (
        <>
          <div className="flex flex-wrap items-center gap-3">
            <p className="min-w-0 wrap-anywhere">
              <bdi className="font-medium">{file.name}</bdi> · {formatSize(file.size)}
            </p>
            <FileButton size="sm" icon={FileUp} onFiles={([chosen = file]) => setFile(chosen)}>
              Choose another file
            </FileButton>
          </div>
          <RunButton run={upload}>Upload the file</RunButton>
        </>
      )}
    </StepView>
  );
}
