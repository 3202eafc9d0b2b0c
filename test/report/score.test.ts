import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { wavyGrid } from '../maps/generatedMaps.mjs';
import { collection, read } from '../maps/support';
import { exportFileName, EXPORT_FORMATS } from '../../src/formats/export/formats';
import { countFrom, planOf } from '../../src/formats/partitions/plan';
import { pathGraph } from '../../src/graph/generators';
import { OBJECTIVE_NAMES } from '../../src/problem/options';
import { poseFor } from '../../src/problem/pose';
import { exportPlan } from '../../src/report/exportPlan';
import { alignPlan } from '../../src/report/score/matching';
import { scorePlans } from '../../src/report/score/score';
import { smallFiles } from '../support/arbitraries';
import { allPartitions } from '../support/bruteForce';

const SCALES = { names: null, coordinates: null, weightDecimals: 0, edgeWeightDecimals: 0, pins: [], rules: {} };
const given = (parts, k = Math.max(...parts) + 1, labels = null) =>
  planOf({ k, assignment: Int32Array.from(parts), labels }, { kind: 'given' });
const valueOf = ({ objectives }, name) => objectives.find((figure) => figure.name === name).value;

test('a plan is valid exactly where brute force finds it so, and has its figures', () => {
  const objectives = OBJECTIVE_NAMES.filter((name) => name !== 'change');
  const files = smallFiles({ maxVertices: 6, objectives, mostNamed: 2 }).filter(({ k }) => k !== 'auto');
  const property = fc.property(files, fc.array(fc.nat(), { minLength: 6 }), ({ stated, k }, picks) => {
    const data = { ...SCALES, ...stated };
    const problem = poseFor(data, k);
    const valid = allPartitions(problem);
    const some = valid.at(picks[0] % valid.length);
    if (some) {
      const [score] = scorePlans(data, [given(some.assignment, k)], { figures: 'asked' });
      expect(score.faults).toEqual([]);
      if (!data.rules.shares && some.values.every(Number.isFinite))
        expect(score.objectives.map(({ value }) => value)).toEqual(
          some.values.map((value) => expect.closeTo(value, 9 - Math.log10(1 + value))),
        );
    }
    const parts = picks.slice(0, data.graph.n).map((pick) => pick % k);
    const [score] = scorePlans(data, [given(parts, k)]);
    const shapeOf = (assignment) => Array.from(assignment, (part) => assignment.indexOf(part)).join();
    if (score.valid) expect(valid.map(({ assignment }) => shapeOf(assignment))).toContain(shapeOf(parts));
    else expect(valid.map(({ assignment }) => assignment.join())).not.toContain(parts.join());
  });
  fc.assert(property, { seed: 21, numRuns: 200 });
});

test('change is the least weight moved under any matching of the parts', () => {
  const vertex = fc.tuple(fc.nat(9), fc.integer({ min: -1, max: 3 }), fc.integer({ min: -1, max: 4 }));
  const property = fc.property(fc.array(vertex, { minLength: 5, maxLength: 16 }), (vertices) => {
    const graph = { ...pathGraph(vertices.length), weights: Float64Array.from(vertices, ([weight]) => weight) };
    const plans = [4, 5].map((k, i) =>
      given(
        vertices.map((own) => own[i + 1]),
        k,
      ),
    );
    const least = (partners) =>
      partners.length === 4
        ? vertices.reduce((sum, [weight, was, is]) => sum + (was >= 0 && partners[was] !== is ? weight : 0), 0)
        : Math.min(
            ...[0, 1, 2, 3, 4].filter((part) => !partners.includes(part)).map((part) => least([...partners, part])),
          );
    expect(valueOf(scorePlans({ ...SCALES, graph }, plans)[1], 'change')).toBe(least([]));
  });
  fc.assert(property, { seed: 21, numRuns: 300 });
});

test('an aligned plan keeps each vertex under its label', () => {
  const weights = Float64Array.of(1, 1, 1, 1);
  const aligned = alignPlan(weights, given([0, 0, 1, -1], 3, ['a', 'b', 'c']), given([2, 2, 0, 1], 3));
  expect(aligned).toMatchObject({ assignment: Int32Array.of(2, 2, 0, -1), labels: ['b', 'c', 'a'] });
});

test('an aligned plan differs by the weight that its score says was moved', () => {
  const weights = Float64Array.of(1, 1, 1, 9, 1, 1, 1);
  const [first, other] = [given([0, 0, 0, 0, 1, 1, 1], 2), given([0, 0, 0, 1, 1, 1, 0], 2)];
  const graph = { ...pathGraph(7), weights };
  const { assignment } = alignPlan(weights, other, first);
  const differing = [...assignment.keys()].filter((v) => assignment[v] !== first.assignment[v]);
  expect(differing).toEqual([0, 1, 2, 4, 5]);
  expect([...scorePlans({ ...SCALES, graph }, [first, other])[1].moved]).toEqual(differing);
});

test('no two exports propose the same name', () => {
  const names = [
    ...EXPORT_FORMATS.map(({ format }) => exportFileName(format, 'map', 4)),
    exportFileName('csv', 'map', 4, { columns: 'all' }),
    exportFileName('geojson', 'map', 4, { dissolve: true }),
  ];
  expect(new Set(names).size).toBe(names.length);
});

describe('a map of 151 parts, most of them in a city', async () => {
  const squeezed = (share) => Math.sign(share) * share ** 4 + share / 10;
  const place = (x, y) => [10 + squeezed(x / 8 - 1), 50 + squeezed(y / 8 - 1)];
  const { data } = await read(collection(wavyGrid(16, 16, { place })));
  const parts = Array.from({ length: 256 }, (_, v) => Math.floor((v * 151) / 256));
  const labels = ['<b>', ...countFrom(2, 150)];
  const plan = { ...given(parts, 151, labels), name: '<i>"ours"' };
  const exported = (format, options) =>
    Buffer.from(exportPlan(format, { ...data, dialect: 'named' }, plan, options)).toString();

  test.each(['svg', 'html'])('has every label as text in the %s, which says that it is not valid', (format) => {
    const text = exported(format, { title: '<script>' });
    const drawn = Array.from(text.matchAll(/font-size="\d+">([^<]*)<\/text>/g), ([, label]) => label);
    expect(new Set(drawn)).toEqual(new Set(['&#60;b&#62;', ...labels.slice(1)]));
    expect(text).toContain('>A</text>');
    expect(text).toContain('Not valid');
    expect(text).not.toMatch(/<b>"|<i>|<script|NaN|undefined/);
  });

  test('is reported in a file that needs no other', () => {
    const html = exported('html', { compared: [given(parts.map((part) => part % 4))] });
    expect(html).not.toMatch(/src=|href="[^#]|url\(|@import/);
    expect(html.match(/<tr><th scope="row"[^>]*><span class="swatch"/g)).toHaveLength(155);
  });
});
