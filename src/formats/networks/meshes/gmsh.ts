// Gmsh's .msh files of versions 2 and 4.1, as text or binary.
import type { Draft } from '../../draft/draft';
import { ImportError } from '../../text/importError';
import { mentioned } from '../../text/wording';
import { GmshCursor } from './gmshCursor';
import { GmshMesh } from './gmshMesh';
import { ELEMENT_TYPES, type ElementType } from './gmshTypes';

type SectionReader = (cursor: GmshCursor, mesh: GmshMesh) => void;

const VERSION_2 = new Map([
  ['PhysicalNames', readNames],
  ['Nodes', readNodes2],
  ['ParametricNodes', readParametricNodes],
  ['Elements', readElements2],
]);
const VERSION_4 = new Map<string, SectionReader>([
  ['PhysicalNames', readNames],
  ['Entities', readEntities],
  ['PartitionedEntities', readPartitionedEntities],
  ['Nodes', readNodes4],
  ['Elements', readElements4],
]);

/** Places are offsets in bytes. */
export function readGmsh(bytes: Uint8Array, draft: Draft): void {
  const cursor = new GmshCursor(bytes);
  const mesh = new GmshMesh(draft);
  let readers: ReadonlyMap<string, SectionReader> | null = null;
  for (let line = cursor.line(); line !== ''; line = cursor.line()) {
    draft.at = cursor.offset;
    if (!line.startsWith('$')) continue;
    const section = line.slice(1);
    const read = readers?.get(section);
    if (section === 'MeshFormat') readers = readFormat(cursor);
    else read?.(cursor, mesh);
    if (section === 'Periodic')
      draft.note(
        'dropped-elements',
        'warning',
        'The mesh is periodic, but elements are not joined across its periodic boundaries.',
      );
    if (!readers && section !== 'Comments') break;
    cursor.close(section, !read);
  }
  if (!readers) {
    const message =
      'This is not a Gmsh mesh of version 2 or 4.1: it does not start with $MeshFormat. Convert it with gmsh -save.';
    throw new ImportError('not-a-graph', message, 0);
  }
  mesh.finish();
}

function readFormat(cursor: GmshCursor): ReadonlyMap<string, SectionReader> {
  const [version, kind, sizeBytes] = cursor.line().split(/\s+/);
  if (!/^(2(\.\d)?|4\.1)$/.test(version))
    throw new ImportError(
      'foreign-format',
      `This Gmsh mesh has version ${mentioned(version)}. Save it in version 4.1 or 2.2: gmsh -save -format msh41.`,
    );
  cursor.isBinary = kind === '1';
  cursor.hasShortSizes = sizeBytes === '4';
  if (cursor.isBinary) cursor.isLittleEndian = cursor.int() === 1;
  return version === '4.1' ? VERSION_4 : VERSION_2;
}

function readNames(cursor: GmshCursor, mesh: GmshMesh): void {
  for (let left = cursor.countLine(); left > 0; left--) {
    const found = /^(?:(\d) +)?(-?\d+) +"(.*)"$/.exec(cursor.line());
    if (!found)
      throw new ImportError('bad-syntax', 'Expected the dimension, the tag and the name of a physical group.');
    mesh.groupNames.set(`${found.at(1) ?? ''} ${found[2]}`, found[3]);
  }
}

function readNodes2(cursor: GmshCursor, mesh: GmshMesh): void {
  for (let left = cursor.countLine(); left > 0; left--)
    mesh.addNode(cursor.int(), cursor.float(), cursor.float(), cursor.float());
}

/** A node is followed by the dimension and the tag of its entity, and by its place on a curve or a surface. */
function readParametricNodes(cursor: GmshCursor, mesh: GmshMesh): void {
  for (let left = cursor.countLine(); left > 0; left--) {
    mesh.addNode(cursor.int(), cursor.float(), cursor.float(), cursor.float());
    const [dimension] = repeat(2, () => cursor.int());
    repeat(dimension % 3, () => cursor.float());
  }
}

function readElements2(cursor: GmshCursor, mesh: GmshMesh): void {
  const int = (): number => cursor.int();
  const add = (tag: number, type: ElementType, tagCount: number): void => {
    const [group = 0, entity = 0, , partition = 0] = repeat(tagCount, int);
    mesh.addElement({
      tag,
      shape: type.shape,
      nodes: repeat(type.nodes, int),
      group,
      entity,
      partition,
      at: cursor.offset,
    });
  };
  for (let left = cursor.countLine(); left > 0;) {
    if (cursor.isBinary) {
      const [type, count, tagCount] = [typeOf(cursor), int(), int()];
      for (let i = 0; i < count; i++, left--) add(int(), type, tagCount);
    } else {
      add(int(), typeOf(cursor), int());
      left--;
    }
  }
}

function readEntities(cursor: GmshCursor, mesh: GmshMesh, arePartitioned = false): void {
  const tags = (): number[] => repeat(cursor.size(), () => cursor.int());
  repeat(4, () => cursor.size()).forEach((count, dimension) => {
    for (let i = 0; i < count; i++) {
      const tag = cursor.int();
      const [parentDimension, entity] = arePartitioned ? repeat(2, () => cursor.int()) : [dimension, tag];
      const [partition = 0] = arePartitioned ? tags() : [];
      repeat(dimension === 0 ? 3 : 6, () => cursor.float());
      const group = Math.abs(tags().at(0) ?? mesh.entities.get(`${parentDimension} ${entity}`)?.group ?? 0);
      mesh.entities.set(`${dimension} ${tag}`, { group, entity, partition });
      if (dimension > 0) tags();
    }
  });
}

/** The elements then lie in pieces of the model's entities. Those of a ghost entity are copies from other partitions. */
function readPartitionedEntities(cursor: GmshCursor, mesh: GmshMesh): void {
  for (let [, ghosts] = repeat(2, () => cursor.size()); ghosts > 0; ghosts--)
    mesh.ghosts.add(repeat(2, () => cursor.int())[0]);
  readEntities(cursor, mesh, true);
}

function readNodes4(cursor: GmshCursor, mesh: GmshMesh): void {
  const size = (): number => cursor.size();
  for (let [blocks] = repeat(4, size); blocks > 0; blocks--) {
    const [dimension, , isParametric] = repeat(3, () => cursor.int());
    for (const tag of repeat(size(), size)) {
      mesh.addNode(tag, cursor.float(), cursor.float(), cursor.float());
      if (isParametric) repeat(dimension, () => cursor.float());
    }
  }
}

function readElements4(cursor: GmshCursor, mesh: GmshMesh): void {
  const size = (): number => cursor.size();
  for (let [blocks] = repeat(4, size); blocks > 0; blocks--) {
    const [dimension, entity, { shape, nodes }] = [cursor.int(), cursor.int(), typeOf(cursor)];
    const owner = mesh.entities.get(`${dimension} ${entity}`);
    for (let left = size(); left > 0; left--) {
      const element = { tag: size(), shape, nodes: repeat(nodes, size), at: cursor.offset };
      if (owner ?? !mesh.ghosts.has(entity)) mesh.addElement({ group: 0, entity, partition: 0, ...owner, ...element });
    }
  }
}

function typeOf(cursor: GmshCursor): ElementType {
  const number = cursor.int();
  const type = ELEMENT_TYPES.get(number);
  if (type) return type;
  throw new ImportError(
    'bad-syntax',
    `Elements of type ${number} cannot be read. Save the mesh in first order.`,
    cursor.offset,
  );
}

/** The count comes from the file, so the list grows only as the values arrive. */
function repeat(count: number, next: () => number): number[] {
  const values: number[] = [];
  while (values.length < count) values.push(next());
  return values;
}
