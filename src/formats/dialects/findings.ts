import { type InputLimit, limitMessage } from '../text/limits';
import type { Diagnostic, Severity } from '../text/diagnostic';
import type { Source, Span } from '../text/source';
import type { Splice } from '../text/splice';

/** Every problem that reading can find, with its usual severity. docs/formats.md explains each. */
export const SEVERITIES = {
  'limit-exceeded': 'error',
  'foreign-format': 'error',
  'ambiguous-dialect': 'warning',
  'ambiguous-fmt': 'warning',
  'more-problems': 'information',
  'slash-comment': 'warning',
  'merge-conflict': 'error',
  'unknown-directive': 'error',
  'bad-directive': 'error',
  'repeated-directive': 'warning',
  'unknown-vertex': 'error',
  'pin-conflict': 'error',
  'bad-number': 'error',
  'negative-weight': 'error',
  'zero-edge-weight': 'error',
  'missing-weight': 'error',
  'unequal-weights': 'error',
  'no-such-weight': 'error',
  'rounded-weights': 'warning',
  'several-weights': 'information',
  'self-loop': 'warning',
  'repeated-edge': 'warning',
  'bad-header': 'error',
  'bad-separator': 'error',
  'edge-count': 'error',
  'doubled-edge-count': 'error',
  'missing-lines': 'error',
  'extra-lines': 'error',
  'one-way-edge': 'error',
  'neighbour-out-of-range': 'error',
  'zero-based': 'error',
  'repeated-name': 'error',
  'gpmetis-encoding': 'warning',
  'gpmetis-line-ends': 'warning',
  'gpmetis-comment': 'warning',
  'gpmetis-directive': 'warning',
  'gpmetis-title': 'warning',
  'gpmetis-blank-line': 'warning',
  'gpmetis-space': 'warning',
  'gpmetis-decimal': 'warning',
  'gpmetis-overflow': 'warning',
  'gpmetis-no-edges': 'warning',
  'expected-name': 'error',
  'unexpected-text': 'error',
  'unclosed-quote': 'error',
  'bad-edge-mark': 'error',
  'unknown-attribute': 'error',
  'bad-attribute': 'error',
  'conflicting-attribute': 'error',
  'similar-names': 'warning',
  'skipped-line': 'information',
  'lone-vertex': 'warning',
  'odd-id': 'warning',
  'extra-columns': 'warning',
  'bad-coordinates': 'warning',
  'bad-population': 'error',
  'unused-population': 'information',
} as const satisfies Record<string, Severity>;

export type Code = keyof typeof SEVERITIES;

export interface Fix {
  readonly title: string;
  /** Whether Fix All may apply it. */
  readonly safe?: boolean;
  readonly splices: () => readonly Splice[];
  /** Keeps a METIS header in step when the fix is applied alone. Fix All corrects the header last instead. */
  readonly recount?: () => readonly Splice[];
}

export interface FindingDetails {
  readonly span: Span;
  readonly message: string;
  readonly severity?: Severity;
  readonly related?: readonly { readonly span: Span; readonly message: string }[];
  /** The best first. */
  readonly fixes?: readonly Fix[];
}

/** A problem as a reader sees it: in bytes, and with its fixes. */
export interface Finding extends FindingDetails {
  /** One of `Code`, or else that of a problem in a file that the text names. */
  readonly code: string;
  readonly severity: Severity;
}

export function safeFix(title: string, ...splices: Splice[]): Fix {
  return { title, safe: true, splices: () => splices };
}

/** A fix that guesses at the author's meaning, so only the author may choose it. */
export function suggestion(title: string, ...splices: Splice[]): Fix {
  return { title, splices: () => splices };
}

/** Keeps the first findings of each code and only counts the rest, so a hopeless file costs no more than a good one. */
export class FindingLog {
  /** Set once the file is refused: readers stop, and the refusal is all that is reported. */
  refusal: Finding | null = null;
  private readonly findings: Finding[] = [];
  private readonly counts = new Map<Code, number>();

  constructor(private readonly limitPerCode: number) {}

  get hasErrors(): boolean {
    return this.refusal !== null || this.errorCount > 0;
  }

  get errorCount(): number {
    return this.findings.filter(({ severity }) => severity === 'error').length;
  }

  count(code: Code): number {
    return this.counts.get(code) ?? 0;
  }

  /** Where a problem can occur without bound, pass a function: it is called only if the report is kept. */
  add(code: Code, report: FindingDetails | (() => FindingDetails)): void {
    const count = this.count(code);
    this.counts.set(code, count + 1);
    if (count >= this.limitPerCode) return;
    this.findings.push({ code, severity: SEVERITIES[code], ...(typeof report === 'function' ? report() : report) });
  }

  refuse(code: Code, report: FindingDetails): void {
    this.refusal ??= { code, ...report, severity: 'error' };
  }

  refuseLimit(limit: InputLimit, span: Span, found?: string): void {
    this.refuse('limit-exceeded', { span, message: limitMessage(limit, found) });
  }

  /** Adds a sentence and a fix to the first error in the text, if there is one. */
  amendFirstError(sentence: string, fix: Fix): void {
    const error = this.finish().find(({ severity }) => severity === 'error');
    if (!error || this.refusal) return;
    const amended = { ...error, message: `${error.message} ${sentence}`, fixes: [...(error.fixes ?? []), fix] };
    this.findings[this.findings.indexOf(error)] = amended;
  }

  /** In the order of the text. */
  finish(): Finding[] {
    if (this.refusal) return [this.refusal];
    const findings = [...this.findings];
    for (const [code, count] of this.counts) {
      const last = count > this.limitPerCode && this.findings.findLast((finding) => finding.code === code);
      if (!last) continue;
      const message = `Only the first ${this.limitPerCode} of ${count} problems of the kind ${code} are shown.`;
      findings.push({ code: 'more-problems', severity: SEVERITIES['more-problems'], span: last.span, message });
    }
    return findings.sort((a, b) => a.span.start - b.span.start);
  }
}

export function toDiagnostic(source: Source, { code, severity, message, span, related }: Finding): Diagnostic {
  const diagnostic = { code, severity, message, range: source.range(span) };
  if (!related) return diagnostic;
  return {
    ...diagnostic,
    related: related.map((place) => ({ range: source.range(place.span), message: place.message })),
  };
}
