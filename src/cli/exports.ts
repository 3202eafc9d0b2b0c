// The files that `solve` and `verify` save.
import { exportPartition } from '../formats/export/exportPartition';
import { type ExportFormat, exportFormatOf, exportObstacle, type ExportOptions } from '../formats/export/formats';
import { parsePartitionFileName } from '../formats/partitions/fileName';
import { counted } from '../formats/text/wording';
import { STANDARD_STREAM } from '../library/files';
import type { Input } from '../library/input';
import { poseFor } from '../problem/pose';
import { anyText, oneOf, SWITCH, type ValueType } from '../problem/valueTypes';
import { colourParts, PALETTE } from '../report/colours';
import type { Solution } from '../solver/solution';
import type { FlagValues } from './arguments';
import { CommandError, usageError } from './errors';
import { filesBeside, refuseToOverwrite, refuseTwoStreams, saveOrPrint } from './files';
import { print, warn } from './output';

const FILE = anyText('a file name');

const COLUMNS: ValueType<'all' | readonly string[]> = {
  expected: 'all, or columns such as NAME,COUNTY',
  parse: (text) => (text === 'all' ? text : text ? text.split(',').map((name) => name.trim()) : undefined),
  accepts: (value) => value === 'all' || Array.isArray(value),
  print: String,
};

export const EXPORT_FLAGS = {
  json: { flag: 'json', help: 'print the result as JSON', type: SWITCH },
  output: {
    flag: 'output',
    short: 'o',
    placeholder: 'FILE',
    help: 'save the partition; a name that ends in .csv, .json, .geojson, .svg or .dot picks that format, and any other gives a partition file',
    type: FILE,
  },
  summary: { flag: 'summary', placeholder: 'FILE.csv', help: 'save a table with a row for each part', type: FILE },
  columns: {
    flag: 'columns',
    placeholder: 'all|A,B',
    help: 'more columns in a CSV; the summary adds them up',
    type: COLUMNS,
  },
  dissolve: { flag: 'dissolve', help: 'give GeoJSON a feature for each part, not for each vertex', type: SWITCH },
  firstPart: {
    flag: 'first-part',
    placeholder: '0|1',
    help: 'the number of the first part in CSV, GeoJSON, SVG and DOT (default: 0)',
    type: oneOf(['0', '1'] as const),
  },
};

type Values = FlagValues<typeof EXPORT_FLAGS>;

interface Target {
  readonly path: string;
  readonly format: ExportFormat;
}

const DRAWN: readonly ExportFormat[] = ['dot', 'svg', 'geojson'];

/** Checks what it can before the search, so that no result is lost to a slip in the flags. */
export class OutputFiles {
  private readonly targets: Target[] = [];
  private readonly options: ExportOptions;

  /** `inputs` are the files that the command reads. */
  constructor(
    private readonly values: Values,
    inputs: readonly (string | undefined)[],
  ) {
    const { output, summary, columns, dissolve, firstPart, json } = values;
    if (output !== undefined) this.targets.push({ path: output, format: exportFormatOf(output) });
    if (summary !== undefined) this.targets.push({ path: summary, format: 'summary' });
    this.options = { columns, dissolve, firstPart: firstPart === '1' ? 1 : 0 };

    refuseTwoStreams(output, summary, json ? STANDARD_STREAM : undefined);
    if (output !== undefined && output === summary) throw usageError('-o and --summary need different files.');
    for (const { path } of this.targets) refuseToOverwrite(inputs, path);
    if (dissolve && !this.has('geojson')) throw usageError('--dissolve needs -o with a .geojson file.');
    if (columns && !this.has('csv', 'summary', 'geojson'))
      throw usageError('--columns needs -o with a .csv or .geojson file, or --summary.');
    if (firstPart === '1' && !this.has('csv', 'summary', ...DRAWN))
      throw usageError(
        '--first-part is for CSV, GeoJSON, SVG and DOT. A partition file and the JSON always count from 0.',
      );
  }

  get needsCoordinates(): boolean {
    return this.has(...DRAWN);
  }

  get savesPartition(): boolean {
    return this.values.output !== undefined;
  }

  checkAgainst(input: Input): void {
    for (const { path, format } of this.targets) {
      refuseToOverwrite([undefined, ...filesBeside(input)], path);
      const obstacle = exportObstacle(format, input.data, this.options);
      if (obstacle !== null) throw new CommandError(`Cannot save ${path}. ${obstacle}`);
    }
  }

  /** Prints the text and saves the files. None is lost because another fails. */
  deliver(text: string, input: Input, solution: Solution): void {
    const takesOutput = this.targets.some(({ path }) => path === STANDARD_STREAM);
    const steps = [
      () => (takesOutput ? warn : print)(text),
      ...this.targets.map((target) => () => this.save(target, input, solution)),
    ];
    const errors: unknown[] = [];
    for (const step of steps) {
      try {
        step();
      } catch (error) {
        errors.push(error);
      }
    }
    if (errors.length > 0) throw errors.at(-1);
  }

  private has(...formats: ExportFormat[]): boolean {
    return this.targets.some(({ format }) => formats.includes(format));
  }

  private save({ path, format }: Target, { data, file, weight, reading }: Input, solution: Solution): void {
    const { k, assignment } = solution;
    const dialect = file?.dialect ?? (data.names ? 'named' : 'metis');
    const problem = poseFor(data, k);
    const colours = DRAWN.includes(format) ? colourParts(problem.graph, k, assignment) : [];
    const colourOfPart = Array.from(colours, (colour) => PALETTE.light[colour]);
    const options = { ...this.options, problem, reading };
    saveOrPrint(path, exportPartition(format, { ...data, dialect, weight }, solution, colourOfPart, options));
    const promised = parsePartitionFileName(path)?.k ?? k;
    if (promised !== k) warn(`evenpart: ${path} holds ${counted(k, 'part')}, but its name says ${promised}.\n`);
  }
}
