// The real language process, driven through its protocol by a host that records what it hears.
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { pathToFileURL } from 'node:url';
import { afterAll, beforeAll, onTestFinished } from 'vitest';
import { build } from '../../scripts/build.mjs';
import { unpack } from '../../src/protocol/parcels';
import { Supervisor } from '../../src/server/process/supervisor';
import { until, workersBelow } from './processes';

const SETTINGS = { parts: 4, effort: 'normal', typingPause: 20, solverMemory: 2048, threads: 0, firstPart: 0 };

/** Builds the worker once for a test file, and gives its path. */
export function useWorker() {
  const out = fs.mkdtempSync(path.join(os.tmpdir(), 'evenpart-worker-'));
  beforeAll(() => build({ out, targets: ['worker', 'importers'], debug: true }));
  afterAll(() => fs.rmSync(out, { recursive: true, force: true }));
  return path.join(out, 'worker.js');
}

export class Host {
  folder = fs.realpathSync(fs.mkdtempSync(path.join(os.tmpdir(), 'evenpart données ')));
  /** Every report, in order. */
  heard = [];
  reports = new Map();
  failures = [];
  log = [];
  texts = new Map();
  stamps = new Map();
  lastStamp = 0;

  constructor(script, settings = {}) {
    this.script = script;
    this.settings = settings;
    this.start();
    onTestFinished(() => {
      this.process.dispose();
      fs.rmSync(this.folder, { recursive: true, force: true, maxRetries: 5 });
    });
  }

  start() {
    const forget = (uri) => this.reports.delete(uri);
    this.process = new Supervisor({
      script: this.script,
      role: 'language',
      log: (line) => this.log.push(line),
      local: {
        report: (report) => {
          this.heard.push(report);
          this.reports.set(report.uri, report);
        },
        forget,
        released: forget,
        progress: () => undefined,
        warn: (message) => this.failures.push(message),
      },
    });
    this.process.start();
    this.configure(this.settings);
  }

  /** Kills the language process, and opens the documents again in a new one, as after a crash or a reload. */
  async crash(whileDown = () => undefined) {
    await this.process.call('cancelOneOffJobs');
    const { pid } = this;
    process.kill(pid, 'SIGKILL');
    this.process.dispose();
    this.reports.clear();
    this.log.length = 0;
    whileDown();
    this.start();
    for (const name of [...this.stamps.keys()]) this.open(name, this.texts.get(name));
  }

  get storage() {
    return this.path('.storage');
  }

  get pid() {
    return Number(/process (\d+)/.exec(this.log[0])[1]);
  }

  solvers() {
    return workersBelow(this.pid, 'solver');
  }

  configure(settings) {
    this.process.notify('configure', { ...SETTINGS, storage: { folder: this.storage, workspace: '' }, ...settings });
  }

  path(name) {
    return path.join(this.folder, name);
  }

  uri(name) {
    return pathToFileURL(this.path(name)).href;
  }

  call(method, name, ...args) {
    return this.process.call(method, this.uri(name), ...args);
  }

  /** For an answer that may come in parcels. */
  async fetch(method, name) {
    const shipment = await this.call(method, name);
    for (let left = shipment?.parcels; left > 0; left--)
      unpack(shipment.rest, [await this.process.call('nextParcel', shipment.id)]);
    return shipment?.rest;
  }

  read(name) {
    return fs.readFileSync(this.path(name), 'utf8');
  }

  write(name, content) {
    fs.writeFileSync(this.path(name), content);
    this.process.notify('changedOnDisk', this.uri(name));
  }

  /** Opens a document and puts it in front, with a preview so that reports carry the partition. */
  open(name, text, { front = true, remembered = null } = {}) {
    const language = name.includes('.part.') ? 'graph-partition' : /\.(xyz|csv)$/.test(name) ? 'coordinates' : 'graph';
    this.texts.set(name, text);
    this.process.notify('upload', this.uri(name), 0, text);
    this.process.notify('open', this.uri(name), { language, stamp: this.stamp(name), encoding: 'utf8', remembered });
    if (front) this.attend({ active: this.uri(name), previewed: language === 'graph' ? [this.uri(name)] : [] });
  }

  attend(attention) {
    this.process.notify('attend', { active: null, unsynced: [], previewed: [], ...attention });
  }

  close(name) {
    this.stamps.delete(name);
    this.attend({});
    this.process.notify('close', this.uri(name));
  }

  setText(name, text) {
    const change = { offset: 0, length: this.texts.get(name).length, text };
    this.texts.set(name, text);
    this.process.notify('change', this.uri(name), this.stamp(name), [change]);
  }

  append(name, text) {
    this.setText(name, this.texts.get(name) + text);
  }

  /** The report on the newest text, once `isWanted` holds for its status. */
  report(name, isWanted = () => true) {
    return until(() => {
      const report = this.reports.get(this.uri(name));
      return report?.stamp === (this.stamps.get(name) ?? null) && isWanted(report.status) && report;
    });
  }

  /** The report once the solver has finished. */
  solved(name) {
    return this.report(name, ({ graph }) => graph?.progress === null);
  }

  /** The report once the solver has a first partition and is still at work. */
  solving(name) {
    return this.report(name, ({ graph, short }) => short !== null && graph.progress !== null);
  }

  async solution(name) {
    return (await this.solved(name)).status.graph.result.solution;
  }

  /** The plan on screen, with its label and any offer, once the solver has finished. */
  async plan(name) {
    // A reply comes after every report that was sent before it.
    await this.call('hurry', name);
    const { result, offer, canGoBack, canGoForward } = (await this.solved(name)).status.graph;
    const { solution, colours, label } = result;
    const parts = [...solution.assignment];
    return { ...result, parts, colours: [...colours], standing: label.standing, offer, canGoBack, canGoForward };
  }

  /** Closes a document and opens it again, under a new name if one is given. */
  reopen(name, newName = name) {
    const text = this.texts.get(name);
    this.close(name);
    this.open(newName, text);
  }

  replace(name, pattern, text) {
    this.setText(name, this.texts.get(name).replace(pattern, text));
  }

  /** The rows of the Plans view. */
  async list(name, ...files) {
    const uris = files.map((file) => this.uri(file));
    return until(async () => {
      const rows = await this.call('listPlans', name, uris);
      return rows.every(({ figures }) => figures) && rows;
    });
  }

  /** Applies a command's or a gesture's edit, as the editor would. */
  async edit(name, edit) {
    const { edits } = await this.call('edit', name, null, edit);
    const text = this.texts.get(name);
    const lines = text.split(/(?<=\n)/);
    const at = ({ line, character }) => lines.slice(0, line).join('').length + character;
    const splice = (edited, { range, text }) => edited.slice(0, at(range.start)) + text + edited.slice(at(range.end));
    this.setText(name, edits.toSorted((a, b) => at(a.range.start) - at(b.range.start)).reduceRight(splice, text));
  }

  save(name, k, options) {
    return this.call('exportPartition', name, 'part', this.uri(`${name}.part.${k}`), true, options);
  }

  stamp(name) {
    this.stamps.set(name, ++this.lastStamp);
    return this.lastStamp;
  }
}

export function codesOf({ diagnostics }) {
  return diagnostics.map(({ code }) => code);
}
