import { pose } from '../../problem/pose';
import { withParts } from '../../problem/problem';
import type { Solution } from '../../solver/solution';
import { writeResult } from '../partitions/result';
import { type DialectGraph, writePartition } from '../partitions/write';
import type { ExportedPlan } from './columns';
import { writeCsv, writeSummary } from './csv';
import { writeDot } from './dot';
import { type ExportFormat, exportObstacle, type ExportOptions } from './formats';
import { writeGeoJson } from './geoJson';
import { writeSvg } from './svg';

/** Throws where `exportObstacle` gives a reason. */
export function exportPartition(
  format: ExportFormat,
  data: DialectGraph & { readonly weight?: string | null },
  solution: Solution,
  colourOfPart: readonly string[],
  options: ExportOptions = {},
): string | Uint8Array {
  const obstacle = exportObstacle(format, data, options);
  if (obstacle !== null) throw new RangeError(obstacle);
  const { assignment, k } = solution;
  const plan = (): ExportedPlan => ({ data, assignment, problem: withParts(options.problem ?? pose(data, k), k) });
  switch (format) {
    case 'part':
      return writePartition(data, assignment);
    case 'csv':
      return writeCsv(data, assignment, options);
    case 'json':
      return writeResult(data, solution, data.weight, options.reading);
    case 'dot':
      return writeDot(data, assignment, colourOfPart, options.firstPart);
    case 'geojson':
      return writeGeoJson(plan(), options);
    case 'svg':
      return writeSvg(plan(), colourOfPart, options);
    case 'summary':
      return writeSummary(plan(), options);
    default:
      throw new RangeError('Use exportPlan.');
  }
}
