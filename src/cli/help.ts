export type CommandName = 'solve' | 'verify' | 'check' | 'convert';

const WEIGHT = `  --weight NAME|N        the vertex weight to balance: an attribute's name, the Nth weight of a
                         METIS file, "population" for a .population file, or "none"`;

export const GENERAL_HELP = `Evenpart splits a graph into k connected parts, makes the heaviest part as light as it can,
and proves how close that is to the optimum.

Usage:
  evenpart solve FILE [-k K] [options]   find a partition, with its certificate
  evenpart verify FILE RESULT            re-check a result, or judge another tool's partition
  evenpart check FILE...                 list the problems in graphs and partition files
  evenpart convert IN OUT                write any graph as a .graph file
  evenpart COMMAND --help                show a command's options
  evenpart --version

A graph is a .graph file (METIS, named or an edge list), NetworkX or GerryChain JSON, GraphML,
GML, DOT, Matrix Market, DIMACS, or a SNAP or CSV edge list. Each may be gzipped.

Exit codes: 0 success; 1 bad input, no possible partition or a failed check; 2 bad usage.
`;

export const COMMAND_HELP: Record<CommandName, string> = {
  solve: `Usage: evenpart solve FILE [options]

Splits the graph into k non-empty connected parts, keeping its @pin lines.
Ctrl+C stops the search and gives the best partition so far.

  -k, --parts K          the number of parts (default: the file's @parts)
  --algorithm NAME       auto (default), or paper for the published algorithms alone
  --effort LEVEL         quick, normal (default) or thorough
  --time-limit SECONDS   stop then, with the best partition so far
  --seed N               another seed gives another partition (default: 1)
  --initial PARTFILE     repair and improve this partition, moving few vertices
  --slack P              let the size exceed the best found by P percent, to lower the cut
${WEIGHT}
  --trace                list the paper's operations, and the rule that stopped them
  --json                 print the result as JSON
  -o, --output PARTFILE  save the partition; a name that ends in .csv, .json or .dot picks
                         that format, and any other gives a partition file

Example: evenpart solve iowa.json -k 4 --weight TOTPOP -o districts.csv
`,
  verify: `Usage: evenpart verify FILE RESULT [options]

RESULT is the JSON of "solve --json", whose partition, figures and certificate are checked
without the solver. Or it is a partition file from any tool, which is checked, measured against
a lower bound, and compared with Evenpart's own. Exits 1 if the check fails.

  -k, --parts K          the number of parts (default: the K of NAME.part.K, else @parts,
                         else the highest part number plus 1)
  --effort LEVEL         quick, normal (default) or thorough, for a partition file's bound
${WEIGHT}
  --json                 print a feasible partition as JSON

Example: evenpart verify mesh.graph mesh.graph.part.8
`,
  check: `Usage: evenpart check FILE... [options]

Lists the problems in graphs, and in partition files named GRAPH.part.K, one a line:
  file:line:column: severity: message [code]
Exits 1 if one of them is an error.

  -k, --parts K          check that this many parts are possible (default: the file's @parts)
${WEIGHT}

Example: evenpart check *.graph
`,
  convert: `Usage: evenpart convert IN OUT [options]

Writes any graph as a .graph file, and reports what was dropped. The coordinates of a METIS
file go to a .xyz file beside it.

  --to metis|named       the dialect (default: named if the vertices have names, else metis)
${WEIGHT}

Example: evenpart convert iowa.json iowa.graph --weight TOTPOP
`,
};
