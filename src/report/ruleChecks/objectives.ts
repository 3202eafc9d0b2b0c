// What each objective needs of the graph and of the other rules.
import { vertexName } from '../../formats/graphData';
import { planColumns } from '../../formats/partitions/columnPlans';
import { mentioned } from '../../formats/text/wording';
import type { NamedObjective, RuleChanges } from '../../problem/options';
import { outlinesOf } from '../../problem/outlines';
import { firstUnplaced } from '../../problem/positions';
import { unlimitedObjective, USUAL_TOLERANCE } from '../objectiveChoices';
import type { Checker, RuleFault, RuleFix } from './checker';

const MOST_COLUMNS_OFFERED = 4;

export function checkObjectives(checker: Checker): void {
  const { rules, spelt, add } = checker;
  const { objective = [] } = rules;
  const unlimited = unlimitedObjective(rules);
  if (unlimited) {
    const message = `The objective ${unlimited} alone would allow parts of any size. Add a limit, such as ${spelt('tolerance', 'objective')} ${USUAL_TOLERANCE}, or put heaviest before it.`;
    const fixes = [
      { title: `Add @tolerance ${USUAL_TOLERANCE}%`, rules: { tolerance: USUAL_TOLERANCE } },
      {
        title: 'Put even sizes first',
        rules: { objective: [...new Set(['heaviest' as const, ...objective])] },
      },
    ];
    add('objective', { message, fixes });
  }
  for (const name of objective) {
    const lack = whatIsLacking(checker, name);
    if (!lack) continue;
    const rest = objective.filter((other) => other !== name);
    const removal = { title: `Remove the objective ${name}`, rules: { objective: rest.length > 0 ? rest : null } };
    add('objective', { code: 'missing-data', message: lack.message, fixes: [...lack.fixes, removal] });
  }
}

function whatIsLacking(
  { data, rules, spelt }: Checker,
  name: NamedObjective,
): Pick<RuleFault, 'message' | 'fixes'> | null {
  // Counties and districts alike are groups of vertices that hang together.
  const offering = (keyword: string, changed: (column: string) => RuleChanges): RuleFix[] =>
    planColumns(data)
      .slice(0, MOST_COLUMNS_OFFERED)
      .map((column) => ({ title: `Add @${keyword} ${column}`, rules: changed(column) }));

  switch (name) {
    case 'change': {
      if (data.initial) return null;
      if (rules.initial !== undefined) {
        const message = `The objective change needs the plan ${mentioned(rules.initial)}, which could not be read. Name a column or a partition file with ${spelt('initial')}.`;
        return { message, fixes: [] };
      }
      const message = `The objective change needs a plan to stay near. Add ${spelt('initial', 'objective')} with its column or its partition file.`;
      return { message, fixes: offering('initial', (initial) => ({ initial })) };
    }
    case 'splits':
    case 'split-groups': {
      if (rules.keepWhole?.length) return null;
      const message = `The objective ${name} needs groups, such as counties. Add ${spelt('keepWhole', 'objective')} with their column.`;
      return { message, fixes: offering('keep-whole', (column) => ({ keepWhole: [column] })) };
    }
    case 'compactness': {
      if (data.shapes?.areas.some((area) => area > 0) || outlinesOf(data)) return null;
      const message =
        "The objective compactness needs polygons, or GerryChain's area, shared_perim and boundary_perim, and this graph has neither. Name a map of it with @shapes, or use the objective cut.";
      return { message, fixes: [] };
    }
    case 'distance':
    case 'inertia': {
      const unplaced = firstUnplaced(data);
      if (unplaced < 0) return null;
      const message = `The objective ${name} needs a position for every vertex, or for none, and ${mentioned(vertexName(data, unplaced))} lacks one. Give it one, as with at=X,Y.`;
      return { message, fixes: [] };
    }
    case 'heaviest':
    case 'lightest':
    case 'spread':
    case 'cut':
      return null;
  }
}
