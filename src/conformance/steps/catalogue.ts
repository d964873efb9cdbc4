import { fixture } from '../harness/world.ts';
import { newContainer } from './containers.ts';
import { putText } from './objects.ts';

/** The last two differ in order between UTF-8 and UTF-16. */
const PATHS = [
  '/a/x/2',
  '/a/z',
  '/a/1',
  '/a/x/1',
  '/b',
  '/a/2',
  '/a/x/3',
  '/A',
  'a/1',
  '/u/\u{1f600}',
  '/u/\uff5e',
];
const NUMBERS = ['-5', '0', '7', '007', '10', '+3', '1.5', 'ten', String(2n ** 64n)];

/** A container with one object for each path, as `FilePath`, and one for each number, as `N`. */
export const catalogue = fixture(async (world) => {
  const containerId = await newContainer(world);
  await Promise.all([
    ...PATHS.map((FilePath) =>
      putText(world.owner, containerId, FilePath, {
        FilePath,
        ...(FilePath.endsWith('1') && { Tag: 'one' }),
      }),
    ),
    ...NUMBERS.map((N) => putText(world.owner, containerId, '', { N })),
  ]);
  return containerId;
});
