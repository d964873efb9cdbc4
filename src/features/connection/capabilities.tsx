import type { ReactNode } from 'react';
import { FEATURE_NAMES, featureLabel, LATEST_VERSION } from '../../neofs/capabilities.ts';
import type { NodeProbe } from '../../neofs/network/connect.ts';
import { withOverrides } from '../../shared/network/overrides.ts';
import type { Overrides, Profile } from '../../shared/network/profiles.ts';
import { Checkbox, Field, Select } from '../../ui/field.tsx';
import { Badge, Notice } from '../../ui/notice.tsx';
import { Section } from '../../ui/page.tsx';
import { changeProfile } from './edit-profiles.ts';

const OLDEST_MINOR = 14;

/** The options of "Treat the node as", by label. */
const KINDS: Record<string, Overrides> = {
  'What it reports': {},
  ...Object.fromEntries(
    Array.from({ length: LATEST_VERSION.minor - OLDEST_MINOR + 1 }, (_, age) => {
      const minor = LATEST_VERSION.minor - age;
      return [`NeoFS, API 2.${minor}`, { flavour: 'neofs', minor }];
    }),
  ),
  FrostFS: { flavour: 'frostfs' },
  'FrostFS with NeoFS’s service names': { flavour: 'frostfs-early' },
};

/** `probe` is unset while no node answers. An override may be the cause, so it can still be reset. */
export function Capabilities({ profile, probe }: { profile: Profile; probe?: NodeProbe }): ReactNode {
  const { flavour, minor, features = {} } = profile.overrides ?? {};
  const overridden = flavour !== undefined || Object.keys(features).length > 0;
  const save = (overrides?: Overrides): void => changeProfile(profile.id, { overrides });
  const base = probe && withOverrides(probe, { flavour, minor });
  if (!base && !overridden) return null;
  return (
    <Section
      title="Capabilities"
      description="What the node can do, found when the page connects. Override it for a node that misreports itself, or to try an older way of working."
    >
      {overridden && (
        <Notice tone="warn" action={{ label: 'Reset', onClick: () => save() }}>
          This profile overrides what the node reports. A node refuses a request with a field that it does not
          know.
        </Notice>
      )}
      <Field label="Treat the node as" className="max-w-xs">
        <Select
          value={
            Object.entries(KINDS).find(([, kind]) => kind.flavour === flavour && kind.minor === minor)?.[0]
          }
          onValue={(value) => save(KINDS[value])}
          options={Object.keys(KINDS).map((label) => [label, label])}
        />
      </Field>
      {base && (
        <div className="gap-6 sm:columns-2">
          {FEATURE_NAMES.map((name) => (
            <div key={name} className="flex break-inside-avoid gap-2 py-0.5">
              <Checkbox
                label={featureLabel(name)}
                checked={features[name] ?? base[name]}
                onChange={({ target }) => {
                  const changed = Object.entries({ ...features, [name]: target.checked }).filter(
                    ([key, value]) => key !== name || value !== base[name],
                  );
                  save({ flavour, minor, features: Object.fromEntries(changed) });
                }}
              />
              {name in features && <Badge tone="warn">Overridden</Badge>}
            </div>
          ))}
        </div>
      )}
    </Section>
  );
}
