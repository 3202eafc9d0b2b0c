import { autoPartsOf } from '../../../problem/problem';
import { FILE_START, type Diagnostic } from '../../../formats/text/diagnostic';
import {
  checkPartitionFile,
  comparePartitions,
  summarisePartition,
  type CheckedPartition,
  withBounds,
} from '../../../report/partitionFile';
import { shortResult } from '../../../report/summary';
import { nameOf } from '../../../protocol/uris';
import type { Environment } from '../environment';
import { capped, firstError, inLines } from './graphReport';
import type { GraphSession } from './graphSession';
import { Debounce } from '../documents/debounce';
import type { Revision } from './revision';
import type { TextBuffer } from '../documents/textBuffer';

/** Follows one open partition file, together with its graph. */
export class PartitionSession {
  private readonly pause = new Debounce(async (isCurrent) => {
    await this.graph?.settled();
    if (isCurrent()) this.publish();
  });
  private cache: { readonly revision: Revision; readonly checked: CheckedPartition } | null = null;

  /** `graph` and `k` are null when the file's name does not give them. */
  constructor(
    readonly uri: string,
    readonly buffer: TextBuffer,
    readonly graph: GraphSession | null,
    private readonly k: number | null,
    private readonly environment: Environment,
  ) {}

  textChanged(pause = this.environment.settings.typingPause): void {
    this.cache = null;
    this.pause.restart(pause);
  }

  graphChanged(): void {
    if (!this.pause.isPending) this.pause.restart(0);
  }

  halt(): void {
    this.pause.cancel();
  }

  /** The current text against the current graph; null while there is no such graph. */
  check(): { readonly revision: Revision; readonly checked: CheckedPartition } | null {
    const revision = this.graph?.current;
    if (!revision) return null;
    if (this.cache?.revision !== revision) {
      this.cache = { revision, checked: checkPartitionFile(revision.file, this.buffer.text, this.k) };
    }
    return this.cache;
  }

  private publish(): void {
    const { diagnostics, short, long } = this.describe();
    const status = { top: FILE_START, short, long, error: firstError(diagnostics), graph: null };
    const report = { uri: this.uri, stamp: this.buffer.stamp, diagnostics: capped(diagnostics, FILE_START), status };
    this.environment.host().notify('report', report);
  }

  private describe(): { diagnostics: Diagnostic[]; short: string | null; long: string | null } {
    const found = this.check();
    if (!found) {
      const diagnostic: Diagnostic = {
        code: 'no-graph',
        severity: 'warning',
        message: this.whyUnchecked(),
        range: FILE_START,
      };
      return { diagnostics: [diagnostic], short: null, long: null };
    }
    const { checked, revision } = found;
    const ours = this.graph?.jobFor(checked.k)?.best?.solution ?? null;
    // Under `@parts auto` the objective is the number of parts, which only the graph's own solve bounds.
    const known = autoPartsOf(checked.problem) ? (this.graph?.job?.best?.solution ?? null) : ours;
    const summary = summarisePartition(revision.file, checked, known);
    const comparison = ours && comparePartitions(revision.file, checked, ours);
    const long = summary && inLines(summary, comparison?.text ?? null);
    const diagnostics = [...checked.diagnostics];
    if (long) diagnostics.push({ code: 'summary', severity: 'information', message: long, range: FILE_START });
    const short =
      known && checked.feasible && checked.measures
        ? shortResult(revision.file, checked.problem, withBounds(checked, known), 'given')
        : null;
    return { diagnostics, short, long };
  }

  private whyUnchecked(): string {
    if (!this.graph) return 'This file is not checked: name it NAME.graph.part.K and put it beside NAME.graph.';
    if (this.graph.readFailure) return `This file is not checked. ${this.graph.readFailure}`;
    const name = nameOf(this.graph.uri);
    return `This file is not checked, because ${name} ${this.graph.reading ? 'has errors' : 'is not beside it'}.`;
  }
}
