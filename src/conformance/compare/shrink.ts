import type { JsonValue } from '@bufbuild/protobuf';
import type { CallSpec } from '../../inspect/console/call-spec.ts';
import { isJsonObject } from '../../inspect/formats/formats.ts';

/** Without these a call is of another method, or its object has another ID on each node. */
const KEPT_KEYS = ['method', 'creationEpoch'];

/** The value with one thing left out, in every way, the larger parts first. */
function* smaller(json: JsonValue): Generator<JsonValue> {
  if (Array.isArray(json)) {
    for (const index of json.keys()) yield json.toSpliced(index, 1);
    for (const [index, item] of json.entries())
      for (const less of smaller(item)) yield json.with(index, less);
  } else if (isJsonObject(json)) {
    const entries = Object.entries(json);
    for (const [index, [key]] of entries.entries())
      if (!KEPT_KEYS.includes(key)) yield Object.fromEntries(entries.toSpliced(index, 1));
    for (const [key, item] of entries) for (const less of smaller(item)) yield { ...json, [key]: less };
  }
}

/** Leaves things out of a call for as long as `stillShows` finds what the whole call showed. */
export async function shrink<Found extends { spec: CallSpec }>(
  found: Found,
  stillShows: (spec: CallSpec) => Promise<Found | undefined>,
): Promise<Found> {
  for (const spec of smaller(found.spec)) {
    const less = await stillShows(spec as CallSpec);
    if (less) return shrink(less, stillShows);
  }
  return found;
}
