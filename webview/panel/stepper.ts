import { counted, listed } from '../../src/formats/text/wording';
import { describeStep } from '../../src/report/stepWords';
import { element, showText } from '../dom';
import { host } from '../host';
import { icon } from '../icons';
import { algorithmName, ignoredRules, stepTitle } from '../model/trace';
import { iconButton } from '../toolkit';
import type { Controls, Widget } from './widget';

const STEP_MS = 1400;

/** Plays the paper's run, forwards and back. */
export function createStepper({ store, commands }: Controls): Widget {
  const title = element('h2');
  const place = element('p', { class: 'quiet' });
  const reason = element('p', { class: 'reason' });
  const caveat = element('p', { class: 'caveat' });
  const start = element('button', { class: 'link', title: 'Start from another partition' });
  start.addEventListener('click', () => host.act('pick-trace-start'));
  let timer: number | undefined;
  let last = 0;

  function setPlaying(plays: boolean): void {
    clearInterval(timer);
    timer = plays ? window.setInterval(() => commands.goToStep(store.state.step + 1), STEP_MS) : undefined;
    play.replaceChildren(icon(plays ? 'pause' : 'play'));
    play.title = plays ? 'Pause' : 'Play';
    play.setAttribute('aria-label', play.title);
  }
  const go = (to: () => number) => (): void => {
    setPlaying(false);
    commands.goToStep(to());
  };
  const play = iconButton('play', 'Play', () => {
    if (store.state.step === last) commands.goToStep(0);
    setPlaying(timer === undefined);
  });
  const slider = element('input', { type: 'range', min: '0', 'aria-label': 'Step' }) as HTMLInputElement;
  slider.addEventListener(
    'input',
    go(() => slider.valueAsNumber),
  );

  const section = element(
    'section',
    { class: 'study', 'aria-label': 'Steps of the algorithm' },
    element(
      'div',
      { class: 'transport' },
      iconButton(
        'first',
        'First Step',
        go(() => 0),
      ),
      iconButton(
        'back',
        'Previous Step',
        go(() => store.state.step - 1),
        ',',
      ),
      play,
      iconButton(
        'next',
        'Next Step',
        go(() => store.state.step + 1),
        '.',
      ),
      iconButton(
        'last',
        'Last Step',
        go(() => last),
      ),
      slider,
      iconButton('close', 'Close the Steps', () => host.act('close-study')),
    ),
    caveat,
    element('div', { class: 'step', 'aria-live': 'polite' }, title, place, reason),
    element('p', { class: 'quiet' }, 'From ', start),
  );
  return {
    element: section,
    update({ study, step: index }, graph) {
      section.hidden = study?.kind !== 'trace';
      last = study?.kind === 'trace' ? study.steps.length - 1 : 0;
      if (timer !== undefined && index >= last) setPlaying(false);
      if (study?.kind !== 'trace') return;
      const step = study.steps[index];
      const moved = step.moves.length > 0 ? ` · ${counted(step.moves.length, 'vertex', 'vertices')} moved` : '';
      showText(title, stepTitle(step));
      showText(place, `${algorithmName(step)} · step ${index + 1} of ${last + 1}${moved}`);
      showText(reason, describeStep(graph, step));
      const ignored = ignoredRules(graph);
      const warning = `These steps ignore ${listed(ignored, 'and')}, so they and their figures are not those of your plan.`;
      showText(caveat, ignored.length > 0 ? warning : null);
      showText(start, study.start ?? 'a poor partition');
      slider.max = String(last);
      slider.valueAsNumber = index;
      slider.ariaValueText = `${index + 1} of ${last + 1}, ${stepTitle(step)}`;
    },
  };
}
