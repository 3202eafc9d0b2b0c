// A graph's plans as the Plans view and the questions list them.
import type * as vscode from 'vscode';
import type { ListedPlan, PlanRef } from '../protocol/plans';
import { partitionFilesBeside } from './preview/dialogs';
import type { Services } from './services';

/** What a menu of the Plans view passes to a command. */
export class PlanRow {
  constructor(
    readonly graph: vscode.Uri,
    public plan: ListedPlan,
  ) {}

  get id(): string {
    return this.graph.toString() + JSON.stringify(this.plan.ref);
  }
}

export const GROUPS = { history: 'History', file: 'Saved Files', column: 'Columns' } as const;

export async function listPlans({ documents }: Services, graph: vscode.Uri): Promise<ListedPlan[]> {
  const files = (await partitionFilesBeside(graph)).map(String);
  return (await documents.query('listPlans', graph, files)) ?? [];
}

/** The name of a codicon. */
export function iconOf({ ref, isCurrent, isNamed, figures }: ListedPlan): string {
  if (isCurrent) return 'eye';
  if (figures?.faults) return 'warning';
  return ref.kind === 'file' ? 'file' : ref.kind === 'column' ? 'table' : isNamed ? 'bookmark' : 'history';
}

/** A command's arguments: rows of the view, or else a graph and then one plan or several. */
export function planArguments(first: unknown, second: unknown): { graph: unknown; refs: PlanRef[]; rows: PlanRow[] } {
  if (!(first instanceof PlanRow)) return { graph: first, refs: [second].flat().filter(isPlanRef), rows: [] };
  const rows =
    Array.isArray(second) && second.includes(first) ? second.filter((row) => row instanceof PlanRow) : [first];
  return { graph: first.graph, refs: rows.map(({ plan }) => plan.ref), rows };
}

function isPlanRef(value: unknown): value is PlanRef {
  const { kind, id, uri, column, k } = Object(value) as Record<string, unknown>;
  const needed = { history: id, file: uri, column, current: '', offer: '' }[String(kind)];
  return kind === 'solver' ? Number.isInteger(k) : typeof needed === 'string';
}
