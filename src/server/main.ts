// The entry point of both background processes. The extension host forks the language process, and that the solvers.
import { createLanguageService } from './language/service';
import { serveParent } from './process/child';
import { createSolverService } from './solving/service';

const [role, megabytes] = process.argv.slice(2);
if (role === 'solver') serveParent(Number(megabytes), createSolverService);
else serveParent(Number(megabytes), createLanguageService);
