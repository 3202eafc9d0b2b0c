// Random actions against a model of what the user may expect. EVENPART_SEEDS runs more sequences.
import fs from 'node:fs';
import { expect, it } from 'vitest';
import { Random } from '../../src/graph/random';
import { namedGrid } from './graphs';
import { Host, useWorker } from './host';

const script = useWorker();
const SEEDS = Number(process.env.EVENPART_SEEDS ?? 4);
const STEPS = 40;
const N = 30;

class User {
  file = 'a.graph';
  /** Each is the labels of the first N vertices, which no edit removes. */
  workedOn = new Set();
  /** Whether the plan on screen is one of those. */
  isOwn = false;
  added = 0;
  files = 0;

  constructor(host, random) {
    this.host = host;
    this.random = random;
  }

  pick(items) {
    return items[this.random.below(items.length)];
  }

  call(method, ...args) {
    return this.host.call(method, this.file, ...args);
  }

  async look() {
    const shown = await this.host.plan(this.file);
    return { ...shown, key: keyOf(shown.parts, shown.labels) };
  }

  replace(pattern, text) {
    this.host.replace(this.file, pattern, text);
  }
}

const keyOf = (parts, labels) => Array.from(parts.slice(0, N), (part) => labels[part]).join();

/** After these the plan on screen is the user's own, and the one before is a step back. False is a thing not done. */
const CHOICES = {
  another: (user, { label }) => label.faults === null && user.call('anotherPlan'),
  accept: (user, { offer }) => offer !== null && user.call('acceptOffer'),
  decline: (user, { offer }) => offer !== null && user.call('declineOffer'),
  name: (user) => user.call('namePlan', { kind: 'current' }, 'Mine'),
  save: (user, { solution }) => user.host.save(user.file, solution.k, { evenIfInvalid: true }),
  thoroughly: (user) => user.call('solve', 'quick'),
  async pick(user) {
    await user.call('showPlan', user.pick(await user.host.list(user.file)).ref);
  },
  async open(user) {
    const [k, shift] = [user.pick([2, 3]), user.random.below(4)];
    const rows = Array.from(
      { length: N },
      (_, v) => `v${v},${1 + Math.min(k - 1, Math.floor((k * (v + shift)) / N))}\n`,
    );
    fs.writeFileSync(user.host.path('other.csv'), `id,district\n${rows.join('')}`);
    await user.call('showPlan', { kind: 'file', uri: user.host.uri('other.csv') });
  },
  paint(user, { parts, solution }) {
    const text = user.host.texts.get(user.file);
    const pinned = text.match(/@pin .*/g) ?? [];
    const vertex = user.random.below(N);
    if (pinned.length >= 2 || text.includes(`@pin v${vertex} `) || !text.includes(`@parts ${solution.k}`)) return false;
    user.host.append(user.file, `@pin v${vertex} ${parts[vertex] === 0 ? 1 : 0}\n`);
  },
};

/** The user's own plan stays on screen through these. */
const EVENTS = {
  reopen: (user) => user.host.reopen(user.file),
  crash: (user) => user.host.crash(),
  comment: (user) => user.host.append(user.file, '% a note\n'),
  // No text comes twice, since that is an undo, which brings back the plan from before.
  tolerance: (user) => user.replace(/@tolerance .*/, `@tolerance ${user.pick([10, 25, 50]) + ++user.files / 100}%`),
  addVertex: (user) => user.host.append(user.file, `new${++user.added} -- v${user.random.below(N)}\n`),
  effort: (user) => user.call('setEffort', 'quick'),
  async rename(user) {
    const [from, to] = [user.file, `graph${++user.files}.graph`];
    await user.call('moved', user.host.uri(to));
    user.host.reopen(from, (user.file = to));
  },
  async hasty(user) {
    EVENTS.tolerance(user);
    await user.call('hurry');
    EVENTS.addVertex(user);
    await user.call('hurry');
    await user.call('cancel');
    EVENTS.comment(user);
  },
  async backAndForward(user, { canGoBack }) {
    if (!canGoBack) return;
    await user.call('previousPlan');
    await user.call('nextPlan');
  },
};

/** These may show any plan. */
const OTHERS = {
  parts: (user) => user.replace(/@parts \d/, `@parts ${user.pick([2, 3, 4])}`),
  erase: (user) => user.replace(/@pin .*\n/, ''),
  solve: (user) => user.call('solve'),
  back: (user, { canGoBack }) => canGoBack && user.call('previousPlan'),
};

it.each(Array.from({ length: SEEDS }, (_, seed) => seed + 1))(
  'loses no plan in the sequence of seed %i',
  async (seed) => {
    const host = new Host(script, { effort: 'quick' });
    const user = new User(host, new Random(seed));
    host.open(user.file, `${namedGrid(5, 6, 3)}@tolerance 25%\n`);
    const done = [];
    for (let step = 0; step < STEPS; step++) {
      const before = await user.look();
      const [name, act] = user.pick(Object.entries({ ...CHOICES, ...EVENTS, ...OTHERS }));
      if ((await act(user, before)) === false) continue;
      done.push(name);
      const now = await user.look();
      if (name in EVENTS && user.isOwn) expect(now.key, done.join()).toBe(before.key);
      if (name in CHOICES && now.key !== before.key) {
        await user.call('previousPlan');
        expect((await user.look()).key, done.join()).toBe(before.key);
        await user.call('nextPlan');
        expect((await user.look()).key, done.join()).toBe(now.key);
      }
      if (name in CHOICES) user.workedOn.add(now.key);
      user.isOwn = name in CHOICES || (name in EVENTS && user.isOwn);
    }

    await host.crash();
    const refs = (await host.list(user.file)).map(({ ref }) => ref);
    const { plans } = await user.call('comparePlans', refs);
    const reached = plans.map(({ assignment, labels }) => keyOf(assignment, labels));
    expect(reached, done.join()).toEqual(expect.arrayContaining([...user.workedOn]));
    expect([user.workedOn.size > 1, host.failures]).toEqual([true, []]);
  },
);
