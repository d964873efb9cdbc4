import { Pencil, Plus, Trash2 } from 'lucide-react';
import { type ReactNode, useState } from 'react';
import { ConfirmDialog } from '../../shared/errors/confirm-dialog.tsx';
import {
  activeProfile,
  DEFAULT_PROFILE_ID,
  type Profile,
  profilesOf,
  settingsStore,
} from '../../shared/network/profiles.ts';
import { getConfig } from '../../shared/shell/config.ts';
import { useStore } from '../../shared/shell/use-store.ts';
import { Button, IconButton } from '../../ui/button.tsx';
import { Checkbox } from '../../ui/field.tsx';
import { Section } from '../../ui/page.tsx';
import { activateProfile, removeProfile } from './edit-profiles.ts';
import { ProfileDialog } from './profile-dialog.tsx';

const endpointsInBrief = ({ endpoints: [first = 'No endpoint', ...rest] }: Profile): string =>
  rest.length > 0 ? `${first} and ${rest.length} more` : first;

/** In the default profile, only the fields that `config.json` does not set can be edited. */
function isEditable({ id }: Profile): boolean {
  const { chain, sandbox, depositContract } = getConfig();
  return id !== DEFAULT_PROFILE_ID || !chain || !(sandbox ?? depositContract);
}

export function ProfileList(): ReactNode {
  const settings = useStore(settingsStore);
  const [editing, setEditing] = useState<{ profile?: Profile }>();
  const [removing, setRemoving] = useState<Profile>();
  return (
    <Section
      title="Profiles"
      description="A profile is one network. Sessions, pins and caches are kept apart for each network."
      actions={
        <Button icon={Plus} onClick={() => setEditing({})}>
          New profile
        </Button>
      }
    >
      <div role="radiogroup" aria-label="Profile in use" className="card divide-y overflow-hidden">
        {profilesOf(settings).map((profile) => (
          <div key={profile.id} className="flex items-center gap-1 pr-2 has-checked:bg-accent-soft">
            <Checkbox
              type="radio"
              name="profile"
              label={<span className="font-medium">{profile.name}</span>}
              hint={endpointsInBrief(profile)}
              checked={profile.id === activeProfile(settings).id}
              onChange={() => activateProfile(profile.id)}
              className="min-w-0 flex-1 px-3 py-2 wrap-anywhere"
            />
            {isEditable(profile) && (
              <IconButton
                label={`Edit ${profile.name}`}
                icon={Pencil}
                onClick={() => setEditing({ profile })}
              />
            )}
            {profile.id !== DEFAULT_PROFILE_ID && (
              <IconButton
                label={`Remove ${profile.name}`}
                icon={Trash2}
                onClick={() => setRemoving(profile)}
              />
            )}
          </div>
        ))}
      </div>
      {editing && <ProfileDialog {...editing} onClose={() => setEditing(undefined)} />}
      {removing && (
        <ConfirmDialog
          danger
          title={`Remove ${removing.name}?`}
          action="Remove"
          onConfirm={() => removeProfile(removing.id)}
          onClose={() => setRemoving(undefined)}
        >
          <p>Its addresses are forgotten. Your keys, and everything stored on that network, stay.</p>
        </ConfirmDialog>
      )}
    </Section>
  );
}
