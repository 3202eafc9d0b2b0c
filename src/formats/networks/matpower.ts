// A MATPOWER case: its buses, joined by the branches and switches that are in service.
import type { Draft } from '../draft/draft';
import { ImportError } from '../text/importError';
import { toNumber } from '../tables/numbers';
import { sumOfDecimals } from '../text/decimal';
import { counted, listed, mentioned } from '../text/wording';
import { type MatlabData, type MatrixRow, readMatlabData } from './matlabData';

/** The columns of each matrix, by MATPOWER's own names. */
const BUS = ['bus_i', 'type', 'Pd', 'Qd', 'Gs', 'Bs', 'area', 'Vm', 'Va', 'baseKV', 'zone', 'Vmax', 'Vmin'];
const BRANCH = ['fbus', 'tbus', 'r', 'x', 'b', 'rateA', 'rateB', 'rateC', 'ratio', 'angle', 'status'];
const GEN = ['bus', 'Pg', 'Qg', 'Qmax', 'Qmin', 'Vg', 'mBase', 'status', 'Pmax'];
/** PowerModels' addition. Its thermal rating goes by the name of a branch's. */
const SWITCH = ['fbus', 'tbus', 'psw', 'qsw', 'state', 'rateA', 'status'];
/** DC lines and grids, three-phase networks, and candidates for expansion. */
const OTHER_LINKS = /^(dcline|(branch|conv)dc|dc(branch|conv)|(line|xfmr)3p|buslink|ne_branch)$/;
const BRANCH_VALUES = ['r', 'x', 'b', 'rateA', 'rateB', 'rateC'];

export function readMatpower(lines: Iterable<string>, draft: Draft): void {
  const { matrices, code } = readMatlabData(lines, draft);
  const [buses, branches] = [matrices.get('bus'), matrices.get('branch')];
  if (!buses || !branches) {
    const message = `This is not a MATPOWER case: it has no matrix "mpc.${buses ? 'branch' : 'bus'} = [". The file is never run, so write a computed case out with savecase.`;
    throw new ImportError('not-a-graph', message, 0);
  }
  draft.repeats = 'parallel';
  const isolated = readBuses(buses, matrices.get('bus_name') ?? [], draft);
  const idle = readLinks(matrices, isolated, draft);
  readGenerators(matrices.get('gen') ?? [], isolated, draft);
  draft.requireDeclarations();

  const left = [
    isolated.size > 0 ? counted(isolated.size, 'isolated bus', 'isolated buses') + ' of type 4' : [],
    idle > 0 ? `${counted(idle, 'branch or switch', 'branches or switches')} out of service` : [],
  ].flat();
  if (left.length > 0)
    draft.note('dropped-elements', 'information', `Left out ${listed(left, 'and')}.`, branches.at(0)?.at);
  const others = [...matrices].filter(([name, rows]) => OTHER_LINKS.test(name) && rows.length > 0);
  if (others.length > 0) {
    const message = `Left out ${listed(
      others.map(([name]) => `"mpc.${name}"`),
      'and',
    )}: only branches and closed switches join buses.`;
    draft.note('dropped-elements', 'warning', message, others[0][1][0].at);
  }
  const change = code.find(({ name }) => ['bus', 'branch', 'gen', 'switch'].includes(name));
  if (change) {
    const message = `This line changes "${change.name}", but the file is never run: the values are those in the matrix. To apply the change, write the case out with savecase.`;
    draft.note('ignored-code', 'warning', message, change.at);
  }
}

/** Gives the buses of type 4, which MATPOWER leaves out with their branches and generators. */
function readBuses(rows: readonly MatrixRow[], names: readonly MatrixRow[], draft: Draft): Set<string> {
  const typed = names.flatMap(({ cells }) => cells);
  const isolated = new Set<string>();
  for (const [cells, row] of checked(rows, 'bus', BUS.length, draft)) {
    if (toNumber(cells[1]) === 4) {
      isolated.add(busNumber(cells[0]));
      continue;
    }
    const v = draft.declare(busNumber(cells[0]));
    for (let column = 1; column < BUS.length; column++) draft.set(v, BUS[column], cells[column]);
    if (typed.length === rows.length) draft.set(v, 'name', typed[row].slice(1, -1).replaceAll("''", "'").trim());
  }
  // A negative demand stands for generation, and is no weight.
  const demands = draft.attributes.get('Pd') ?? [];
  if (demands.some((demand) => toNumber(demand) < 0))
    demands.forEach((demand = 0, v) => draft.set(v, 'load', toNumber(demand) < 0 ? 0 : demand));
  return isolated;
}

/** A branch's id is the number of its row, as in MATPOWER's own reports. Gives how many are out of service. */
function readLinks(matrices: MatlabData['matrices'], isolated: ReadonlySet<string>, draft: Draft): number {
  let idle = 0;
  for (const [matrix, columns] of Object.entries({ branch: BRANCH, switch: SWITCH })) {
    for (const [cells, row] of checked(matrices.get(matrix) ?? [], matrix, columns.length, draft)) {
      const buses = cells.slice(0, 2).map(busNumber);
      const values = new Map(columns.map((name, column) => [name, cells[column]]));
      const isClosed = ['state', 'status'].every((name) => isInService(values.get(name) ?? '1'));
      if (!isClosed || buses.some((bus) => isolated.has(bus))) idle++;
      else {
        const weight = draft.edgeWeightAmong(new Map([...values].filter(([name]) => BRANCH_VALUES.includes(name))), []);
        draft.edge(
          draft.vertex(buses[0]),
          draft.vertex(buses[1]),
          weight,
          matrix === 'switch' ? `switch ${row + 1}` : row + 1,
        );
      }
    }
  }
  return idle;
}

/** Each bus gets the totals of its generators that are in service. */
function readGenerators(rows: readonly MatrixRow[], isolated: ReadonlySet<string>, draft: Draft): void {
  const ofBus = Array.from({ length: rows.length > 0 ? draft.n : 0 }, (): (readonly string[])[] => []);
  for (const [cells] of checked(rows, 'gen', GEN.length, draft)) {
    const bus = busNumber(cells[0]);
    if (isInService(cells[GEN.indexOf('status')]) && !isolated.has(bus)) ofBus.at(draft.vertex(bus))?.push(cells);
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
): Generator<[cells: readonly string[], row: number]> {
  const width = Math.max(least, rows.at(0)?.cells.length ?? 0);
  for (const [row, { at, cells }] of rows.entries()) {
    draft.at = at;
    if (cells.length !== width)
      throw new ImportError(
        'bad-syntax',
        `Expected ${width} numbers in this row of "${matrix}", but found ${cells.length}.`,
      );
    yield [cells, row];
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
