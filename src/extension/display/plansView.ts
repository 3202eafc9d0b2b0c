import * as vscode from 'vscode';
import { escapeMarkdown } from '../../language/features/hover';
import type { ListedPlan } from '../../protocol/plans';
import { showError } from '../errors';
import { GROUPS, iconOf, listPlans, PlanRow } from '../planRows';
import type { Services } from '../services';
import { fileName } from '../uris';

type Group = keyof typeof GROUPS;

/** The picture and the diagnostics go first. */
const REFRESH_AFTER_MS = 150;

/** The history, the saved files and the columns of the graph at hand, each plan with its main figures. */
export class PlansView implements vscode.TreeDataProvider<Group | PlanRow>, vscode.Disposable {
  private readonly changed = new vscode.EventEmitter<PlanRow[] | undefined>();
  readonly onDidChangeTreeData = this.changed.event;
  private readonly view = vscode.window.createTreeView('evenpart.plans', {
    treeDataProvider: this,
    canSelectMany: true,
  });
  private readonly listeners: vscode.Disposable;
  private rows: readonly PlanRow[] = [];
  /** Names the graph and the state of its plans that the rows show. */
  private shownKey = '';
  private timer: NodeJS.Timeout | undefined;

  constructor(private readonly services: Services) {
    const schedule = () => this.schedule();
    this.listeners = vscode.Disposable.from(
      services.focus.onDidChange(schedule),
      services.reports.onDidChange(schedule),
      this.view.onDidChangeVisibility(schedule),
    );
  }

  getChildren(parent?: Group | PlanRow): (Group | PlanRow)[] {
    if (parent) return this.rows.filter(({ plan }) => plan.ref.kind === parent);
    return (Object.keys(GROUPS) as Group[]).filter((group) => this.getChildren(group).length > 0);
  }

  getTreeItem(row: Group | PlanRow): vscode.TreeItem {
    if (typeof row === 'string') {
      const graph = this.rows.at(0)?.graph;
      const group = new vscode.TreeItem(GROUPS[row], vscode.TreeItemCollapsibleState.Expanded);
      return Object.assign(group, { id: row, description: row === 'history' && graph && `of ${fileName(graph)}` });
    }
    const { graph, plan } = row;
    const { ref, name, isCurrent, figures } = plan;
    const colour = figures?.faults ? 'list.warningForeground' : isCurrent ? 'list.highlightForeground' : undefined;
    const spoken = [name, isCurrent && 'on screen', figures?.brief, figures?.faults && 'not valid'];
    return Object.assign(new vscode.TreeItem(name), {
      id: row.id,
      description: figures?.brief,
      tooltip: tooltipOf(plan),
      iconPath: new vscode.ThemeIcon(iconOf(plan), colour ? new vscode.ThemeColor(colour) : undefined),
      contextValue: ref.kind,
      command: { title: 'Show', command: 'evenpart.showPlan', arguments: [graph, ref] },
      accessibilityInformation: { label: spoken.filter(Boolean).join(', ') },
    });
  }

  dispose(): void {
    clearTimeout(this.timer);
    vscode.Disposable.from(this.listeners, this.view, this.changed).dispose();
  }

  private get wantedKey(): string {
    const uri = this.services.focus.atHand?.toString() ?? '';
    return `${uri} ${this.services.reports.statusOf(uri)?.graph?.plansKey}`;
  }

  private schedule(): void {
    if (this.view.visible && this.wantedKey !== this.shownKey)
      this.timer ??= setTimeout(() => void this.refresh(), REFRESH_AFTER_MS);
  }

  /** One request at a time. What changes meanwhile, or is left unmeasured, gets the next. */
  private async refresh(): Promise<void> {
    const { wantedKey, services } = this;
    const graph = services.focus.atHand;
    const plans = graph ? await listPlans(services, graph).catch(showError) : [];
    this.show(graph && plans ? plans.map((plan) => new PlanRow(graph, plan)) : []);
    this.shownKey = this.rows.every(({ plan }) => plan.figures) ? wantedKey : '';
    this.timer = undefined;
    this.schedule();
  }

  /** While VS Code rebuilds a whole tree, a menu that is open passes its command no row. So the same plans keep theirs. */
  private show(rows: readonly PlanRow[]): void {
    const shown = this.rows;
    if (rows.length !== shown.length || rows.some((row, i) => row.id !== shown[i].id)) {
      this.rows = rows;
      this.changed.fire(undefined);
      return;
    }
    const changed = shown.filter((row, i) => JSON.stringify(row.plan) !== JSON.stringify(rows[i].plan));
    shown.forEach((row, i) => (row.plan = rows[i].plan));
    if (changed.length > 0) this.changed.fire(changed);
  }
}

function tooltipOf({ name, time, figures }: ListedPlan): vscode.MarkdownString {
  const when =
    time === null
      ? ''
      : ` · ${new Date(time).toLocaleString(vscode.env.language, { dateStyle: 'medium', timeStyle: 'short' })}`;
  const rows =
    figures?.all.map((figure) => `| ${escapeMarkdown(figure.name)} | ${escapeMarkdown(figure.value)} |`) ?? [];
  const table = rows.length > 0 ? ['| | |', '|:--|--:|', ...rows].join('\n') : '';
  const verdict = figures ? escapeMarkdown(figures.faults ?? 'It keeps every rule.') : '';
  return new vscode.MarkdownString([`**${escapeMarkdown(name)}**${when}`, table, verdict].join('\n\n'));
}
