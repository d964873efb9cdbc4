import { type LoggedRequest, readLoggedRequest, senderOf } from '../../inspect/console/from-logged.ts';
import { isJsonObject } from '../../inspect/formats/formats.ts';
import { aboutOf } from '../../inspect/log/about.ts';
import type { LoggedCall } from '../../inspect/log/call-log.ts';
import { gotNoAnswer } from '../../inspect/log/diff.ts';
import { loggedJson } from '../../inspect/log/logged.ts';
import { refText } from '../../neofs/messages/ids.ts';
import * as Status from '../../neofs/status/names.ts';
import { replyValues } from './expect.ts';

/* Chooses the calls of a recording that say what the program did, and leaves out how it waited and got ready. */

export interface RecordedCall {
  call: LoggedCall;
  request: LoggedRequest;
  sender?: string;
  /** The network's epoch, as the recording showed it last before the call, or else first after it. */
  epoch?: bigint;
  /** The program asked more than once, so the answer may take a while. */
  isPolled?: boolean;
}

export const changesData = ({ method }: LoggedCall): boolean =>
  /\/(Put|Delete|Set|Remove|Replicate)/.test(method);

/** Anyone may send these, and neofs-cli signs each with a new key. */
export const needsNoRights = (call: LoggedCall): boolean =>
  !call.method.startsWith('ObjectService/') && !changesData(call);

const wasAnswered = (call: LoggedCall): boolean =>
  call.durationMs !== undefined && !gotNoAnswer(call) && (call.status !== undefined || !call.cancelled);

async function read(calls: readonly LoggedCall[]): Promise<RecordedCall[]> {
  const recorded: RecordedCall[] = [];
  let epoch: bigint | undefined;
  for (const call of calls.toSorted((a, b) => a.startedAt - b.startedAt).filter(wasAnswered)) {
    const request = await readLoggedRequest(call).catch(() => undefined);
    const values = await replyValues(call);
    const shown = BigInt(values.get('body.networkInfo.currentEpoch') ?? values.get('metaHeader.epoch') ?? 0);
    epoch = shown || request?.object?.header?.creationEpoch || epoch;
    if (request) recorded.push({ call, request, sender: senderOf(request), epoch });
  }
  const first = recorded.find((each) => each.epoch)?.epoch;
  return recorded.map((each) => ({ ...each, epoch: each.epoch ?? first }));
}

/** The chain's delay shows as a timeout, and then as "not found". Both give way to what the recording shows later. */
function withoutDelays(recorded: RecordedCall[]): RecordedCall[] {
  const there = new Set<string>();
  return recorded.flatMap((each, index) => {
    const { method, status } = each.call;
    if (!method.startsWith('ContainerService/')) return each;
    const id = aboutOf(each.call).containerId ?? '';
    const isRules = method.endsWith('ExtendedACL');
    const subject = isRules ? `rules of ${id}` : id;
    if (!changesData(each.call))
      return there.has(subject) && [Status.CONTAINER_NOT_FOUND, Status.EACL_NOT_FOUND].includes(status ?? 0)
        ? []
        : each;
    const isDelete = method.endsWith('/Delete');
    const proves = ({ call }: RecordedCall): boolean =>
      aboutOf(call).containerId === id &&
      call.method === `ContainerService/Get${isRules ? 'ExtendedACL' : ''}` &&
      call.status === (isDelete ? Status.CONTAINER_NOT_FOUND : Status.OK);
    const cameLate = status === Status.CONTAINER_AWAIT_TIMEOUT && recorded.slice(index).some(proves);
    if (status !== Status.OK && !cameLate) return each;
    if (isDelete) for (const gone of [id, `rules of ${id}`]) there.delete(gone);
    else there.add(subject);
    return { ...each, call: { ...each.call, status: Status.OK } };
  });
}

/** Of the same question, asked again with no change in between, only the last answer counts. */
async function withoutRepeats(recorded: RecordedCall[]): Promise<RecordedCall[]> {
  const kept = new Map<unknown, RecordedCall>();
  let changes = 0;
  for (const each of recorded) {
    const { call, sender, request } = each;
    if (changesData(call)) changes++;
    if (call.method.startsWith('NetmapService/')) {
      if (!kept.has(call.method)) kept.set(call.method, each);
      continue;
    }
    const [json] = await loggedJson(call, 'requests');
    const asker = needsNoRights(call) || [sender, request.meta?.bearerToken?.signature?.sign.join()];
    const question = JSON.stringify([changes, call.method, isJsonObject(json) && json.body, asker]);
    const isPolled = kept.delete(question);
    kept.set(question, { ...each, isPolled });
  }
  return [...kept.values()];
}

/** The ID of the whole object, for the piece of a split one that carries its header. */
export const rootOf = ({ object }: LoggedRequest): string => refText(object?.header?.split?.parent);

/** Pieces name each other by ID and fit one network's size limit, so the first that knows the whole stands for all. */
function withoutPieces(recorded: RecordedCall[]): RecordedCall[] {
  const roots = new Set<string>();
  return recorded.filter(({ call, request }) => {
    const split = request.object?.header?.split;
    if (!split) return true;
    if (call.status !== Status.OK) return Boolean(split.parentHeader);
    const root = rootOf(request);
    return Boolean(root && split.parentHeader) && !roots.has(root) && roots.add(root);
  });
}

export async function essentialCalls(calls: readonly LoggedCall[]): Promise<RecordedCall[]> {
  const recorded = await read(calls);
  // A check opens its own session, just before it needs one.
  const usesSessions = recorded.some(({ call, request }) => request.session ?? call.tokensRemoved);
  const wanted = recorded.filter(({ call }) => !(usesSessions && call.method === 'SessionService/Create'));
  return withoutRepeats(withoutDelays(withoutPieces(wanted)));
}
