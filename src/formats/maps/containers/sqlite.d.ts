// The build of sql.js that holds its WebAssembly, so that the bundle is one file.
declare module 'sql.js/dist/sql-wasm-inline.js' {
  import type { SqlJsStatic } from 'sql.js';

  export default function loadSqlite(): Promise<SqlJsStatic>;
}
