import type { Solution } from '../../solver/solution';
import { writeResult } from '../partitions/result';
import { type DialectGraph, writePartition } from '../partitions/write';
import { writeCsv } from './csv';
import { writeDot } from './dot';
import type { ExportFormat } from './formats';

export function exportPartition(
  format: ExportFormat,
  data: DialectGraph & { readonly weight?: string | null },
  solution: Solution,
  colourOfPart: readonly string[],
): string | Uint8Array {
  const { assignment } = solution;
  switch (format) {
    case 'part':
      return writePartition(data, assignment);
    case 'csv':
      return writeCsv(data, assignment);
    case 'json':
      return writeResult(data, solution, data.weight);
    case 'dot':
      return writeDot(data, assignment, colourOfPart);
  }
}
