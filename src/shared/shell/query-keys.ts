type Key = readonly unknown[];

/**
 * Keys that more than one module needs. Each starts with its subject and ends with the scope (see `useScope`), so a
 * key made without the scope matches that subject on every network and account.
 */
export const queryKeys = {
  networkInfo: (network: string): Key => ['network-info', network],
  container: (containerId: string, network: string): Key => ['container', containerId, network],
  accessRules: (containerId: string, ...scope: Key): Key => ['eacl', containerId, ...scope],
  contents: (containerId: string, ...scope: Key): Key => ['contents', containerId, ...scope],
  myContainers: (...scope: Key): Key => ['my-containers', ...scope],
};
