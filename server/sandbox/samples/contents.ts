import { PRESETS } from '../../../src/neofs/acl/basic.ts';
import { parseRuleText } from '../../../src/neofs/acl/rule-text.ts';
import type { NewContainer } from '../../../src/neofs/containers/write.ts';
import { parsePolicy } from '../../../src/neofs/policy/parse.ts';
import { landscape, melody } from './media.ts';

export interface SampleFile {
  path: string;
  content: string | Uint8Array<ArrayBuffer>;
  attributes?: Record<string, string>;
  /** Below the file's size, it makes a split object. */
  partSize?: number;
  lockedDays?: number;
  expiresInDays?: number;
}

export interface Sample extends Omit<NewContainer, 'attributes'> {
  label: string;
  /** Registered, so that it opens by name. */
  name: string;
  files: SampleFile[];
}

// prettier-ignore
const PICTURES = [
  ['2025/Alps/dawn.png', [255, 170, 140], [60, 40, 90], 'Alps', 5, 'Mira', '2025-02-08', 2480, '5.6'],
  ['2025/Alps/noon.png', [110, 180, 250], [20, 80, 60], 'Alps', 3, 'Mira', '2025-07-19', 1950, '11'],
  ['2026/Sahara/dunes.png', [255, 205, 120], [150, 60, 20], 'Sahara', 4, 'Jonas', '2026-03-02', 730, '8'],
  ['2026/Sahara/dusk.png', [200, 110, 160], [50, 15, 45], 'Sahara', 5, 'Jonas', '2026-03-03', 690, '2.8'],
  ['fjord.png', [150, 210, 220], [10, 45, 80], 'Norway', 4, 'Mira', '2024-08-11', 40, '8'],
  ['сопки.png', [190, 215, 170], [25, 55, 35], 'Kamchatka', 2, 'Zoë', '2024-09-14', 1120, '5.6'],
  ['2025/Alps/glacier.png', [205, 230, 250], [50, 90, 140], 'Alps', 5, 'Jonas', '2025-07-20', 3130, '11'],
  ['2025/Alps/meadow.png', [170, 215, 245], [60, 120, 40], 'Alps', 4, 'Mira', '2025-07-22', 1640, '2.8'],
  ['2025/Alps/storm.png', [130, 140, 160], [25, 30, 45], 'Alps', 4, 'Zoë', '2025-10-04', 2210, '5.6'],
  ['2026/Sahara/oasis.png', [250, 225, 170], [40, 100, 70], 'Sahara', 3, 'Mira', '2026-03-06', 310, '8'],
  ['2026/midnight sun.png', [255, 190, 110], [35, 40, 85], 'Norway', 5, 'Mira', '2026-06-21', 420, '2.8'],
  ['2026/ridge.png', [225, 200, 235], [70, 50, 100], 'Alps', 4, 'Jonas', '2026-09-12', 2760, '8'],
] as const;

const WELCOME = `# Welcome

These files are samples, stored in the sandbox on this machine.

- Search for \`Place=Alps\` or \`Rating>=4\`.
- Open **chimes.wav** to see the parts of a split object.
- To store files of your own, sign in and create a container.
`;

const page = (title: string, body: string): string => `<!doctype html>
<html lang="en">
<meta charset="utf-8">
<meta name="viewport" content="width=device-width">
<title>${title}</title>
<link rel="stylesheet" href="assets/style.css">
<h1>${title}</h1>
${body}
</html>
`;

const gallery = (): SampleFile[] => [
  { path: '/README.md', content: WELCOME },
  ...PICTURES.map(([path, sky, land, Place, rating, Photographer, Taken, altitude, Aperture], index) => ({
    path: `/${path}`,
    content: landscape(sky, land, index),
    attributes: { Place, Rating: String(rating), Photographer, Taken, Altitude: String(altitude), Aperture },
  })),
  { path: '/chimes.wav', content: melody([3, 7, 10, 15, 14, 10, 7, 5, 8, 12, 17, 15]), partSize: 64 * 1024 },
];

const site = (): SampleFile[] => [
  {
    path: '/index.html',
    content: page(
      'A site in a container',
      '<img src="assets/hills.png" alt="Hills">\n<p><a href="about.html">How is it served?</a></p>',
    ),
  },
  {
    path: '/about.html',
    content: page(
      'How it is served',
      '<p>Your browser reads each file from the node and verifies it.</p>\n<p><a href="./">Back</a></p>',
    ),
  },
  {
    path: '/assets/style.css',
    content:
      'body { font: 18px/1.5 system-ui; max-width: 30rem; margin: 3rem auto; padding: 0 1rem }\nimg { max-width: 100%; border-radius: 12px }\n',
  },
  { path: '/assets/hills.png', content: landscape([140, 190, 255], [30, 70, 70], 9) },
];

const records = (): SampleFile[] => [
  ...['Q1', 'Q2', 'Q3'].map((Quarter, index) => ({
    path: `/reports/2026-${Quarter}.csv`,
    content: `region,files,gigabytes\n${['Europe', 'Asia', 'Americas'].map((region, row) => `${region},${1200 + index * 310 - row * 240},${84 + index * 19 - row * 17}\n`).join('')}`,
    attributes: { Quarter, Class: 'public' },
  })),
  {
    path: '/settings.json',
    content: '{"retentionDays":365,"regions":["Europe","Asia","Americas"],"audited":true}',
  },
  {
    path: '/contract.txt',
    content: 'This file is locked for a year: not even its owner can delete it.\n',
    lockedDays: 365,
  },
  {
    path: '/notice.txt',
    content: 'This file expires after 30 days, and then goes by itself.\n',
    expiresInDays: 30,
  },
  { path: '/salaries.csv', content: 'role,salary\nengineer,100\n', attributes: { Class: 'secret' } },
];

export const samples = (): Sample[] => [
  {
    label: 'Gallery',
    name: 'gallery',
    basicAcl: PRESETS['eacl-public-read'],
    policy: parsePolicy('REP 2'),
    files: gallery(),
  },
  {
    label: 'Website',
    name: 'website',
    basicAcl: PRESETS['public-read'],
    policy: parsePolicy('REP 3'),
    files: site(),
  },
  {
    label: 'Records',
    name: 'records',
    basicAcl: PRESETS['eacl-public-read'],
    policy: parsePolicy(
      'REP 2 IN Near CBF 1 SELECT 2 IN DISTINCT Country FROM Europe AS Near FILTER Continent EQ Europe AS Europe',
    ),
    records: parseRuleText('deny get obj:Class=secret others\ndeny getrange others'),
    files: records(),
  },
];
