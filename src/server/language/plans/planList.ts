// The rows of the Plans view.
import { setImmediate } from 'node:timers/promises';
import { counted } from '../../../formats/text/wording';
import { Refusal } from '../../../protocol/channel';
import type { ListedPlan, PlanRef } from '../../../protocol/plans';
import { nameOf } from '../../../protocol/uris';
import type { ShownPlan } from '../../../protocol/views';
import { formatDeviation } from '../../../report/numbers';
import { comparisonRows } from '../../../report/score/comparison';
import type { PlanScore } from '../../../report/score/score';
import { titleOf } from '../history/entry';
import type { Revision } from '../sessions/revision';
import type { Planned } from './planKeeper';
import { aimsOf, describeFaults } from './planWords';
import { scoreOf } from './scores';

type Figures = NonNullable<ListedPlan['figures']>;

/** A long history of a large graph is measured over several requests, so that no edit waits for it. */
const MOST_MS = 200;

/** What has been measured under each text. */
const measured = new WeakMap<Revision, Map<string, Figures>>();

export async function listPlans(
  { revision, history }: Planned,
  files: readonly string[],
  find: (ref: PlanRef) => Promise<ShownPlan>,
): Promise<ListedPlan[]> {
  const other = { isNamed: false, isCurrent: false, time: null };
  const rows = [
    ...history.entries.map((entry) => ({
      ref: { kind: 'history', id: entry.id } as const,
      name: titleOf(entry),
      isNamed: entry.name !== undefined,
      isCurrent: entry.id === history.current?.id,
      time: entry.time,
    })),
    ...files.map((uri) => ({ ...other, ref: { kind: 'file', uri } as const, name: nameOf(uri) })),
    ...revision.columns.flatMap(({ name, parts }) =>
      parts === null ? [] : { ...other, ref: { kind: 'column', column: name } as const, name },
    ),
  ];
  const known = measured.get(revision) ?? new Map<string, Figures>();
  measured.set(revision, known);
  const deadline = performance.now() + MOST_MS;
  const listed: ListedPlan[] = [];
  for (const row of rows) {
    const key = JSON.stringify(row.ref);
    if (!known.has(key) && performance.now() < deadline) {
      known.set(key, await find(row.ref).then((plan) => figuresOf(revision, scoreOf(revision, plan)), unreadable));
      await setImmediate();
    }
    listed.push({ ...row, figures: known.get(key) ?? null });
  }
  return listed;
}

/** To be called when a partition file has changed. */
export function forgetFigures(revision: Revision, uri: string): void {
  measured.get(revision)?.delete(JSON.stringify({ kind: 'file', uri }));
}

function figuresOf(revision: Revision, score: PlanScore): Figures {
  const [least, most] = score.deviations;
  const aims = aimsOf(revision, score).map(({ name, value }) => `${name} ${value}`);
  const worst = revision.problem.constraints.size ? [formatDeviation(-least > most ? least : most)] : [];
  return {
    brief: [...aims.slice(0, 2), ...worst, counted(score.k, 'part')].join(' · '),
    all: comparisonRows([score]).flatMap(({ name, values: [value] }) => (name === 'Valid' ? [] : { name, value })),
    faults: describeFaults(score.faults),
  };
}

function unreadable(error: unknown): Figures {
  if (!(error instanceof Refusal)) throw error;
  return { brief: 'cannot be shown', all: [], faults: error.message };
}
