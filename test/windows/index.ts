// Bundled and run in Windows' own Node by scripts/lib/windowsSuite.mjs.
import './commandLine';
import './library';
import './processes';
