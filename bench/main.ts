import { parseArgs } from 'node:util';
import { findGenerated, findOnNode } from './find.ts';
import { findAttributes } from './find-attributes.ts';
import { notingHostLoad } from './host-load.ts';
import { largeFiles } from './large-files.ts';
import { largeOverWan, smallOverWan } from './latency.ts';
import { links } from './links.ts';
import { listing } from './listing.ts';
import { memory } from './memory.ts';
import { copyMemory, copySpeed } from './push-and-pull.ts';
import { recording } from './recording.ts';
import { buildRig } from './rig.ts';
import { sandboxSearch } from './sandbox-search.ts';
import { smallFiles } from './small-files.ts';
import { thumbnailsOverWan } from './thumbnails.ts';
import { amongTombstones } from './tombstones.ts';

const HELP = `Usage: npm run bench -- [--node URL] [--scale N] [--rounds N] [PART...]

Drives the built page in Chromium through Envoy, and prints each figure beside its peer.
neofs-cli is the peer where it is on PATH. It needs about 15 GiB of free disk.

  PART          large, small, latency-small, latency-large, thumbnails, tombstones, listing, find, find-million, attributes, links, memory, push, push-memory, recording or sandbox (default: all)
  --node URL    grpc://host:port of a node that charges nothing (default: NEOFS_NODE, or else a sandbox)
  --filled ID   A container that holds the files of the part "find" already
  --scale N     Multiplies each size and count; 0.1 gives a quick look
  --rounds N    How often each large transfer is measured; the median is printed (default 3)`;

const { values, positionals } = parseArgs({
  allowPositionals: true,
  options: {
    node: { type: 'string', default: process.env.NEOFS_NODE?.split(',')[0] },
    filled: { type: 'string' },
    scale: { type: 'string', default: '1' },
    rounds: { type: 'string', default: '3' },
    help: { type: 'boolean' },
  },
});
const scaled = (full: number): number => Math.round(full * Number(values.scale));
const PARTS = {
  large: () => largeFiles(rig, scaled(1024), Number(values.rounds)),
  small: () => smallFiles(rig, scaled(10_000)),
  'latency-small': () => smallOverWan(rig, Number(values.rounds)),
  'latency-large': () => largeOverWan(rig, scaled(256), Number(values.rounds)),
  thumbnails: () => thumbnailsOverWan(rig, Number(values.rounds)),
  tombstones: () => amongTombstones(rig, scaled(100_000), Number(values.rounds)),
  listing: () => listing(rig, scaled(100_000)),
  links: () => links(rig),
  find: () => findOnNode(rig, scaled(100_000), Number(values.rounds), values.filled),
  attributes: () => findAttributes(rig, scaled(100_000)),
  'find-million': () => findGenerated(rig, scaled(1_000_000)),
  memory: () => memory(rig, scaled(4096)),
  push: () => copySpeed(rig, scaled(1000), scaled(1024), Number(values.rounds)),
  'push-memory': () => copyMemory(rig, scaled(100_000), scaled(4096)),
  recording: () => recording(rig, scaled(1024), Number(values.rounds)),
  sandbox: () => sandboxSearch(scaled(100_000)),
};
if (
  values.help ||
  !(scaled(100) >= 1 && Number(values.rounds) >= 1) ||
  positionals.some((name) => !Object.hasOwn(PARTS, name))
) {
  console.log(HELP);
  process.exit(values.help ? 0 : 2);
}

const rig = await buildRig(values.node);
try {
  for (const [name, run] of Object.entries(PARTS))
    if (positionals.length === 0 || positionals.includes(name)) await notingHostLoad(run);
} finally {
  await rig.close();
}
