// The report: one HTML file that needs nothing else, runs no script, and prints well.
import { simpleBound } from '../../certificate/bounds';
import { componentsOf } from '../../graph/components';
import { joinAsBytes } from '../../formats/export/chunks';
import type { GraphData } from '../../formats/graphData';
import { withLabels } from '../../formats/partitions/plan';
import { poseOn } from '../../formats/partitions/posedProblem';
import { counted, mentioned } from '../../formats/text/wording';
import { edgeCount, totalWeight } from '../../graph/graph';
import type { Problem } from '../../problem/problem';
import type { Solution } from '../../solver/solution';
import { explainBound } from '../certificateWords';
import { colourParts, PALETTE } from '../colours';
import { formatAmount, formatWeight } from '../numbers';
import { MARGIN, WIDTH } from '../picture/canvas';
import { canDraw, drawMap, type Panel } from '../picture/map';
import { mapRemarks, SVG_STYLE } from '../picture/svg';
import { describeDeviations } from '../score/comparison';
import { partnersOf } from '../score/matching';
import type { PlanScore } from '../score/types';
import { describeBounds } from '../summary';
import { type Content, Markup, markup } from './html';
import { STYLE } from './style';
import { comparisonTables, partsTable, splitGroupsTable } from './tables';
import { describeRules, MEANINGS } from './words';

export interface ReportOptions {
  readonly title?: string;
  /** Of the first plan. */
  readonly solution?: Solution | null;
  readonly colours?: ArrayLike<number>;
  /** By plan. */
  readonly bounds: readonly (readonly string[] | undefined)[];
}

type Data = GraphData & { readonly weight?: string | null };

interface Shown {
  readonly score: PlanScore;
  readonly problem: Problem;
  readonly colours: readonly string[];
  readonly bounds: readonly string[];
  /** Its map is drawn once, under this id, and shown wherever it is needed. */
  readonly id: string;
}

const MOST_FAULTS_LISTED = 20;
const MOST_TILES = 6;

export function writeReport(data: Data, scores: readonly PlanScore[], options: ReportOptions): Uint8Array {
  const plans = showPlans(data, scores, options);
  const maps = new Maps(data);
  const title = (options.title ?? '')
    .replace(/(\.[a-z]{1,8})?(\.gz)?$/i, '')
    .replaceAll('_', ' ')
    .replace(/^-?$/, 'Plans');
  const { n } = data.graph;
  const total = formatAmount(totalWeight(data.graph), data.weightDecimals);
  const counts = `${counted(n, 'vertex', 'vertices')} and ${counted(edgeCount(data.graph), 'edge')}`;
  const weight = `Sizes are ${data.weight ? `sums of ${mentioned(data.weight)}` : 'sums of weights'}, of ${total} in all.`;
  const hasLinks = plans.some(({ problem }) => problem.links.length > 0);
  const rules = describeRules(withLabels(data, scores[0].plan), hasLinks);
  const rulesSection = markup`<section class="whole"><h2>Rules</h2>\n${list(rules)}</section>\n`;
  const isComparison = plans.length > 1;
  const comparison = isComparison && comparisonSection(maps, plans);
  const sections = plans.map((plan) => planSection(data, maps, plan, isComparison));
  const page = markup`<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'">
<title>${title}</title>
<style>${new Markup([STYLE])}</style>
</head>
<body>
<header><p class="kicker">${isComparison ? `${plans.length} plans compared` : 'Plan report'}</p><h1>${title}</h1>
<p class="note">${counts}. ${weight}</p></header>
${isComparison ? [comparison, rulesSection, sections] : [sections, rulesSection]}${termsSection(scores)}
<footer>Made with Evenpart. Every figure is computed from the plans' assignments.</footer>
</body>
</html>
`;
  return joinAsBytes(page.pieces);
}

/** A part gets the colour of its like in the first plan. */
function showPlans(data: Data, scores: readonly PlanScore[], options: ReportOptions): Shown[] {
  let first: Uint8Array | undefined;
  return scores.map((score, i) => {
    const { plan } = score;
    const problem = poseOn(data, plan);
    const palette = first
      ? coloursLike(problem, score, scores[0], first)
      : Uint8Array.from(options.colours ?? colourParts(problem.graph, plan.k, plan.assignment));
    first ??= palette;
    const colours = Array.from(palette, (colour) => PALETTE.light[colour]);
    const solution = i === 0 ? options.solution : null;
    const proved = options.bounds[i] ?? (solution && describeBounds(withLabels(data, plan), problem, solution));
    return {
      score,
      problem,
      colours,
      id: `map-${i + 1}`,
      bounds: [
        ...(proved ?? []),
        ...(solution?.objective.name === 'heaviest' ? [] : boundOnSize(data, problem, score)),
      ],
    };
  });
}

function coloursLike({ graph }: Problem, { plan }: PlanScore, first: PlanScore, colours: Uint8Array): Uint8Array {
  const partners = partnersOf(graph.weights, plan, first.plan);
  const spare = Array.from(PALETTE.light.keys()).filter((colour) => !partners.some((part) => colours[part] === colour));
  const inherited = Uint8Array.from(partners, (part) => (part >= 0 ? colours[part] : (spare.shift() ?? 0)));
  const isEachItsOwn = new Set(inherited).size === plan.k;
  return isEachItsOwn ? inherited : colourParts(graph, plan.k, plan.assignment, inherited);
}

/**
 * It needs no search, and holds however islands are linked. What a valid plan leaves out weighs nothing, and could join
 * a neighbour's part, unless it is a whole component.
 */
function boundOnSize(data: Data, { graph, shares }: Problem, { valid, unassigned, k, size }: PlanScore): string[] {
  if (!valid || shares) return [];
  const components = componentsOf(graph);
  if (unassigned > 0 && components.sizes.includes(0)) return [];
  const bound = simpleBound(graph, k, components);
  const [least, own] = [bound.lowerBound, size].map((value) => formatWeight(value, data.weightDecimals));
  const reason = explainBound({ ...data, graph }, k, bound);
  return [`No plan in ${counted(k, 'part')} has a heaviest part below ${least}: ${reason}. In this plan it is ${own}.`];
}

class Maps {
  private readonly drawn = new Map<string, Panel[]>();

  constructor(private readonly data: Data) {}

  /** A map that is shown again only refers to its first drawing. */
  figure(plan: Shown, caption: Content, showsMoved = false): Content {
    if (!canDraw(this.data)) return null;
    const { score, colours, problem } = plan;
    const id = showsMoved ? `${plan.id}-moved` : plan.id;
    const known = this.drawn.get(id);
    const panels = known ?? drawMap(this.data, { score, colours, links: problem.links, showsMoved, isInPage: true });
    this.drawn.set(id, panels);
    const content = known ? markup`<use href="#${id}"/>` : markup`<g id="${id}">${new Markup(panels[0].elements)}</g>`;
    return framed(panels[0], `Map of ${score.name}`, content, caption);
  }

  /** Those of a map that has been drawn. */
  details({ id }: Shown): Markup[] {
    return (this.drawn.get(id) ?? []).slice(1).map((panel) => {
      const caption = `Detail ${panel.letter ?? ''}`;
      return framed(panel, caption, new Markup(panel.elements), caption);
    });
  }
}

function framed({ canvas: { inset, bottom } }: Panel, label: string, content: Markup, caption: Content): Markup {
  const view = [Math.floor(inset - MARGIN), 0, Math.ceil(WIDTH - 2 * (inset - MARGIN)), bottom + MARGIN].join(' ');
  const svg = markup`<svg viewBox="${view}" role="img" aria-label="${label}" ${new Markup([SVG_STYLE])}>${content}</svg>`;
  return markup`<figure>${svg}<figcaption>${caption}</figcaption></figure>\n`;
}

function list(items: readonly string[], className = ''): Markup {
  return markup`<ul class="${className}">${items.map((item) => markup`<li>${item}</li>\n`)}</ul>\n`;
}

function badge({ valid }: PlanScore): Markup {
  return valid ? markup`<span class="badge">Valid</span>` : markup`<span class="badge bad">Not valid</span>`;
}

function comparisonSection(maps: Maps, plans: readonly Shown[]): Markup {
  const gallery = plans.map((plan) => maps.figure(plan, markup`<b>${plan.score.name}</b>${badge(plan.score)}`));
  return markup`<section><h2>Comparison</h2>
<div class="gallery ${(plans.length === 2 || plans.length === 4) && 'pairs'}">${gallery}</div>
${comparisonTables(plans.map(({ score }) => score))}<p class="note">The best value of each row is in bold.</p></section>\n`;
}

function planSection(data: Data, maps: Maps, plan: Shown, isOneOfSeveral: boolean): Markup {
  const { score, colours, problem, bounds } = plan;
  const { name, faults, splitGroups, moved } = score;
  const hidden = faults.length - MOST_FAULTS_LISTED;
  const messages = faults.slice(0, MOST_FAULTS_LISTED).map(({ message }) => message);
  const remarks = mapRemarks(data, { score, colours, links: problem.links }).join(' ');
  const change = score.objectives.find((figure) => figure.name === 'change');
  const movement = `${counted(moved.length, 'vertex lies', 'vertices lie')} in another part than in ${score.comparedWith}, with a weight of ${change?.text ?? '0'}.`;
  return markup`<section class="${isOneOfSeveral && 'own-page'}"><h2>${isOneOfSeveral || score.plan.origin.kind !== 'solved' || score.plan.name ? name : 'The plan'}${badge(score)}</h2>
${tiles(score)}${faults.length > 0 && list(hidden > 0 ? [...messages, `And ${counted(hidden, 'more fault')}.`] : messages, 'faults')}
${maps.figure(plan, remarks)}${maps.details(plan)}
<h3>Parts</h3>
<p class="note">${describeTargets(data, score)}</p>
${partsTable(data, score, colours)}
${splitGroups.map(
  (split) =>
    markup`<h3>Split groups of ${split.column}</h3>\n${split.groups.length > 0 ? splitGroupsTable(data, score, split, colours) : markup`<p>None is split.</p>`}`,
)}
${moved.length > 0 && markup`<h3>Where it differs</h3>\n<div class="moved">${maps.figure(plan, `${movement} These are in full colour.`, true) ?? markup`<p>${movement}</p>`}</div>`}
${bounds.length > 0 && markup`<h3>What is proved</h3>\n${list(bounds)}`}</section>\n`;
}

function describeTargets({ weightDecimals }: Data, { parts }: PlanScore): string {
  const [{ target }] = parts.map(({ size }) => size);
  const isEven = parts.every(({ size }) => size.target === target);
  return `A deviation is how far a part's size is from ${isEven ? `the target of ${formatAmount(target, weightDecimals)}` : 'its own target'}.`;
}

function tiles({ k, deviations, objectives }: PlanScore): Markup {
  const telling = objectives.filter(
    ({ name, isAsked, value }) =>
      name !== 'parts' && (isAsked || name === 'compactness' || (name === 'change' && value > 0)),
  );
  const all = [
    { title: 'Parts', text: String(k) },
    { title: 'Deviations', text: describeDeviations(deviations) },
    ...telling,
  ];
  return markup`<dl class="tiles">${all.slice(0, MOST_TILES).map(({ title, text }) => markup`<div><dt>${title}</dt><dd>${text}</dd></div>`)}</dl>\n`;
}

function termsSection(scores: readonly PlanScore[]): Markup {
  const figures = scores
    .flatMap(({ objectives }) => objectives)
    .filter(({ isAsked, name }) => scores.length > 1 || isAsked || name === 'compactness');
  const terms = new Map(figures.map(({ name, title }) => [title.replace(/( of |, for ).*/s, ''), MEANINGS[name]]));
  const basics = [
    [
      'Vertex',
      'One unit of the data, such as a precinct, a county or a junction. Its weight is what the parts share out.',
    ],
  ];
  return markup`<section class="whole"><h2>Terms</h2>\n<dl class="terms">${[...basics, ...terms].map(([term, meaning]) => markup`<dt>${term}</dt><dd>${meaning}</dd>\n`)}</dl></section>`;
}
