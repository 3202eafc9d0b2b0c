// The files that `solve`, `verify` and `score` save.
import { basename } from 'node:path';
import { type ExportFormat, exportFormatOf, exportObstacle, holdsSeveralPlans } from '../formats/export/formats';
import { columnsNamed, holdsNumbers } from '../formats/partitions/columnSums';
import { parsePartitionFileName } from '../formats/partitions/fileName';
import { areOwnLabels, countFrom, type Plan } from '../formats/partitions/plan';
import { isResult } from '../formats/partitions/readResult';
import { rewritePartition } from '../formats/partitions/rewrite';
import { counted, mentioned } from '../formats/text/wording';
import { STANDARD_STREAM } from '../library/files';
import { exportedGraph, type Input } from '../library/input';
import type { GivenPlan } from '../library/plans';
import { anyText, oneOf, SWITCH, type ValueType } from '../problem/valueTypes';
import { exportPlan, type PlanExport } from '../report/exportPlan';
import type { FlagValues } from './arguments';
import { CommandError, usageError } from './errors';
import { checkOutputs, filesBeside, refuseToOverwrite, refuseTwoStreams, saveOrPrint } from './files';
import { asLines, print, warn } from './output';

const FILE = anyText('a file name');

const COLUMNS: ValueType<'all' | readonly string[]> = {
  expected: 'all, or columns such as NAME,BVAP/VAP',
  parse: (text) => (text === 'all' ? text : text ? text.split(',').map((name) => name.trim()) : undefined),
  accepts: (value) => value === 'all' || Array.isArray(value),
  print: String,
};

const table = (flag: string, row: string) => ({
  flag,
  placeholder: 'FILE.csv',
  help: `save a table with a row for each ${row}`,
  type: FILE,
});

export const EXPORT_FLAGS = {
  json: { flag: 'json', help: 'print the result as JSON', type: SWITCH },
  output: {
    flag: 'output',
    short: 'o',
    placeholder: 'FILE',
    help: 'save the plan; a name that ends in .html (a report), .csv, .json, .geojson, .svg or .dot picks that format, and any other gives a partition file',
    type: FILE,
  },
  summary: table('summary', 'part'),
  splitGroups: table('split-groups', 'split group and part'),
  cutEdges: table('cut-edges', 'cut edge, and its own id'),
  columns: {
    flag: 'columns',
    placeholder: 'all|A,B/C',
    help: "more columns in a CSV; a summary and a report give each part's sums, and for B/C their ratio",
    type: COLUMNS,
  },
  dissolve: { flag: 'dissolve', help: 'give GeoJSON a feature for each part, not for each vertex', type: SWITCH },
  firstPart: {
    flag: 'first-part',
    placeholder: '0|1',
    help: "the number of the first part in all but a partition file and the JSON (default: the plan's own labels, else 0)",
    type: oneOf(['0', '1'] as const),
  },
};

type Values = FlagValues<typeof EXPORT_FLAGS> & { readonly unassigned?: string };

interface Target {
  readonly path: string;
  readonly format: ExportFormat;
}

export interface Delivery extends Pick<PlanExport, 'solution' | 'compared' | 'initial' | 'bounds'> {
  readonly plan: Plan;
  /** The file that the plan is a repair of. */
  readonly repaired?: GivenPlan;
  /** What a JSON file holds in place of the plan. */
  readonly json?: () => string;
}

const DRAWN: readonly ExportFormat[] = ['dot', 'svg', 'geojson', 'html'];

/** Checks what it can before the search, so that no result is lost to a slip in the flags. */
export class OutputFiles {
  private readonly targets: Target[];

  /** `inputs` are the files that the command reads, the graph first. `printsColumns` says that its text has their sums. */
  constructor(
    private readonly values: Values,
    inputs: readonly (string | undefined)[],
    printsColumns = false,
  ) {
    const { output, summary, splitGroups, cutEdges, columns, dissolve, firstPart, json } = values;
    const target = (path: string | undefined, format: ExportFormat): Target[] =>
      path === undefined ? [] : [{ path, format }];
    this.targets = [
      ...target(output, exportFormatOf(output ?? '')),
      ...target(summary, 'summary'),
      ...target(splitGroups, 'split-groups'),
      ...target(cutEdges, 'cut-edges'),
    ];
    const paths = this.targets.map(({ path }) => path);
    refuseTwoStreams(...paths, json ? STANDARD_STREAM : undefined);
    if (dissolve && !this.has('geojson')) throw usageError('--dissolve needs -o with a .geojson file.');
    if (columns && !printsColumns && !this.has('csv', 'summary', 'geojson', 'html'))
      throw usageError('--columns needs -o with a .csv, .geojson or .html file, or --summary.');
    if (firstPart === '1' && this.targets.every(({ format }) => format === 'part' || format === 'json'))
      throw usageError(
        '--first-part is for tables, maps and reports. A partition file and the JSON have the plan as it is.',
      );
    checkOutputs(paths, inputs);
  }

  /** What need not be read beside a `.graph` file for these outputs. */
  get reading(): { readsXyz: boolean; usesShapes: boolean } {
    const usesShapes = this.values.json === true || this.has('json', 'summary', ...DRAWN);
    return { readsXyz: this.has(...DRAWN), usesShapes };
  }

  get savesPartition(): boolean {
    return this.values.output !== undefined;
  }

  has(...formats: ExportFormat[]): boolean {
    return this.targets.some(({ format }) => formats.includes(format));
  }

  /** `input` has the rules as they are asked. Only `-o` may replace the plain file of `start`, with its repair. */
  checkAgainst(input: Input, start?: GivenPlan, plans = 1): void {
    const { columns = [], output } = this.values;
    for (const { path, format } of this.targets) {
      const isRepair = start && 'bytes' in start && !start.isPacked && path === output;
      refuseToOverwrite([undefined, ...filesBeside(input), isRepair ? undefined : (start?.path ?? undefined)], path);
      if (plans > 1 && format !== 'json' && !holdsSeveralPlans(format))
        throw usageError(`${path} can hold only one plan. Give one, or save a .html report or .json.`);
      const obstacle = exportObstacle(format, input.data, this.values.columns && { columns });
      if (obstacle !== null) throw new CommandError(`Cannot save ${path}. ${obstacle}`);
    }
    if (columns === 'all' || this.has('csv') || (this.has('geojson') && !this.values.dissolve)) return;
    const texts = columns.filter((name) => columnsNamed(input.data, name)?.every(holdsNumbers) === false);
    warn(asLines(texts.map((name) => `evenpart: the column ${mentioned(name)} holds text, so it has no sums.`)));
  }

  /** Prints the text and saves the files. None is lost because another fails. */
  deliver(text: string, input: Input, delivery: Delivery): void {
    const takesOutput = this.targets.some(({ path }) => path === STANDARD_STREAM);
    const steps = [
      () => (takesOutput ? warn : print)(text),
      ...this.targets.map((target) => () => this.save(target, input, delivery)),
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

  private save(target: Target, input: Input, delivery: Delivery): void {
    const { path, format } = target;
    const { k } = delivery.plan;
    const given = format === 'json' ? delivery.json?.() : this.rewritten(target, input, delivery);
    saveOrPrint(path, given ?? this.exported(format, input, delivery));
    const promised = parsePartitionFileName(path)?.k ?? k;
    if (promised !== k) warn(`evenpart: ${path} holds ${counted(k, 'part')}, but its name says ${promised}.\n`);
  }

  /** A repair that is saved as the kind of file that it came from is that file, with the moved vertices' cells changed. */
  private rewritten({ format }: Target, { data }: Input, { plan, repaired }: Delivery): Uint8Array | null {
    const { columns, firstPart, unassigned } = this.values;
    if (!repaired || !('bytes' in repaired) || isResult(repaired.bytes)) return null;
    if (format !== (repaired.isPacked ? 'csv' : exportFormatOf(repaired.path ?? ''))) return null;
    return format === 'csv' && (columns ?? firstPart) ? null : rewritePartition(data, repaired.bytes, plan, unassigned);
  }

  private exported(format: ExportFormat, input: Input, { plan, ...rest }: Delivery): string | Uint8Array {
    const { columns, dissolve, firstPart } = this.values;
    const first = firstPart === '1' ? 1 : 0;
    const options = {
      ...rest,
      columns,
      dissolve,
      firstPart: first,
      reading: input.reading,
      title: basename(input.path ?? ''),
    } as const;
    const data = exportedGraph(input);
    const isRenumbered = firstPart !== undefined && areOwnLabels(plan.labels) && !rest.compared?.length;
    if (!isRenumbered || format === 'part' || format === 'json') return exportPlan(format, data, plan, options);
    // Where numbers are asked for, the plan's own labels stay as the parts' names.
    const part = data.rules.part ?? plan.labels.map((name, part) => ({ part, name }));
    return exportPlan(
      format,
      { ...data, rules: { ...data.rules, part } },
      { ...plan, labels: countFrom(0, plan.k) },
      options,
    );
  }
}
