export interface ApiVersion {
  major: number;
  minor: number;
}

/** The newest API that this library speaks. */
export const LATEST_VERSION: ApiVersion = { major: 2, minor: 25 };

/** Each feature with the minor API version of the first NeoFS node that has it, and of the last where it was dropped. */
const FEATURES = {
  eacl: { since: 0, label: 'Access rules (eACL)' },
  rangeHash: { since: 0, until: 22, label: 'GetRangeHash' },
  homomorphicHash: { since: 0, until: 22, label: 'Tillich-Zemor hashes in headers' },
  splitV2: { since: 16, label: 'Split v2, with link objects' },
  bearerIssuer: { since: 16, label: 'Issuer field in bearer tokens' },
  numericMatchers: { since: 16, label: 'Numeric matchers' },
  searchV2: { since: 17, label: 'SearchV2, with attributes and pages' },
  associatedObjects: { since: 18, label: 'Tombstones and locks without a payload' },
  epochInSeconds: { since: 18, label: 'Epochs measured in seconds' },
  erasureCoding: { since: 20, label: 'Erasure-coded containers' },
  // API 2.21 has the field, but its nodes leave it out when they check a request's signature.
  sessionV2: { since: 22, label: 'Session tokens v2' },
  containerAttributes: { since: 21, label: 'Changing container attributes' },
  getWithRange: { since: 23, label: 'Get with a range' },
  eaclWithContainer: { since: 24, label: 'Access rules sent with a new container' },
  eaclWithContainerInSession: { since: 25, label: 'The same under a wallet session' },
  eaclComments: { since: 25, label: 'Comments on access rules' },
  extendedRange: { since: 25, label: 'Open-ended ranges' },
  unsignedEcParts: { since: 25, label: 'Unsigned erasure-coded parts' },
  ape: { since: Infinity, label: 'Access policy engine (APE)' },
} satisfies Record<string, { since: number; until?: number; label: string }>;

export type Feature = keyof typeof FEATURES;
export const FEATURE_NAMES = Object.keys(FEATURES) as Feature[];
export const featureLabel = (feature: Feature): string => FEATURES[feature].label;

/** Everything that differs between nodes. It is decided once, at connect; nothing else compares versions. */
export interface Capabilities extends Record<Feature, boolean> {
  flavour: 'neofs' | 'frostfs';
  /** What the gRPC service names start with. */
  packagePrefix: 'neo.fs.v2' | 'frost.fs';
  /** Announced in requests and written into new objects and containers. */
  version: ApiVersion;
  /** What the node itself reports, which may be newer than `version`. */
  reportedVersion?: ApiVersion;
  /** Releases 0.53 to 0.55 put a search by a user's attribute to too few nodes of an erasure-coded container. */
  codedSearchMisses?: boolean;
}

export function neofsCapabilities(reported: ApiVersion): Capabilities {
  const minor = reported.major > 2 ? LATEST_VERSION.minor : Math.min(reported.minor, LATEST_VERSION.minor);
  const features = FEATURE_NAMES.map((name) => {
    const { since, until = Infinity }: { since: number; until?: number } = FEATURES[name];
    return [name, since <= minor && minor <= until];
  });
  return {
    ...(Object.fromEntries(features) as Record<Feature, boolean>),
    flavour: 'neofs',
    packagePrefix: 'neo.fs.v2',
    version: { major: 2, minor },
    reportedVersion: { major: reported.major, minor: reported.minor },
    codedSearchMisses: reported.major === 2 && reported.minor >= 23 && reported.minor <= 25,
  };
}

/** FrostFS forked at API 2.13. By the time it renamed its packages, APE had replaced eACL. */
export function frostfsCapabilities(packagePrefix: Capabilities['packagePrefix']): Capabilities {
  const common = neofsCapabilities({ major: 2, minor: 13 });
  return { ...common, flavour: 'frostfs', packagePrefix, eacl: packagePrefix === 'neo.fs.v2', ape: true };
}

export const LATEST_CAPABILITIES = neofsCapabilities(LATEST_VERSION);
