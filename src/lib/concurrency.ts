// How much is in flight at once is decided here, and nowhere else.

/** A node this far away keeps a client waiting for longer than it keeps it computing. */
export const HIGH_LATENCY_MS = 30;

/** Small calls. 24 keep a node on the same machine busy. `share` falls below 1 while a node says that it is busy. */
export const callsInFlight = (roundTripMs: number, share: number): number =>
  Math.max(2, Math.round(share * Math.min(64, 24 + roundTripMs / 2)));

/** Parts of an upload. While a node stores one, the next is on its way; at high latency a third covers the answer. */
export const partsInFlight = (isHighLatency: boolean, endpoints: number): number =>
  isHighLatency ? 3 * Math.min(endpoints, 4) : 2;

/** Ranges of a download. While one arrives from an endpoint, the request for its next is on its way. */
export const rangesInFlight = (endpoints: number): number => Math.min(12, 2 * endpoints);

export const CONCURRENCY = {
  /** Leaves one of a browser's six connections to a host free for other work. */
  default: 5,
  /** Ranges of a container that its index reads side by side. The page needs some connections for itself. */
  indexRanges: 3,
  /** The searches that one look-up of many paths is split into. */
  searchesPerLookUp: 16,
  /** With more, each would carry fewer paths. With fewer, a path would wait longer for its turn. */
  lookUpsPerJob: 2,
  /** A step mostly waits for searches that it shares, so it takes several to keep one call in flight. */
  stepsPerCall: 4,
};

/** The transfers that run at once in each lane of the queue. */
export const LANE_SLOTS = {
  'small writes': 24,
  /** A large copy leaves its source unread while it waits for a Put. Over HTTP/2, a few would stall the rest. */
  'large writes': 1,
  /** Over HTTP/2, three that are paused in the browser would fill Chromium's window for the whole connection. */
  downloads: 2,
  checks: 1,
  planning: 4,
};

/** What the thumbnails in view may take at once. */
export const THUMBNAIL_SLOTS = {
  /** Ranges and small files. A screen of tiles takes a few round trips, and a search finds the queue short. */
  smallReads: 12,
  /** Whole pictures, which are held in memory until they are decoded. */
  largeReads: 3,
  /** PDFs and videos, each with a worker or a player of its own. */
  players: 2,
  /** A decoded picture takes four bytes for each pixel, so large ones take turns. */
  largeDecodes: 1,
};
