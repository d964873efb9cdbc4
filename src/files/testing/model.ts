import { createHash } from 'node:crypto';
import { isDeepStrictEqual } from 'node:util';
import { expect } from 'vitest';
import { dice } from '../../../server/testing/access-combinations.ts';
import type { NeoFSClient } from '../../neofs/client/client.ts';
import { soundnessOf } from '../../neofs/lifecycle/soundness.ts';
import { refText } from '../../neofs/messages/ids.ts';
import type { Outcome } from '../engine/engine.ts';
import { allWritten, type JobRecord } from '../jobs/job.ts';
import { walkCurrent } from '../listing/list.ts';
import { listTrash } from '../listing/trash.ts';
import { trashLines } from '../listing/trash-lines.ts';
import { editChange } from '../planning/edit.ts';
import { finishChange } from '../planning/finish.ts';
import { moveOrCopyChange } from '../planning/move-or-copy.ts';
import type { Change } from '../planning/plan.ts';
import { deleteChange, dropOlderVersionsChange, emptyTrashChange, trashChange } from '../planning/remove.ts';
import { restoreChange, restoreVersionChange } from '../planning/restore.ts';
import { canUndo, dismissChange, undoChange } from '../planning/undo.ts';
import { uploadChange } from '../planning/upload.ts';
import { picked, refTo, textOf } from './look.ts';
import { modelLinks } from './model-links.ts';
import { type Fault, FAULTS, newBrowser, openTab, type Tab } from './tab.ts';
import { readTruth, runsOf, type Stored, type Truth } from './truth.ts';

const PATHS = ['f', 'g', 'a/f', 'a/f', 'a/g', 'a/a/f', 'b/f'];
const FOLDERS = ['', 'a/', 'a/a/', 'b/'];
const PART_SIZE = 24;
const DAY_MS = 86_400_000;

/** What can go wrong with the network that a sequence runs on, apart from single calls. */
export interface Weather {
  /** By name. Each may strike at any call. */
  faults: Record<string, (pick: <T>(items: T[]) => T, isMidTurn?: boolean) => void>;
  /** Called between turns. Ends what would keep a file out of sight, and says whether there was any such thing. */
  clear(): boolean;
}

/** The objects that a job began to store, of which no node said that it had. */
const unconfirmedRoots = (record: JobRecord | undefined) => [
  ...[...(record?.progress.values() ?? [])]
    .flatMap((each) => [each, ...Object.values(each.older ?? {})])
    .flatMap(({ written = [], stored }) => written.filter((objectId) => objectId !== stored?.objectId)),
  ...(record?.job.steps ?? []).flatMap((step) => (step.kind === 'discard' ? (step.parts.rootId ?? []) : [])),
];

interface Operation {
  name: string;
  change: Change;
  /** The files that the person picked, which may stop being current. Unset where that could be any. */
  picks?: Stored[];
  /** The newest versions of the trashed files that the person picked. */
  fromTrash?: string[];
}

/**
 * Runs random operations by two owners, one of them in two tabs, some at once and most with a fault. It throws if
 * bytes are lost, if a file that was not picked is hidden, if something reported as done is not so or cannot be read,
 * if a history does not follow its file, if two trashings mix, if a link stops giving its file, or if what was
 * deleted, restored or withdrawn does not stay so. It returns the last check, for when all nodes are up.
 */
export async function runSequence(
  seed: number,
  owners: NeoFSClient[],
  containerId: string,
  tally: Map<string, number>,
  weather: Weather,
) {
  const roll = dice(Math.imul(seed + 1, 0x9e3779b1));
  const [reader] = owners as [NeoFSClient];
  const log: string[] = [];
  const count = (what: string) => tally.set(what, (tally.get(what) ?? 0) + 1);
  const texts = new Map<string, string>();
  /** Reported as stored, and not deleted for good since. */
  const promised = new Set<string>();
  const deleted = new Set<string | undefined>();
  /** Stored with status 1. Such a copy may yet be lost, so it must not be the only one left. */
  const fragile = new Set<string>();
  const late: Tab['late'] = [];
  /** Coded or split roots that were out of sight at some time, on their way or on an absent node, so no tab could remove them. */
  const belated = new Set<string | undefined>();
  const roots = new Set<string | undefined>();
  /** Reported as deleted for good. */
  const gone = new Set<string>();
  /** What a person agreed to delete for good. */
  const doomed = new Set<string>();
  const links = modelLinks(owners, containerId, roll, (line, kind) => {
    if (line) log.push(line);
    count(kind);
  });
  const checkLinks = ({ current }: Truth) =>
    links.check(
      current.map(({ objectId }) => objectId),
      (id) => doomed.has(id) || fragile.has(id) || belated.has(id),
    );
  const faultNames = [...FAULTS, ...Object.keys(weather.faults)];
  const browsers = [newBrowser(), newBrowser()];
  const filesOfJobs = new Map<string, ReturnType<typeof picked>>();

  function newTab(index: number) {
    const owner = Number(index === 2);
    const clockErrorMs = roll.pick([0, 0, 0, -400 * DAY_MS, 400 * DAY_MS, -5000]);
    const tab = openTab(owners[owner]!, { browser: browsers[owner], partSize: PART_SIZE, clockErrorMs });
    tab.onStored = ({ objectId, header }, incomplete) => {
      if (header?.split) return;
      if (incomplete) fragile.add(objectId!);
      else fragile.delete(objectId!);
    };
    return tab;
  }
  const tabs = [0, 1, 2].map(newTab);
  const lastDone = new Map<Tab, Outcome>();

  function upload(paths = roll.some([1, 1, 2, 3], () => roll.pick(PATHS))): Operation {
    const files: Record<string, string> = {};
    for (const path of paths) {
      const text = `text ${texts.size}`.padEnd(roll.chance(0.15) ? 2 * PART_SIZE + 3 : 0, '.');
      texts.set(createHash('sha256').update(text).digest('hex'), text);
      files[path] = text;
    }
    const change = uploadChange({ containerId, folder: '', files: picked(files) });
    return { name: `upload ${JSON.stringify(files)}`, change, picks: [] };
  }

  async function choose(tab: Tab, truth: Truth): Promise<Operation> {
    const { objects, current } = truth;
    const [unfinished] = await tab.unfinished();
    if (unfinished && roll.chance(0.7)) {
      const way = roll.pick(['finish', 'finish', 'undo', 'undo', 'dismiss']);
      const name = `${way} ${unfinished.job.action}`;
      if (way === 'undo' && canUndo(unfinished)) return { name, change: undoChange(unfinished) };
      if (way === 'dismiss') return { name, change: dismissChange(unfinished), picks: [] };
      return { name, change: finishChange(unfinished, filesOfJobs.get(unfinished.job.id)) };
    }
    const done = lastDone.get(tab)?.record;
    lastDone.delete(tab);
    if (done && canUndo(done) && roll.chance(done.job.action === 'move' ? 0.5 : 0.2))
      return { name: `undo done ${done.job.action}`, change: undoChange(done) };
    if (current.length === 0) return upload();

    const withHistory = current.filter((each) => runsOf(truth, each)[0]!.length > 1);
    const shared = current.filter(({ text }) => links.standing().some(({ file }) => file.text === text));
    const file = roll.pick(
      [shared, withHistory].find(({ length }) => length > 0 && roll.chance(0.6)) ?? current,
    );
    const folder =
      roll.chance(0.3) && file.path.includes('/')
        ? roll.pick([file.path.slice(0, 2), file.path.replace(/[^/]*$/, '')])
        : undefined;
    const refs = [folder ? refTo(containerId, folder) : refTo(containerId, file.path, file.objectId)];
    const picks = folder ? current.filter(({ path }) => path.startsWith(folder)) : [file];
    const version = roll.pick(objects.filter(({ isMarker }) => !isMarker));
    const versionRefs = [refTo(containerId, version.path, version.objectId, 'version')];
    const to = roll.pick(FOLDERS);
    const about = `${folder ?? file.path} of ${file.owner.slice(0, 4)}`;
    const kind = roll.pick([
      'upload',
      'upload',
      'upload',
      'rename',
      'rename',
      'move',
      'move',
      'copy',
      'edit',
      'trash',
      'trash',
      'restore',
      'restore',
      'version',
      'delete',
      ...(withHistory.includes(file) ? Array<string>(12).fill('move') : []),
    ]);
    if (kind === 'rename') {
      const name = roll.pick(folder ? ['a', 'b'] : ['f', 'g']);
      const home = refs[0]!.path!.replace(/[^/]*\/?$/, '');
      return {
        name: `rename ${about} to ${name}`,
        picks,
        change: moveOrCopyChange({ mode: kind, refs, containerId, folder: home, name }),
      };
    }
    if (kind === 'move' || kind === 'copy')
      return {
        name: `${kind} ${about} to /${to}`,
        picks: kind === 'move' ? picks : [],
        change: moveOrCopyChange({ mode: kind, refs, containerId, folder: to }),
      };
    if (kind === 'edit')
      return {
        name: `edit ${version.text}`,
        picks: [],
        change: editChange(versionRefs, { set: [{ key: 'Note', value: String(log.length) }], drop: [] }),
      };
    if (kind === 'trash') return { name: `trash ${about}`, picks, change: trashChange(refs) };
    if (kind === 'version')
      return {
        name: `restore version ${version.text}`,
        picks: current.filter(({ path }) => path === version.path),
        change: restoreVersionChange(containerId, version),
      };
    const { items } = kind === 'upload' ? { items: [] } : await listTrash(reader, containerId);
    const item = items.length > 0 ? roll.pick(items) : undefined;
    if (kind === 'restore' && item) {
      const ref = { path: item.history.path, objectId: item.newest.objectId };
      return {
        name: `restore ${ref.path}`,
        picks: [],
        fromTrash: [ref.objectId],
        change: restoreChange(containerId, [ref]),
      };
    }
    if (kind !== 'delete') return upload();
    const what = roll.pick(['file', 'version', 'trash', 'older']);
    if (what === 'trash' && item) {
      const doomed = roll.chance(0.5) ? items : roll.pick(trashLines(items)).items;
      const fromTrash = doomed.map(({ newest }) => newest.objectId);
      const name = `empty the trash of ${doomed.map(({ history }) => history.path)}`;
      return { name, picks: [], fromTrash, change: emptyTrashChange(containerId, doomed) };
    }
    if (what === 'older')
      return { name: 'drop older versions', picks: [], change: dropOlderVersionsChange(containerId) };
    if (what === 'version')
      return { name: `delete version ${version.text}`, picks: [version], change: deleteChange(versionRefs) };
    return { name: `delete ${about}`, picks, change: deleteChange(refs) };
  }

  async function perform(index: number, { name, change }: Operation) {
    const tab = tabs[index]!;
    const faults = new Map(
      roll.some(
        [0, 1, 1, 1, 2],
        () => [1 + roll.pick([...Array(roll.pick([6, 14, 30, 60])).keys()]), roll.pick(faultNames)] as const,
      ),
    );
    tab.calls = [];
    tab.clashes = [];
    tab.choice = roll.pick(['replace', 'replace', 'replace', 'keep both', 'skip'] as const);
    const at = log.push(`tab ${index}: ${name}, answering ${tab.choice}`) - 1;
    const struck: string[] = [];
    tab.faultAt = ({ method }) => {
      const fault = faults.get(tab.calls.length);
      if (fault) struck.push(fault);
      if (fault) count(`fault: ${fault}`);
      if (fault) log[at] += ` [${fault} at call ${tab.calls.length}, ${method}]`;
      weather.faults[fault ?? '']?.(roll.pick, true);
      return fault as Fault;
    };
    const outcome = await tab.submit(change);
    tab.faultAt = () => undefined;
    // The person closes the tray on any failure, which gives the job back.
    while (tab.queue.view.get().transfers.some((each) => !each.is('done', 'cancelled'))) {
      tab.stop();
      await new Promise(setImmediate);
    }
    const state = tab.closed ? 'closed' : outcome.state;
    log[at] += ` → ${state} ${outcome.errors.map(String).join('; ')}`;
    count(`operation: ${state}`);
    if (outcome.record && outcome.plan && !change.takesOver) {
      const files = [...outcome.plan.files].map(([step, { file }]) => ({
        file: file as File,
        relativePath: (outcome.plan!.steps[step] as { relativePath: string }).relativePath,
      }));
      if (files.length > 0) filesOfJobs.set(outcome.record.job.id, files);
    }
    if (change.takesOver && change.action !== change.takesOver.job.action)
      filesOfJobs.delete(change.takesOver.job.id);
    if (state === 'done') lastDone.set(tab, outcome);
    if (tab.closed) tabs[index] = newTab(index);
    return { outcome, tab, struck, takesOver: change.takesOver };
  }

  type Result = Awaited<ReturnType<typeof perform>>;
  const doneSteps = ({ outcome: { record }, takesOver }: Result) =>
    [...(record?.job.steps.entries() ?? [])].filter(([index, step]) => {
      const wasDone =
        takesOver?.progress.get(index)?.done && isDeepStrictEqual(takesOver.job.steps[index], step);
      return record?.progress.get(index)?.done && !wasDone;
    });

  async function checkReport(result: Result, before: Truth, after: Truth) {
    const { outcome, tab } = result;
    const textIn = (objectId: string) => before.objects.find((each) => each.objectId === objectId)?.text;
    const currentIds = after.current.map(({ objectId }) => objectId);
    const ownAt = (path?: string) =>
      after.current.find((each) => each.path === path && each.owner === tab.client.account)?.text;
    for (const [index, step] of doneSteps(result)) {
      if (outcome.notes.has(index)) continue;
      if (step.kind === 'upload')
        expect(ownAt(step.path), 'an upload is current').toBe(
          await outcome.plan!.files.get(index)!.file.text(),
        );
      if (step.kind === 'copy' && !step.changes && !step.original && textIn(step.source.objectId))
        expect(ownAt(step.path), 'a copy is current').toBe(textIn(step.source.objectId));
      if (step.kind === 'copy' && step.removes)
        expect(currentIds, 'a moved file has left').not.toContain(step.source.objectId);
      if (step.kind === 'trash') expect(currentIds, 'a trashed file is hidden').not.toContain(step.objectId);
      if (step.kind === 'restore') expect(currentIds, 'a restored file is current').toContain(step.objectId);
    }
  }

  function checkOthersStay({ tab, takesOver }: Result, { picks }: Operation, before: Truth, after: Truth) {
    if (!picks) return;
    const agreed = tab.choice === 'replace' ? tab.clashes.filter((clash) => !clash.cannotReplace) : [];
    const mayChange = [
      ...picks.map(({ owner, path }) => `${owner} ${path}`),
      ...agreed.map(({ existing }) => `${existing.id} ${existing.path}`),
    ];
    const halfStored = unconfirmedRoots(takesOver);
    for (const { objectId, path, owner, text } of before.current)
      if (!mayChange.includes(`${owner} ${path}`) && !halfStored.includes(objectId))
        expect(
          after.current.find((each) => each.path === path && each.owner === owner)?.text,
          `${path} stays current`,
        ).toBe(text);
  }

  async function checkHistories(result: Result, before: Truth, after: Truth) {
    const { outcome, tab, struck, takesOver } = result;
    if (!['move', 'rename'].includes(outcome.record?.job.action ?? '')) return;
    const sourceOf = (step) => before.objects.find(({ objectId }) => objectId === step.source?.objectId);
    const mayShow = [...before.current, ...outcome.record!.job.steps.map(sourceOf)].map((each) => each?.text);
    for (const { text, path } of after.current)
      expect(mayShow, `no older version shows at ${path}`).toContain(text);
    // What a search hid, or a node refused to give, stays in the trash.
    if (takesOver || struck.some((fault) => !/^(cut|reload|stop)/.test(fault))) return;
    const { incomplete } = await listTrash(reader, containerId);
    const dated = (versions: Stored[]) => versions.map(({ text, date }) => `${text} of ${date}`);
    for (const [, step] of doneSteps(result)) {
      const history = runsOf(before, sourceOf(step)!)[0]!;
      if (history.some(({ objectId }) => belated.has(objectId))) continue;
      const arrived = runsOf(after, { path: step.path!, owner: tab.client.account })[0]!.filter(
        ({ objectId }) => !before.objects.some((each) => each.objectId === objectId),
      );
      expect(dated(arrived), 'the history follows').toEqual(dated(history));
      if (history.length > 1) count('move: with a history');
      const left = history.filter(({ objectId }) => after.objects.some((each) => each.objectId === objectId));
      if (!incomplete && links.all.length === 0) expect(left, 'what the move left').toEqual([]);
    }
  }

  async function checkTrashings(
    result: Result,
    { picks, fromTrash }: Operation,
    before: Truth,
    after: Truth,
  ) {
    const trashedIn = (truth: Truth) =>
      [...new Map(truth.objects.map((each) => [`${each.owner} ${each.path}`, each])).values()]
        .flatMap((file) => runsOf(truth, file).slice(1))
        .filter(({ length }) => length > 0)
        .map((run) => run.map(({ objectId }) => objectId));
    // A search that hides a marker can make two trashings look like one.
    if (fromTrash && !result.struck.includes('status 1'))
      for (const run of trashedIn(before).filter(([newest]) => !fromTrash.includes(newest!)))
        expect(trashedIn(after), 'another trashing stays as it was').toContainEqual(run);
    if (result.outcome.record?.job.action !== 'trash' || !picks || result.struck.length > 0) return;
    const trashed = doneSteps(result).map(([, step]) => (step as { objectId: string }).objectId);
    const lines = trashLines((await listTrash(reader, containerId)).items)
      .map(({ items }) => items.map(({ newest }) => newest.objectId).sort())
      .filter((ids) => ids.some((id) => trashed.includes(id)));
    if (trashed.length > 0) expect(lines, 'one trashing is one line').toEqual([trashed.sort()]);
  }

  /** Leaves out what an unfinished job has written, or has set out to delete. What it has yet to move may be shared. */
  function shareable({ current }: Truth) {
    const taken = browsers
      .flatMap(({ records }) => [...records.values()])
      .flatMap(({ job, progress }) => [
        ...[...progress.values()].flatMap(allWritten),
        ...job.steps.flatMap((step) => (step.kind === 'delete' ? step.objectIds : [])),
      ]);
    return current.filter(({ objectId }) => !taken.includes(objectId));
  }

  /** What the product lists, whichever nodes have missed what. */
  async function checkLists({ current, objects }: Truth) {
    const { items } = await listTrash(reader, containerId);
    const files = [];
    for await (const { live } of walkCurrent(reader, containerId, '')) files.push(live);
    const idsOf = (some: { objectId: string }[]) => some.map(({ objectId }) => objectId).sort();
    const versions = [...files.flat(), ...items.flatMap((item) => item.versions)];
    expect(idsOf(files.map(([first]) => first)), 'the list').toEqual(idsOf(current));
    expect(idsOf(versions), 'all versions').toEqual(idsOf(objects.filter(({ isMarker }) => !isMarker)));
    expect(
      idsOf(versions).filter((id) => gone.has(id)),
      'deleted files that came back',
    ).toEqual([]);
    return { versions, current: files.map(([first]) => first) };
  }

  function noteUnlisted({ objects }: Truth) {
    const listed = new Set<string | undefined>(objects.map(({ objectId }) => objectId));
    for (const root of roots) if (!listed.has(root)) belated.add(root);
  }

  async function takeTurns() {
    // One file starts with a history, since few would come to have one within a sequence.
    for (let versions = roll.pick([0, 2, 3]); versions > 0; versions--) {
      const { name, change } = upload(['a/f']);
      log.push(name);
      const { plan, state } = await tabs[0]!.submit(change);
      if (state === 'done') promised.add(await plan!.files.get(0)!.file.text());
    }
    let truth = await readTruth(reader, containerId, texts);
    for (let turn = 0; turn < 7; turn++) {
      if (roll.chance(0.7)) {
        const change = roll.pick(['a node stops', 'a node leaves the map', 'the nodes return']);
        if (weather.faults[change]) {
          weather.faults[change](roll.pick);
          count(`fault: ${change}`);
          log.push(change);
          // Between turns, time passes: the tabs learn the new map, and see what the nodes now show.
          for (const { client } of tabs) client.connection.forget('netmap');
          truth = await readTruth(reader, containerId, texts);
          noteUnlisted(truth);
        }
      }
      if (late.length === 0 && roll.chance(0.4)) await links.shareOrWithdraw(shareable(truth));
      const first = roll.pick([0, 0, 0, 1, 2]);
      const actors = turn > 0 && roll.chance(0.25) ? [first, (first + roll.pick([1, 2])) % 3] : [first];
      const operations: Operation[] = [];
      for (const index of actors) operations.push(await choose(tabs[index]!, truth));
      const tidying = links.all.some(({ withdrawn }) => withdrawn) && roll.chance(0.5) && links.tidy();
      const results = await Promise.all(actors.map((index, at) => perform(index, operations[at]!)));
      await tidying;
      const wasHidden = weather.clear();
      const before = truth;
      truth = await readTruth(reader, containerId, texts);
      if (truth.stale > 0) count('turn: a node lists what was deleted');

      for (const { header } of results.flatMap(({ tab }) => tab.calls))
        roots.add(refText(header?.split?.parent));
      noteUnlisted(truth);
      if (wasHidden)
        for (const { takesOver, outcome } of results)
          for (const record of [takesOver, outcome.record])
            for (const root of unconfirmedRoots(record)) belated.add(root);

      const known = new Map(
        [...before.objects, ...truth.objects].map(({ objectId, text }) => [objectId, text]),
      );
      for (const result of results) {
        for (const { steps } of result.tab.reviews.splice(0))
          for (const step of steps)
            if (step.kind === 'delete' && !step.original)
              // An object that came and went within this turn could have held any of the texts.
              for (const objectId of step.objectIds) {
                doomed.add(objectId);
                for (const text of known.has(objectId) ? [known.get(objectId)] : texts.values())
                  deleted.add(text);
              }
        for (const [index, step] of doneSteps(result)) {
          if (result.outcome.notes.has(index)) continue;
          const { objectId = '' } = result.outcome.record!.progress.get(index)!.stored ?? {};
          const written = truth.objects.find((each) => each.objectId === objectId);
          if (written)
            expect(await textOf(reader, containerId, written), 'what was stored').toBe(written.text);
          if (step.kind === 'delete' && !wasHidden) for (const id of step.objectIds) gone.add(id);
          if (step.kind === 'upload' && !fragile.has(objectId))
            promised.add(await result.outcome.plan!.files.get(index)!.file.text());
        }
      }
      // A writer whose search was denied cannot know what is there, and claims only to have stored.
      const isBlind = results[0]!.outcome.plan?.steps.some((step) => 'blind' in step && step.blind);
      if (results.length === 1 && !tidying && !isBlind && !wasHidden) {
        await checkReport(results[0]!, before, truth);
        checkOthersStay(results[0]!, operations[0]!, before, truth);
        await checkHistories(results[0]!, before, truth);
        await checkTrashings(results[0]!, operations[0]!, before, truth);
      }
      if (truth.stale > 0) await checkLists(truth);
      await checkLinks(truth);
      const arriving = late.splice(0);
      for (const { tab } of results) late.push(...tab.late.splice(0));
      for (const arrive of arriving) await arrive();
      if (arriving.length > 0) truth = await readTruth(reader, containerId, texts);
    }
    for (const arrive of late) await arrive();
  }

  async function checkEnd() {
    for (const tab of [tabs[0]!, tabs[2]!]) {
      await tab.recover();
      for (const record of await tab.unfinished())
        if (record.job.steps.some(({ kind }) => kind === 'discard')) await tab.submit(dismissChange(record));
    }

    if (links.all.length > 0) await links.tidy();
    const truth = await readTruth(reader, containerId, texts);
    const { versions, current } = await checkLists(truth);
    await checkLinks(truth);
    const read = (version: { objectId: string }) => textOf(reader, containerId, version).catch(() => '');
    const found = new Set(
      await Promise.all(versions.filter(({ objectId }) => !fragile.has(objectId)).map(read)),
    );
    for (const version of current.filter(({ objectId }) => !belated.has(objectId)))
      expect(await soundnessOf(reader, { containerId, ...version }), version.values.get('FilePath')).toBe(
        'sound',
      );
    expect(
      [...promised].filter((text) => !deleted.has(text) && !found.has(text)),
      'bytes that were lost',
    ).toEqual([]);
  }

  function withLog(error: unknown): never {
    throw new Error(`Seed ${seed}: ${String(error)}\n${log.join('\n')}`, { cause: error });
  }
  await takeTurns().catch(withLog);
  return () => checkEnd().catch(withLog);
}
