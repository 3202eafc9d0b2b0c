// The literal matrices and lists of strings in a MATLAB file. Nothing is evaluated.
import { ImportError } from '../text/importError';

export interface MatrixRow {
  readonly at: number;
  readonly cells: readonly string[];
}

export interface MatlabData {
  /** By the name that they are assigned to, without the struct before it. */
  readonly matrices: ReadonlyMap<string, readonly MatrixRow[]>;
  /** Assignments that are no literals, or that change a part of a matrix. */
  readonly code: readonly { readonly at: number; readonly name: string }[];
}

const ASSIGNMENT = /(?:^|;)\s*(?:\w+\.)?(\w+)\s*(\(.*?\))?\s*=(?!=)\s*([[{])?/;
const TOKEN = /'[^']*(?:''[^']*)*'|"[^"]*"|%.*|\.\.\..*|[;\]}]|(?:(?!\.\.\.)[^\s,;\]}%])+/g;
const LONGEST_OPENING = 200;

export function readMatlabData(lines: Iterable<string>, place: { readonly at: number }): MatlabData {
  const matrices = new Map<string, MatrixRow[]>();
  const code: { at: number; name: string }[] = [];
  let open: { name: string; at: number; rows: MatrixRow[]; cells: string[] } | null = null;
  let isInComment = false;
  for (let line of lines) {
    if (/^\s*%[{}]\s*$/.test(line)) isInComment = line.includes('{');
    while (!isInComment && line !== '') {
      if (!open) {
        const found: (RegExpExecArray & (string | undefined)[]) | null = ASSIGNMENT.exec(
          line.slice(0, LONGEST_OPENING).split('%')[0],
        );
        if (!found) break;
        const [whole, name] = found;
        if (found.at(2) !== undefined || found.at(3) === undefined || matrices.has(name))
          code.push({ at: place.at, name });
        else open = { name, at: place.at, rows: [], cells: [] };
        line = line.slice(found.index + whole.length);
        if (!open) break;
      }
      const { name, rows, cells } = open;
      const endRow = (): void => {
        if (cells.length > 0) rows.push({ at: place.at, cells: cells.splice(0) });
      };
      let [rest, goesOn] = ['', false];
      for (const { 0: token, index } of line.matchAll(TOKEN)) {
        if (token.startsWith('...')) goesOn = true;
        else if (token === ';') endRow();
        else if (token === ']' || token === '}') {
          rest = line.slice(index + 1);
          if (/^\s*[^\s;,%]/.test(rest)) code.push({ at: place.at, name });
          matrices.set(name, rows);
          open = null;
          break;
        } else if (!token.startsWith('%')) cells.push(token);
      }
      if (!goesOn) endRow();
      line = rest;
    }
  }
  if (open)
    throw new ImportError(
      'bad-syntax',
      `The matrix "${open.name}" is never closed. The file may be cut short.`,
      open.at,
    );
  return { matrices, code };
}
