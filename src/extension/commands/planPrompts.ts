// Asking which of a graph's plans is meant.
import * as vscode from 'vscode';
import type { PlanRef } from '../../protocol/plans';
import { GROUPS, iconOf, listPlans } from '../planRows';
import type { Services } from '../services';
import { folderOf } from '../uris';

interface Choice extends vscode.QuickPickItem {
  readonly ref?: PlanRef | 'browse';
}

/** Undefined if the user backs out. */
export async function askPlan(services: Services, graph: vscode.Uri, title: string): Promise<PlanRef | undefined> {
  const choice = await vscode.window.showQuickPick(choicesFor(services, graph), { title, matchOnDescription: true });
  return choice && (await refsOf([choice], graph, title, false)).at(0);
}

/** The plan on screen starts out ticked. None if the user backs out. */
export async function askPlans(services: Services, graph: vscode.Uri, title: string): Promise<PlanRef[]> {
  const options = { title, canPickMany: true, placeHolder: 'Tick any number of plans' } as const;
  return refsOf((await vscode.window.showQuickPick(choicesFor(services, graph), options)) ?? [], graph, title, true);
}

async function choicesFor(services: Services, graph: vscode.Uri): Promise<Choice[]> {
  const plans = await listPlans(services, graph);
  const offer = services.reports.statusOf(graph.toString())?.graph?.offer;
  const groups = Object.entries(GROUPS).flatMap(([kind, label]) => [
    { label, kind: vscode.QuickPickItemKind.Separator },
    ...plans
      .filter(({ ref }) => ref.kind === kind)
      .map((plan) => ({
        ref: plan.ref,
        label: plan.name,
        description: plan.figures?.brief,
        iconPath: new vscode.ThemeIcon(iconOf(plan)),
        picked: plan.isCurrent,
      })),
  ]);
  return [
    ...(offer
      ? [{ ref: { kind: 'offer' } as const, label: 'The Plan on Offer', iconPath: new vscode.ThemeIcon('lightbulb') }]
      : []),
    ...groups,
    { label: '', kind: vscode.QuickPickItemKind.Separator },
    {
      ref: 'browse',
      label: 'Another File…',
      description: 'a partition file or a table',
      iconPath: new vscode.ThemeIcon('folder-opened'),
    },
  ];
}

async function refsOf(
  choices: readonly Choice[],
  graph: vscode.Uri,
  title: string,
  canSelectMany: boolean,
): Promise<PlanRef[]> {
  const refs = choices.flatMap(({ ref }) => (typeof ref === 'object' ? ref : []));
  if (refs.length === choices.length) return refs;
  const files = await vscode.window.showOpenDialog({ title, defaultUri: folderOf(graph), canSelectMany });
  return files ? [...refs, ...files.map((file) => ({ kind: 'file', uri: file.toString() }) as const)] : [];
}
