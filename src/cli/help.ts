import type { Flags } from './arguments';

const HELP_COLUMN = 25;
const LINE_WIDTH = 100;

export const GENERAL_HELP = `Evenpart splits a graph or a map into k connected parts, as evenly as it can or within the limits
that you state, and proves how close that is to the optimum.

Usage:
  evenpart solve FILE [-k K] [options]   find a partition, with its certificate
  evenpart verify FILE RESULT            re-check a result, or judge another tool's partition
  evenpart check FILE...                 list the problems in graphs and partition files
  evenpart convert IN OUT                write any graph as a .graph file
  evenpart COMMAND --help                show a command's options
  evenpart --version

A graph is a .graph file (METIS, named or an edge list); a map (shapefile, GeoJSON, TopoJSON,
GeoPackage); a table of edges, shapes or points; JSON, GraphML, GML, DOT, Matrix Market, DIMACS or
GAL; or a MATPOWER, EPANET, Gmsh or METIS mesh file. "-" is standard input or output.

Exit codes: 0 success; 1 bad input, no possible partition or a failed check; 2 bad usage.
`;

export function listFlags(flags: Flags): string {
  return Object.values(flags)
    .map(({ flag, short, placeholder, help }) => {
      const usage = `  ${short ? `-${short}, ` : ''}--${flag} ${placeholder ?? ''}`;
      const indent = `\n${' '.repeat(HELP_COLUMN)}`;
      const lines = help.match(new RegExp(`\\S.{0,${LINE_WIDTH - HELP_COLUMN - 1}}(?= |$)`, 'g')) ?? [];
      return `${usage.length < HELP_COLUMN ? usage.padEnd(HELP_COLUMN) : usage + indent}${lines.join(indent)}\n`;
    })
    .join('');
}
