import { writeCoordinates } from '../../formats/dialects/coordinates';
import { vertexFinder } from '../../problem/statedGraph';
import { RULE_NAMES, RULES } from '../../problem/options';
import { vertexName } from '../../formats/graphData';
import type { GraphFile } from '../../formats/dialects/graphFile';
import { normalName } from '../../formats/text/names';
import { hasErrors, type TextEdit } from '../../formats/text/diagnostic';
import { type Splice, toTextEdits } from '../../formats/text/splice';
import { mentioned } from '../../formats/text/wording';
import { findComponents } from '../../graph/components';
import { largestComponent } from '../../graph/links';
import { neighboursOf } from '../../graph/graph';
import type { DialectEditor, VertexTest } from './dialectEditor';
import { edgeListEditor } from './edgeList';
import { placeVertices, tidyPositions } from './layout';
import { metisEditor, numbersAfterDeleting } from './metis';
import { namedEditor } from './named';
import { addLockPins, addPins, changePins, removeLockPins, renumberLists, UNPINNED } from './pins';
import { keeping } from './vertexSets';
import { keepingDialect, setRule, setRules } from './settings';
import type { GraphEdit, RuleChanges } from './graphEdit';

export interface Refused {
  readonly ok: false;
  readonly message: string;
}

export type EditResult =
  | { readonly ok: true; readonly edits: TextEdit[]; /** The new `.xyz`, if it changes. */ readonly xyz: string | null }
  | Refused;

type EditOf<Kind> = GraphEdit & { readonly kind: Kind };

export function refuse(message: string): Refused {
  return { ok: false, message };
}

/** The text edits that make a change to the graph, in the file's own dialect. */
export function applyGraphEdit(file: GraphFile, edit: GraphEdit): EditResult {
  if (edit.kind === 'set-parts') return changeRules(file, { k: edit.k });
  if (edit.kind === 'set-slack') return changeRules(file, { slack: edit.percent });
  if (edit.kind === 'set-rules') return changeRules(file, edit.rules);

  const editor = hasErrors(file.diagnostics) ? null : editorFor(file);
  if (!editor)
    return refuse(
      hasErrors(file.diagnostics) ? 'The file has errors. Mend them first.' : 'The file has no METIS header yet.',
    );
  if (!verticesIn(edit).every((v) => Number.isInteger(v) && v >= 0 && v < file.graph.n))
    return refuse('There is no such vertex.');
  switch (edit.kind) {
    case 'add-edge':
    case 'delete-edge':
      return changeEdge(file, editor, edit);
    case 'add-vertex':
      return addVertex(file, editor, edit);
    case 'delete-vertex':
      return deleteVertices(file, editor, (v) => v === edit.vertex);
    case 'keep-largest-component':
      return keepLargestComponent(file, editor);
    case 'pin':
      if (!edit.pins.every(({ part }) => Number.isInteger(part) && part >= 0))
        return refuse('A part is a whole number from 0.');
      return done(file, addPins(file, edit.pins));
    case 'unpin': {
      const freed = new Set(edit.vertices);
      return done(
        file,
        changePins(file, (v) => (freed.has(v) ? UNPINNED : v)),
      );
    }
    case 'centre':
      return changeCentre(file, edit);
    case 'keep':
      if (new Set(edit.vertices).size < 2) return refuse(`It takes two or more vertices to keep them ${edit.rule}.`);
      return changeRules(file, keeping(file.rules, edit.rule, edit.vertices));
    case 'lock':
    case 'unlock':
      return changeLock(file, edit);
    case 'set-positions':
      return setPositions(file, edit.coordinates);
  }
}

export function editorFor(file: GraphFile): DialectEditor | null {
  const { syntax } = file;
  if (!syntax) return null;
  if (syntax.dialect === 'metis') return metisEditor(syntax, file.graph);
  return syntax.dialect === 'edges' ? edgeListEditor(file, syntax) : namedEditor(file);
}

function done({ source }: GraphFile, splices: readonly Splice[], xyz: string | null = null): EditResult {
  return { ok: true, edits: toTextEdits(source, splices), xyz };
}

function verticesIn(edit: GraphEdit): readonly number[] {
  if ('u' in edit) return [edit.u, edit.v];
  if ('pins' in edit) return edit.pins.map(({ vertex }) => vertex);
  return 'vertex' in edit
    ? [edit.vertex]
    : 'vertices' in edit
      ? edit.vertices
      : 'neighbours' in edit
        ? edit.neighbours
        : [];
}

function changeEdge(
  file: GraphFile,
  editor: DialectEditor,
  { kind, u, v }: EditOf<'add-edge' | 'delete-edge'>,
): EditResult {
  if (u === v) return refuse('An edge needs two different vertices.');
  const ends = `${mentioned(vertexName(file, u))} and ${mentioned(vertexName(file, v))}`;
  const exists = neighboursOf(file.graph, u).includes(v);
  if (kind === 'add-edge') {
    return exists ? refuse(`${ends} are already joined.`) : done(file, keepingDialect(file, editor.addEdges([[u, v]])));
  }
  if (!exists) return refuse(`There is no edge between ${ends}.`);
  // Removing a line can reorder the vertices of an edge list.
  const xyz = file.dialect === 'edges' ? changedXyz(file, (items) => items) : null;
  return done(file, keepingDialect(file, editor.deleteEdge(u, v)), xyz);
}

function addVertex(file: GraphFile, editor: DialectEditor, edit: EditOf<'add-vertex'>): EditResult {
  const name = edit.name === undefined || edit.name === '' || !file.names ? freshName(file) : normalName(edit.name);
  if (file.vertexNamed(name) >= 0) return refuse(`There is already a vertex ${mentioned(name)}.`);
  const { coordinates } = file;
  const moved = coordinates && edit.at && tidyPositions(file, Float64Array.from([...coordinates, ...edit.at]));
  const at = moved ? ([moved[moved.length - 2], moved[moved.length - 1]] as const) : undefined;
  const splices = editor.addVertex({ name, neighbours: [...new Set(edit.neighbours)], at });
  const xyz = changedXyz(file, (items) => [...items, { name, x: at?.[0] ?? NaN, y: at?.[1] ?? NaN, z: 0 }]);
  return done(file, keepingDialect(file, splices), xyz);
}

/** The next number where vertices are numbered, else "v7" or the like. */
function freshName({ names, graph, vertexNamed }: GraphFile): string {
  const prefix = !names || (names.length > 0 && names.every((name) => /^\d+$/.test(name))) ? '' : 'v';
  let number = vertexNamed(`${prefix}0`) >= 0 ? graph.n : graph.n + 1;
  while (vertexNamed(`${prefix}${number}`) >= 0) number++;
  return `${prefix}${number}`;
}

function deleteVertices(file: GraphFile, editor: DialectEditor, isDeleted: VertexTest): EditResult {
  const after = numbersAfterDeleting(file.graph.n, isDeleted);
  const lists = renumberLists(file, (v) => (after[v] < 0 ? UNPINNED : file.dialect === 'metis' ? after[v] : v));
  const xyz = changedXyz(file, (items) => items.filter((_, v) => !isDeleted(v)));
  return done(file, keepingDialect(file, editor.deleteVertices(isDeleted).concat(lists)), xyz);
}

function keepLargestComponent(file: GraphFile, editor: DialectEditor): EditResult {
  const components = findComponents(file.graph);
  if (components.count < 2) return refuse('The graph has no islands.');
  const largest = largestComponent(components);
  return deleteVertices(file, editor, (v) => components.componentOf[v] !== largest);
}

function setPositions(file: GraphFile, coordinates: Float64Array): EditResult {
  if (coordinates.length !== 2 * file.graph.n) return refuse('The picture is of another version of the graph.');
  const tidy = tidyPositions(file, coordinates);
  if (file.dialect === 'named') return done(file, placeVertices(file, tidy));
  return done(
    file,
    [],
    changedXyz({ ...file, coordinates: tidy }, (items) => items),
  );
}

interface Placed {
  readonly name: string;
  readonly x: number;
  readonly y: number;
  readonly z: number;
}

/** Null if the file has no `.xyz`. That of an edge list gets labels, so that it outlasts a change of order. */
function changedXyz(file: GraphFile, change: (items: readonly Placed[]) => readonly Placed[]): string | null {
  const { dialect, graph, coordinates, depths } = file;
  if (!coordinates || dialect === 'named') return null;
  const items = change(
    Array.from({ length: graph.n }, (_, v) => ({
      name: vertexName(file, v),
      x: coordinates[2 * v],
      y: coordinates[2 * v + 1],
      z: depths?.[v] ?? 0,
    })),
  );
  return writeCoordinates(
    Float64Array.from(items.flatMap(({ x, y }) => [x, y])),
    depths && Float64Array.from(items, ({ z }) => z),
    dialect === 'edges' ? items.map(({ name }) => name) : undefined,
  );
}

function changeRules(file: GraphFile, changes: RuleChanges): EditResult {
  for (const name of RULE_NAMES) {
    const { directive, type } = RULES[name];
    const value = changes[name] ?? null;
    if (value !== null && !type.accepts(value)) return refuse(`@${directive.keyword} needs ${type.expected}.`);
  }
  const find = vertexFinder(file);
  const centres = changes.centre?.map(({ vertex }) => vertex) ?? [];
  if ([changes.together ?? [], changes.apart ?? [], centres].flat(2).some((vertex) => find(vertex) < 0))
    return refuse('There is no such vertex.');
  if (changes.require?.some((text) => /[\r\n]/.test(text))) return refuse('A condition must fit on one line.');
  return done(file, setRules(file, changes));
}

function changeCentre(file: GraphFile, { vertex, part }: EditOf<'centre'>): EditResult {
  const others = (file.rules.centre ?? []).filter((centre) => centre.vertex !== vertex && centre.part !== part);
  if (part === null) return done(file, setRule(file, 'centre', others));
  if (!RULES.lock.type.accepts([part])) return refuse('A part is a whole number from 0.');
  const centres = [...others, { vertex, part }].sort((a, b) => a.part - b.part);
  const isElsewhere = file.pins.some((pin) => pin.vertex === vertex && pin.part !== part);
  const unpinning = isElsewhere ? changePins(file, (v) => (v === vertex ? UNPINNED : v)) : [];
  return done(file, [...setRule(file, 'centre', centres), ...unpinning]);
}

function changeLock(file: GraphFile, edit: EditOf<'lock' | 'unlock'>): EditResult {
  const { part } = edit;
  if (!RULES.lock.type.accepts([part])) return refuse('A part is a whole number from 0.');
  const others = (file.rules.lock ?? []).filter((locked) => locked !== part);
  if (edit.kind === 'unlock') return done(file, [...setRule(file, 'lock', others), ...removeLockPins(file, part)]);
  if (edit.vertices.length === 0) return refuse('An empty part cannot be locked.');
  return done(file, [...setRule(file, 'lock', [...others, part]), ...addLockPins(file, part, edit.vertices)]);
}
