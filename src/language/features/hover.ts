import type { Evidence } from '../../certificate/certificate';
import { vertexName, type GraphData } from '../../formats/graphData';
import type { Labelled } from '../../formats/partitions/plan';
import { counted } from '../../formats/text/wording';
import { neighboursOf, totalWeight } from '../../graph/graph';
import { findAttribute } from '../../problem/attributes';
import { deviationOf, targetsOf } from '../../problem/constraints/sums';
import { formatDeviation } from '../../report/numbers';
import { partName } from '../../report/parts';
import type { Solution } from '../../solver/solution';
import { describeRole, formatWeight } from '../../report/summary';

export interface HoverResult {
  readonly solution: Solution;
  readonly evidence: Evidence;
}

/** Gives the target of a link that pins the vertex to a part, to a part of the user's choice, or unpins it. */
export type PinLink = (action: { readonly part: number } | 'choose' | 'unpin') => string;

const MOST_PARTS_LISTED = 8;
const MOST_NEIGHBOURS_LISTED = 12;
const LONGEST_NAME = 200;

/** Makes any text show as typed in Markdown. */
export function escapeMarkdown(text: string): string {
  return text.replace(/[!-/:-@[-`{-~]/g, '\\$&').replace(/[\r\n]/g, ' ');
}

/** What there is to say about a vertex, in Markdown. `result` is null while the text has no partition. */
export function vertexHover(
  data: Labelled<GraphData>,
  result: HoverResult | null,
  vertex: number,
  pinLink: PinLink | null,
): string {
  const title = `**${data.names ? label(data, vertex) : `Vertex ${vertex + 1}`}**`;
  const weight = `Weight ${formatWeight(data.graph.weights[vertex], data.weightDecimals)}`;
  const neighbours = neighboursOf(data.graph, vertex);
  const facts = `${weight}, ${counted(neighbours.length, 'neighbour')}`;
  if (!result || result.solution.assignment[vertex] < 0)
    return paragraphs(title, neighbours.length > 0 ? `${facts}: ${listNames(data, neighbours)}` : facts);

  const { solution, evidence } = result;
  const part = solution.assignment[vertex];
  const { size, vertices } = solution.parts[part];
  const pin = data.pins.find((pin) => pin.vertex === vertex);
  const count = size === vertices && data.weightDecimals === 0 ? '' : ` (${counted(vertices, 'vertex', 'vertices')})`;
  const role = describeRole(data, solution, evidence, vertex);
  return paragraphs(
    `${title} is ${pin ? 'pinned to' : 'in'} **${numberOfPart(data, part)}**${nameOfPart(data, part)}, of size ${formatWeight(size, data.weightDecimals)}${count}${describeDeviation(data, solution, part)}`,
    neighbours.length > 0 ? `${facts}:` : facts,
    neighboursByPart(data, solution, vertex),
    describeRules(data, vertex, part),
    role && `Certificate: ${escapeMarkdown(role)}`,
    pinLink &&
      [
        pin
          ? `[Unpin](${pinLink('unpin')})`
          : `[Pin to ${numberOfPart(data, part)}${nameOfPart(data, part)}](${pinLink({ part })})`,
        `[Pin to another part…](${pinLink('choose')})`,
      ].join(' · '),
  );
}

function numberOfPart({ labels }: Labelled<GraphData>, part: number): string {
  return part < 0 ? 'no part' : `part ${escapeMarkdown(labels?.at(part)?.slice(0, LONGEST_NAME) ?? String(part))}`;
}

function nameOfPart(data: GraphData, part: number): string {
  const name = partName(data, part);
  return name === null ? '' : ` (${escapeMarkdown(name.slice(0, LONGEST_NAME))})`;
}

/** Only where the rules speak of targets. */
function describeDeviation({ rules, graph }: GraphData, { k, parts }: Solution, part: number): string {
  const shares = rules.shares?.length === k ? rules.shares : null;
  if (!shares && rules.tolerance === undefined) return '';
  const target = targetsOf({ k, shares }, totalWeight(graph))[part];
  return `, ${formatDeviation(deviationOf(parts[part].size, target))} from its target`;
}

/** The rules that bear on this vertex, and its cells in the columns that they name. */
function describeRules(data: GraphData, vertex: number, part: number): string {
  const { rules, attributes = [] } = data;
  const sets = (['together', 'apart'] as const).flatMap((rule) => {
    const others = (rules[rule] ?? []).flatMap((set) => (set.includes(vertex) ? set : [])).filter((v) => v !== vertex);
    const vertices = [...new Set(others)].filter((v) => typeof v === 'number');
    return vertices.length === 0
      ? []
      : `Kept ${rule === 'apart' ? 'apart from' : 'together with'} ${listNames(data, vertices)}.`;
  });
  const cells = [rules.keepWhole ?? [], (rules.balance ?? []).map(({ weight }) => weight)].flat().flatMap((name) => {
    const column = findAttribute(attributes, name);
    return column ? escapeMarkdown(`${column.name}: ${column.values[vertex] ?? 'empty'}.`) : [];
  });
  const centre = rules.centre?.some((centre) => centre.vertex === vertex) ? ['It is the centre of its part.'] : [];
  return [...centre, ...(rules.lock?.includes(part) ? ['The part is locked.'] : []), ...sets, ...cells].join(' ');
}

/** A list with the vertex's own part first. */
function neighboursByPart(data: Labelled<GraphData>, { assignment }: Solution, vertex: number): string {
  const byPart = new Map<number, number[]>();
  for (const u of neighboursOf(data.graph, vertex)) {
    const members = byPart.get(assignment[u]);
    if (members) members.push(u);
    else byPart.set(assignment[u], [u]);
  }
  const rank = (part: number) => (part === assignment[vertex] ? -1 : part);
  const items = [...byPart]
    .sort(([a], [b]) => rank(a) - rank(b))
    .slice(0, MOST_PARTS_LISTED)
    .map(([part, members]) => `- in ${numberOfPart(data, part)}${nameOfPart(data, part)}: ${listNames(data, members)}`);
  if (byPart.size > items.length) items.push(`- in ${counted(byPart.size - items.length, 'more part')}`);
  return items.join('\n');
}

function listNames(data: GraphData, vertices: Int32Array | readonly number[]): string {
  const names = Array.from(vertices.slice(0, MOST_NEIGHBOURS_LISTED), (v) => label(data, v)).join(', ');
  const rest = vertices.length - MOST_NEIGHBOURS_LISTED;
  return rest > 0 ? `${names} and ${rest} more` : names;
}

function label(data: GraphData, vertex: number): string {
  const name = vertexName(data, vertex);
  const short = name.length > LONGEST_NAME ? `${name.slice(0, LONGEST_NAME)}…` : name;
  // Emphasis does not close after a blank, and an empty name would not show at all.
  return escapeMarkdown(short === short.trim() && short !== '' ? short : `"${short}"`);
}

function paragraphs(...texts: (string | null)[]): string {
  return texts.filter(Boolean).join('\n\n');
}
