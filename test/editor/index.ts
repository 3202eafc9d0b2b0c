// The entry point that VS Code runs. EVENPART_GREP picks tests by their titles.
import Mocha from 'mocha';

export async function run() {
  const mocha = new Mocha({ ui: 'bdd', timeout: 240_000, slow: 2000, color: false, grep: process.env.EVENPART_GREP });
  // The tests are bundled with this file, so mocha does not load them itself.
  mocha.suite.emit('pre-require', globalThis, null, mocha);
  const { setUp, cleanUp } = await import('./support');
  before(setUp);
  afterEach(cleanUp);
  await import('./watching.test');
  await import('./language.test');
  await import('./commands.test');
  await import('./documents.test');
  await import('./faults.test');
  const failures = await new Promise((resolve) => mocha.run(resolve));
  if (failures > 0) throw new Error(`${failures} tests failed.`);
}
