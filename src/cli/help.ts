import { METHOD } from '../problem/options';
import type { Flags } from './arguments';
import { READING_FLAGS, RULE_FLAGS } from './flags';

const HELP_COLUMN = 25;
const LINE_WIDTH = 100;

export const GENERAL_HELP = `Evenpart splits a graph or a map into k connected parts, as evenly as it can or within the limits
that you state, and proves how close that is to the optimum.

Examples:
  evenpart solve mesh.graph -k 8
  evenpart solve map.zip -k 4 --weight POP --tolerance 1 --objective compactness -o districts.geojson
  evenpart score map.zip ENACTED proposal.csv --weight POP --keep-whole COUNTY -o report.html

Usage:
  evenpart solve FILE [-k K] [options]   find a partition, with its certificate
  evenpart score FILE PLAN...            measure plans side by side, valid or not
  evenpart verify FILE RESULT            re-check a result, or judge another tool's partition
  evenpart check FILE...                 list the problems in graphs and partition files
  evenpart convert IN OUT                write any graph as a .graph file
  evenpart COMMAND --help                show a command's options
  evenpart --version

A graph is a .graph file (METIS, named or an edge list); a map of polygons or lines (shapefile,
GeoJSON, TopoJSON, GeoPackage, KML); a table of edges, shapes or points; JSON, GraphML, GML, DOT,
Matrix Market, DIMACS or GAL; or a MATPOWER, EPANET, Gmsh or METIS mesh file.
"-" is standard input or output.

Exit codes: 0 success; 1 bad input, no possible partition or a failed check; 2 bad usage.
`;

/** Any other flag is about saving. */
const GROUPS = { Rules: RULE_FLAGS, Search: METHOD, Reading: READING_FLAGS };

export function listExamples(command: string, examples: Readonly<Record<string, string>>): string {
  const lines = Object.entries(examples).map(([job, args]) => `  # ${job}\n  evenpart ${command} ${args}\n`);
  return `Examples:\n${lines.join('')}`;
}

export function listFlags(flags: Flags): string {
  const groupOf = (name: string): string => Object.entries(GROUPS).find(([, group]) => name in group)?.[0] ?? 'Saving';
  return [...Object.keys(GROUPS), 'Saving']
    .map((title) => {
      const own = Object.entries(flags).flatMap(([name, flag]) => (groupOf(name) === title ? flag : []));
      return own.length > 0 ? `\n${title}:\n${describeFlags(own)}` : '';
    })
    .join('');
}

function describeFlags(flags: readonly Flags[string][]): string {
  return flags
    .map(({ flag, short, placeholder, help }) => {
      const usage = `  ${short ? `-${short}, ` : ''}--${flag} ${placeholder ?? ''}`;
      const indent = `\n${' '.repeat(HELP_COLUMN)}`;
      const lines = help.match(new RegExp(`\\S.{0,${LINE_WIDTH - HELP_COLUMN - 1}}(?= |$)`, 'g')) ?? [];
      return `${usage.length < HELP_COLUMN ? usage.padEnd(HELP_COLUMN) : usage + indent}${lines.join(indent)}\n`;
    })
    .join('');
}
