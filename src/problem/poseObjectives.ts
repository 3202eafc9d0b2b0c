// From the names of objectives to the objectives themselves, with the data that each needs.
import { findAttribute, toGroups } from './attributes';
import type { Objective, ObjectiveByName } from './objectives/objectives';
import type { NamedObjective, Rules } from './options';
import { outlinesOf } from './outlines';
import { firstUnplaced, pointsOf } from './positions';
import { centresOf, type StatedGraph } from './statedGraph';

type Poser<Name extends NamedObjective> = (stated: StatedGraph, rules: Rules) => ObjectiveByName[Name][] | null;

const onSizes =
  <Name>(name: Name) =>
  (_: StatedGraph, { shares = [1] }: Rules) => [
    { name, equalShare: shares.every((share) => share === shares[0]) ? shares[0] : 1 },
  ];

const aboutCentres =
  <Name>(name: Name) =>
  (stated: StatedGraph, rules: Rules) =>
    firstUnplaced(stated) >= 0 ? null : [{ name, points: pointsOf(stated), centres: centresOf(stated, rules) }];

const byColumn =
  <Name>(name: Name) =>
  ({ attributes = [] }: StatedGraph, { keepWhole = [] }: Rules) => {
    const columns = [...new Set(keepWhole.map((column) => findAttribute(attributes, column)))];
    return columns.flatMap((column) => (column ? [{ name, groups: { name: column.name, ...toGroups(column) } }] : []));
  };

const POSERS: { readonly [Name in NamedObjective]: Poser<Name> } = {
  heaviest: onSizes('heaviest' as const),
  lightest: onSizes('lightest' as const),
  spread: onSizes('spread' as const),
  cut: () => [{ name: 'cut' }],
  change: ({ initial }) => (initial ? [{ name: 'change', initial }] : null),
  distance: aboutCentres('distance' as const),
  inertia: aboutCentres('inertia' as const),
  compactness(stated) {
    const outlines = outlinesOf(stated);
    return outlines && [{ name: 'compactness', outlines }];
  },
  splits: byColumn('splits' as const),
  'split-groups': byColumn('split-groups' as const),
};

/**
 * One objective, or for splits one for each column to keep whole. Null where the graph lacks what it needs: an initial
 * plan, shapes, or the position of some vertices.
 */
export function poseObjective(stated: StatedGraph, rules: Rules, name: NamedObjective): Objective[] | null {
  return POSERS[name](stated, rules);
}

/** The first objective that is named, or the default. */
export function statedAim({ objective, tolerance, minSize, maxSize }: Rules): NamedObjective {
  return objective?.[0] ?? ((tolerance ?? minSize ?? maxSize) === undefined ? 'heaviest' : 'cut');
}

/** Those that are named, then the splits and the cut. The cut alone is the default spelt out, so the splits precede it. */
export function prioritiesOf(rules: Rules): NamedObjective[] {
  const named = rules.objective ?? [statedAim(rules)];
  return [...new Set<NamedObjective>([...(named.length === 1 && named[0] === 'cut' ? [] : named), 'splits', 'cut'])];
}
