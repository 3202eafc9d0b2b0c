// The rules about single vertices and parts.
import { vertexName } from '../../formats/graphData';
import { mentioned } from '../../formats/text/wording';
import { centresOf, fixedPartsOf, partsOf, vertexFinder } from '../../problem/statedGraph';
import { type Checker, removingLine, type RuleFault } from './checker';

export function checkSets({ data, rules, spelt, add }: Checker): void {
  const find = vertexFinder(data);
  for (const rule of ['together', 'apart'] as const) {
    rules[rule]?.forEach((set, item) => {
      const seen = new Set<number>();
      const bad = set.find(
        (vertex) => find(vertex) < 0 || (seen.size === seen.add(find(vertex)).size && rule === 'apart'),
      );
      if (bad === undefined) return;
      const quoted = typeof bad === 'string' ? mentioned(bad) : bad;
      if (find(bad) < 0)
        add(rule, { code: 'unknown-vertex', item, message: `There is no vertex ${quoted} to keep ${rule}.` });
      else
        add(rule, {
          item,
          message: `${spelt(rule)} lists ${mentioned(vertexName(data, find(bad)))} twice, and it cannot be apart from itself.`,
        });
    });
  }
}

export function checkCentres({ data, rules, spelt, add }: Checker): void {
  const { centre: stated = [] } = rules;
  if (stated.length === 0) return;
  const k = fixedPartsOf(rules) ?? Infinity;
  const pinned = new Map(data.pins.map(({ vertex, part }) => [vertex, part]));
  const [centreOf, partOf] = [new Map<number, number>(), new Map<number, number>()];
  const named = (vertex: number): string => mentioned(vertexName(data, vertex));
  centresOf(data, rules).forEach(({ vertex, part }, item) => {
    const refuse = (message: string, code: RuleFault['code'] = 'conflicting-rules') =>
      add('centre', { code, item, message, fixes: [removingLine('centre', stated, item)] });
    const [rival, earlier, pin] = [
      centreOf.get(part) ?? vertex,
      partOf.get(vertex) ?? part,
      pinned.get(vertex) ?? part,
    ];
    if (vertex < 0) {
      refuse(`There is no vertex ${mentioned(String(stated[item].vertex))} for ${spelt('centre')}.`, 'unknown-vertex');
    } else if (part >= k) {
      refuse(`There is no part ${part} for ${spelt('centre')}: parts count from 0 to ${k - 1}.`, 'no-such-part');
    } else if (earlier !== part) {
      refuse(
        `${named(vertex)} is the centre of part ${earlier} already, and cannot be in part ${part} too. Give each part a centre of its own.`,
      );
    } else if (rival !== vertex) {
      refuse(
        `Part ${part} has a centre already, ${named(rival)}. Keep one, and pin the other if it must be in that part.`,
      );
    } else if (pin !== part) {
      refuse(
        `${named(vertex)} is pinned to part ${pin}, so it cannot be the centre of part ${part}. Change one of the two.`,
      );
    } else {
      centreOf.set(part, vertex);
      partOf.set(vertex, part);
    }
  });
}

export function checkNamedParts({ data, rules, spelt, add }: Checker): void {
  const k = partsOf(rules);
  const { part: names = [], lock = [] } = rules;
  const [numbers, taken] = [new Set<number>(), new Set<string>()];
  names.forEach(({ part, name }, item) => {
    const fixes = () => [removingLine('part', names, item)];
    if (numbers.has(part)) add('part', { item, message: `Part ${part} has a name already.`, fixes: fixes() });
    else if (taken.has(name)) add('part', { item, message: `Two parts are named ${mentioned(name)}.`, fixes: fixes() });
    else if (typeof k === 'number' && part >= k) {
      const message = `There is no part ${part} to name: parts count from 0 to ${k - 1}.`;
      add('part', { code: 'no-such-part', severity: 'warning', item, message, fixes: fixes() });
    }
    numbers.add(part);
    taken.add(name);
  });
  lock.forEach((part, item) => {
    if ([...data.pins, ...(rules.centre ?? [])].some((pin) => pin.part === part)) return;
    const message = `${spelt('lock')} lets part ${part} hold only its pinned vertices, and it has none. Pin them, or remove the lock.`;
    add('lock', { item, message, fixes: [removingLine('lock', lock, item)] });
  });
}
