import { type ReactNode, useMemo, useState } from 'react';
import { createStore } from '../../lib/store.ts';
import { FINAL_BIT, hasBit } from '../../neofs/acl/basic.ts';
import { sameRules } from '../../neofs/acl/rules.ts';
import type { EACLRecord } from '../../neofs/gen/acl/types_pb.ts';
import { useAccessRules } from '../../shared/container/access-rules.ts';
import { useContainer } from '../../shared/container/open-container.tsx';
import { ErrorCard } from '../../shared/errors/error-card.tsx';
import { useStore } from '../../shared/shell/use-store.ts';
import { AclExplorer } from '../../shared/views/acl-explorer.tsx';
import { Slot } from '../../shared/views/slots.tsx';
import { Button } from '../../ui/button.tsx';
import { Notice } from '../../ui/notice.tsx';
import { Page, Section } from '../../ui/page.tsx';
import { Skeleton } from '../../ui/progress.tsx';
import { RuleEditor } from './rules/rule-editor.tsx';
import { SaveDialog } from './rules/save-dialog.tsx';
import { CanThey } from './trace/can-they.tsx';

const NO_RULES: EACLRecord[] = [];

/** Unsaved edits by container. They survive a visit to another page. */
const drafts = createStore<
  Record<string, { base: readonly EACLRecord[]; records: EACLRecord[] } | undefined>
>({});

function Access({ stored }: { stored: readonly EACLRecord[] }): ReactNode {
  const { containerId, info, client } = useContainer();
  const { owner } = info;
  const { basicAcl } = info.container;
  const { capabilities } = client;
  const mine = owner === client.account;
  const kept = useStore(drafts)[containerId];
  const draft = mine ? kept : undefined;
  const [saving, setSaving] = useState(false);
  const records = draft?.records ?? stored;
  const setup = useMemo(
    () => ({ basicAcl, owner, records, capabilities, rangeHash: capabilities.rangeHash }),
    [basicAcl, owner, records, capabilities],
  );
  const edit = (next?: EACLRecord[]): void =>
    drafts.update((all) => ({
      ...all,
      [containerId]:
        next && !sameRules(next, stored) ? { base: draft?.base ?? stored, records: next } : undefined,
    }));

  return (
    <>
      <AclExplorer
        setup={setup}
        stored={{ mine, links: capabilities.eacl, unsavedRules: draft !== undefined }}
      />
      <Section title="Access rules" description="The first rule that matches decides.">
        {!capabilities.eacl ? (
          <Notice>This network has no such rules: its access policy engine (APE) takes their place.</Notice>
        ) : hasBit(basicAcl, FINAL_BIT) ? (
          <Notice title="This container is final">
            It can have no rules or links. To share files, copy them to a new container that is “Private but
            shareable”.
          </Notice>
        ) : (
          <RuleEditor containerId={containerId} setup={setup} onChange={mine ? edit : undefined} />
        )}
        {draft && (
          <Notice
            className="sticky bottom-2 shadow-pop"
            actions={
              <>
                <Button onClick={() => edit()}>Discard</Button>
                <Button variant="primary" onClick={() => setSaving(true)}>
                  Review and save
                </Button>
              </>
            }
          >
            These changes are not saved yet.
          </Notice>
        )}
        {saving && draft && (
          <SaveDialog
            setup={setup}
            base={draft.base}
            onSaved={() => {
              setSaving(false);
              edit();
            }}
            onClose={() => setSaving(false)}
          />
        )}
      </Section>
      <Slot name="access.section" />
      <CanThey records={stored} />
    </>
  );
}

export default function AccessPage(): ReactNode {
  const { info, client } = useContainer();
  const { data, error, refetch } = useAccessRules(info);
  if (client.capabilities.ape && info.container.basicAcl === 0)
    return (
      <Page>
        <Notice title="Decided by APE">
          The basic ACL is zero, which on this network leaves access to the policy engine.
        </Notice>
      </Page>
    );
  return (
    <Page>
      <ErrorCard error={error} onRetry={() => void refetch()} />
      {data === undefined && !error && <Skeleton lines={6} />}
      {data !== undefined && <Access stored={data?.records ?? NO_RULES} />}
    </Page>
  );
}
