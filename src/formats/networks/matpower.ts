// A MATPOWER case: its buses, joined by the branches that are in service.
import type { Draft } from '../draft/draft';
import { ImportError } from '../text/importError';
import { toNumber } from '../import/vertexAttributes';
import { sumOfDecimals } from '../text/decimal';
import { counted, mentioned } from '../text/wording';
import { type MatrixRow, readMatlabData } from './matlabData';

/** The columns of each matrix, by MATPOWER's own names. */
const BUS = ['bus_i', 'type', 'Pd', 'Qd', 'Gs', 'Bs', 'area', 'Vm', 'Va', 'baseKV', 'zone', 'Vmax', 'Vmin'];
const BRANCH = ['fbus', 'tbus', 'r', 'x', 'b', 'rateA', 'rateB', 'rateC', 'ratio', 'angle', 'status'];
const GEN = ['bus', 'Pg', 'Qg', 'Qmax', 'Qmin', 'Vg', 'mBase', 'status', 'Pmax'];
const BRANCH_VALUES = ['r', 'x', 'b', 'rateA', 'rateB', 'rateC'];

export function readMatpower(lines: Iterable<string>, draft: Draft): void {
  const { matrices, code } = readMatlabData(lines, draft);
  const [buses, branches] = [matrices.get('bus'), matrices.get('branch')];
  if (!buses || !branches) {
    const message = `This is not a MATPOWER case: it has no matrix "mpc.${buses ? 'branch' : 'bus'} = [". The file is never run, so write a computed case out with savecase.`;
    throw new ImportError('not-a-graph', message, 0);
  }
  readBuses(buses, matrices.get('bus_name') ?? [], draft);
  readBranches(branches, draft);
  readGenerators(matrices.get('gen') ?? [], draft);
  draft.requireDeclarations();

  const change = code.find(({ name }) => ['bus', 'branch', 'gen'].includes(name));
  if (change) {
    const message = `This line changes "${change.name}", but the file is never run: the values are those in the matrix. To apply the change, write the case out with savecase.`;
    draft.note('ignored-code', 'warning', message, change.at);
  }
  const direct = matrices.get('dcline') ?? [];
  if (direct.length > 0)
    draft.note(
      'dropped-elements',
      'warning',
      `Left out ${counted(direct.length, 'DC line')}: only branches join buses.`,
      direct[0].at,
    );
}

function readBuses(rows: readonly MatrixRow[], names: readonly MatrixRow[], draft: Draft): void {
  for (const cells of checked(rows, 'bus', BUS.length, draft)) {
    const v = draft.declare(busNumber(cells[0]));
    for (let column = 1; column < BUS.length; column++) draft.set(v, BUS[column], cells[column]);
  }
  const typed = names.flatMap(({ cells }) => cells);
  if (typed.length === draft.n)
    typed.forEach((name, v) => draft.set(v, 'name', name.slice(1, -1).replaceAll("''", "'").trim()));
  // A negative demand stands for generation, and is no weight.
  const demands = draft.attributes.get('Pd') ?? [];
  if (demands.some((demand) => toNumber(demand) < 0))
    demands.forEach((demand = 0, v) => draft.set(v, 'load', toNumber(demand) < 0 ? 0 : demand));
}

function readBranches(rows: readonly MatrixRow[], draft: Draft): void {
  let idle = 0;
  for (const cells of checked(rows, 'branch', BRANCH.length, draft)) {
    const [u, v] = cells.slice(0, 2).map((bus) => draft.vertex(busNumber(bus)));
    const values = new Map(BRANCH_VALUES.map((name) => [name, cells[BRANCH.indexOf(name)]]));
    if (isInService(cells[BRANCH.indexOf('status')])) draft.edge(u, v, draft.edgeWeightAmong(values, []));
    else idle++;
  }
  if (idle > 0)
    draft.note(
      'dropped-elements',
      'information',
      `Left out ${counted(idle, 'branch', 'branches')} out of service.`,
      rows[0].at,
    );
}

/** Each bus gets the totals of its generators that are in service. */
function readGenerators(rows: readonly MatrixRow[], draft: Draft): void {
  const ofBus = Array.from({ length: rows.length > 0 ? draft.n : 0 }, (): (readonly string[])[] => []);
  for (const cells of checked(rows, 'gen', GEN.length, draft)) {
    if (isInService(cells[GEN.indexOf('status')])) ofBus.at(draft.vertex(busNumber(cells[0])))?.push(cells);
  }
  for (const name of ['Pg', 'Pmax']) {
    ofBus.forEach((generators, v) =>
      draft.set(v, name, sumOfDecimals(generators.map((cells) => cells[GEN.indexOf(name)]))),
    );
  }
}

/** A row of another length has lost a value, or holds an expression with blanks, and its columns would be shifted. */
function* checked(
  rows: readonly MatrixRow[],
  matrix: string,
  least: number,
  draft: Draft,
): Generator<readonly string[]> {
  const width = Math.max(least, rows.at(0)?.cells.length ?? 0);
  for (const { at, cells } of rows) {
    draft.at = at;
    if (cells.length !== width)
      throw new ImportError(
        'bad-syntax',
        `Expected ${width} numbers in this row of "${matrix}", but found ${cells.length}.`,
      );
    yield cells;
  }
}

function busNumber(cell: string): string {
  if (Number.isSafeInteger(toNumber(cell))) return String(toNumber(cell));
  throw new ImportError('bad-number', `Expected the number of a bus, but found ${mentioned(cell)}.`);
}

function isInService(status: string): boolean {
  if (!Number.isNaN(toNumber(status))) return toNumber(status) > 0;
  throw new ImportError('bad-number', `Expected a status of 0 or 1, but found ${mentioned(status)}.`);
}
