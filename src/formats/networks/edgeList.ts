// A plain list of "u v [weight]" under any name but `.graph`. Its lines are read as that dialect's are.
import { NO_WEIGHT } from '../../problem/readingOptions';
import { findLayout, scanLines } from '../dialects/edges/read';
import { FindingLog } from '../dialects/findings';
import { findSlashComments, withoutSlashComments } from '../dialects/strayMarks';
import type { Draft } from '../draft/draft';
import { noteSimilarNames } from '../tables/doubts';
import { settleMarks } from '../tables/numbers';
import { ImportError } from '../text/importError';
import { NameTable } from '../text/nameTable';
import type { Source } from '../text/source';

/** Places are offsets in bytes. */
export function readEdgeList(typed: Source, draft: Draft): void {
  const source = withoutSlashComments(typed, findSlashComments(typed));
  const log = new FindingLog(1);
  const names = new NameTable(source.bytes);
  const layout = findLayout(source, false, log);
  const { edgeWeight } = draft.options;
  draft.directedness = 'either';
  draft.edgeAttributes.add('weight');
  if (edgeWeight === 'weight' || edgeWeight === '3') draft.edgeWeightName = edgeWeight;
  const vertex = (start: number, end: number): number => {
    const v = names.intern(start, end);
    return v < draft.n ? v : draft.addVertex(names.name(v));
  };
  scanLines(source, layout, log, ({ starts, ends, count }, weight) => {
    draft.at = starts.items[0];
    const u = vertex(starts.items[0], ends.items[0]);
    if (count === 1) return;
    draft.edge(
      u,
      vertex(starts.items[1], ends.items[1]),
      weight && edgeWeight !== NO_WEIGHT ? source.text(weight) : undefined,
    );
  });

  for (const { code, severity, message, span } of log.finish()) {
    if (severity === 'error')
      throw new ImportError(code === 'limit-exceeded' ? code : 'bad-syntax', message, span.start);
    if (code === 'lone-vertex' || code === 'extra-columns') draft.note(code, severity, message, span.start);
  }
  const doubt = settleMarks(draft.edgeWeights, layout.separator);
  if (doubt) draft.note('ambiguous-number', 'warning', doubt.message, draft.edgePlaces.items[doubt.index]);
  noteSimilarNames(draft);
}
