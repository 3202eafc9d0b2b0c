import * as vscode from 'vscode';
import { counted } from '../../formats/text/wording';
import type { FileStatus, GraphStatus } from '../../protocol/language';
import type { PlanStatus } from '../../protocol/views';
import type { Services } from '../services';

/** Work that ends sooner shows no spinner, which would only flicker. */
const SPINNER_DELAY_MS = 500;

const ICONS: Record<PlanStatus, string> = {
  draft: 'edit',
  outside: 'warning',
  saved: 'check',
  differs: 'diff',
  unsaved: 'save',
};

/** The short form of the active file's plan with its label, and beside it the work under way or an offer. */
export class StatusBar implements vscode.Disposable {
  private readonly result = createItem('result', 'Evenpart Result', 102);
  private readonly plan = createItem('plan', 'Evenpart Plan', 101.5);
  private readonly work = createItem('work', 'Evenpart Progress', 101);
  private readonly offer = createItem('offer', 'Evenpart Offer', 103);
  private readonly listeners: vscode.Disposable;
  private spinner: NodeJS.Timeout | 'due' | undefined;

  constructor(private readonly services: Services) {
    const { focus, reports } = services;
    const changed = (uri: string) => uri === focus.active && this.update();
    this.work.command = 'evenpart.cancelSolve';
    this.work.tooltip = 'Cancel the solve and keep the best partition so far';
    this.listeners = vscode.Disposable.from(
      focus.onDidChange(() => this.update()),
      reports.onDidChange(changed),
      reports.onDidProgress(changed),
    );
  }

  dispose(): void {
    clearTimeout(this.spinner);
    vscode.Disposable.from(this.listeners, this.result, this.plan, this.work, this.offer).dispose();
  }

  private update(): void {
    const { focus, reports } = this.services;
    const uri = focus.active ?? '';
    const status = reports.statusOf(uri);
    this.showResult(status);
    this.showPlan(status);
    this.showOffer(status?.graph);
    this.showWork(reports.isAwaited(uri) ? 'reading' : (status?.graph?.progress ?? null));
  }

  private showResult(status: FileStatus | undefined): void {
    const { result } = this;
    if (status?.error && status.short === null) {
      result.text = `$(error) Error on line ${status.error.line + 1}`;
      result.tooltip = status.error.message;
      result.command = 'workbench.actions.view.problems';
    } else if (status?.short) {
      result.text = `$(${status.error ? 'error' : 'pie-chart'}) ${status.short}`;
      result.tooltip = status.error?.message ?? status.long ?? undefined;
      const explain = status.graph ? 'evenpart.showCertificate' : 'evenpart.comparePartition';
      result.command = (status.error ?? status.graph?.label?.faults) ? 'workbench.actions.view.problems' : explain;
    } else if (status?.graph?.progress === null && !status.graph.isEmpty) {
      result.text = '$(play) Solve';
      result.tooltip = 'The solve was cancelled before it had a partition';
      result.command = 'evenpart.solve';
    } else {
      result.hide();
      return;
    }
    result.show();
  }

  private showPlan(status: FileStatus | undefined): void {
    const { plan } = this;
    const label = status?.short ? status.graph?.label : null;
    if (!label) {
      plan.hide();
      return;
    }
    plan.text = `$(${ICONS[label.standing]}) ${label.text}`;
    plan.tooltip = label.faults ?? (label.standing === 'saved' ? 'Export the partition' : 'Save the partition');
    plan.command = label.standing === 'saved' ? 'evenpart.exportPartition' : 'evenpart.savePartition';
    plan.backgroundColor = label.faults ? new vscode.ThemeColor('statusBarItem.warningBackground') : undefined;
    plan.show();
  }

  private showOffer(graph: GraphStatus | null | undefined): void {
    const sentence = graph?.offer?.sentence;
    const isBetter = graph?.label?.faults === null && graph.label.standing !== 'draft';
    this.offer.text = `$(lightbulb) ${isBetter ? 'Better partition' : `Move ${counted(graph?.offer?.moved ?? 0, 'vertex', 'vertices')}?`}`;
    this.offer.command = isBetter ? 'evenpart.acceptOffer' : 'evenpart.reviewOffer';
    this.offer.tooltip = sentence;
    if (sentence === undefined) this.offer.hide();
    else this.offer.show();
  }

  private showWork(work: 'reading' | number | null): void {
    if (work === null) {
      clearTimeout(this.spinner);
      this.spinner = undefined;
      this.work.hide();
      return;
    }
    this.spinner ??= setTimeout(() => {
      this.spinner = 'due';
      this.update();
    }, SPINNER_DELAY_MS);
    if (this.spinner !== 'due') return;
    this.work.text =
      work === 'reading' ? '$(loading~spin) Reading' : `$(loading~spin) Solving ${Math.floor(100 * work)}% $(close)`;
    this.work.show();
  }
}

function createItem(id: string, name: string, priority: number): vscode.StatusBarItem {
  const item = vscode.window.createStatusBarItem(id, vscode.StatusBarAlignment.Right, priority);
  item.name = name;
  return item;
}
