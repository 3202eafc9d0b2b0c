import { arrange } from './arrangement';
import { element } from './dom';
import { clamp } from './geometry';
import { shownOf } from './model/shown';
import type { Store } from './model/state';
import { createBars } from './panel/bars';
import { createComparison } from './panel/comparison';
import { createFooter } from './panel/footer';
import { createKey } from './panel/key';
import { createNotices } from './panel/notices';
import { createSearch } from './panel/searchBox';
import { createOffer } from './panel/offer';
import { createRules } from './panel/rules';
import { createStepper } from './panel/stepper';
import { createSummary } from './panel/summary';
import { createToolbar } from './panel/toolbar';
import { createTools } from './panel/tools';
import type { Placer } from './place/placer';
import { listenToKeys } from './stage/keys';
import type { Stage } from './stage/stage';

const LEAST_COLUMN_WIDTH = 235;

/** Puts the page together and keeps it in step with the state. */
export function buildPage(store: Store, stage: Stage, placer: Placer): void {
  const controls = { store, commands: stage.commands };
  const search = createSearch(controls, stage);
  const notices = createNotices(placer);
  const widgets = {
    toolbar: createToolbar(controls, placer, search.element),
    tools: createTools(controls, stage.viewport),
    key: createKey(placer),
    footer: createFooter(controls, stage.tooltip.docked),
    stepper: createStepper(controls),
    comparison: createComparison(controls),
    offer: createOffer(controls),
    summary: createSummary(controls),
    bars: createBars(controls),
    rules: createRules(controls),
  };
  const { toolbar, tools, key, footer, stepper, comparison, offer, summary, bars, rules } = widgets;
  const column = (...children: HTMLElement[]): HTMLElement => element('div', { class: 'column' }, ...children);
  const first = column(stepper.element, comparison.element, summary.element);
  document.body.append(
    toolbar.element,
    element('main', { class: 'stage' }, stage.surface, tools.element, key.element, notices.element),
    footer.element,
    element('aside', { class: 'panel', 'aria-label': 'Partition' }, first, column(bars.element, rules.element)),
  );
  listenToKeys(store, stage, placer, search.focus);
  keepArranged(stage);

  store.subscribe((state) => {
    const { graph } = state;
    document.body.classList.toggle('has-graph', graph !== null);
    document.body.classList.toggle('folded', state.isFolded && !state.study);
    document.body.classList.toggle('comparing', state.study?.kind === 'comparison');
    // In the panel, an offer covers nothing of the picture.
    const home = state.isFolded ? notices.element : first;
    if (offer.element.parentElement !== home) home.prepend(offer.element);
    notices.update(state);
    if (!graph) return;
    const shown = shownOf(graph, state);
    for (const widget of Object.values(widgets)) widget.update(state, graph, shown);
  });
}

/** The panel moves for a new picture or a new size of the window, and never under an edit. */
function keepArranged(stage: Stage): void {
  const apply = (): void => {
    const { panel, extent } = arrange({ width: innerWidth, height: innerHeight }, stage.arrangedFor);
    document.body.dataset.panel = panel;
    document.body.dataset.columns = String(
      panel === 'beside' ? 1 : clamp(Math.floor(innerWidth / LEAST_COLUMN_WIDTH), 1, 3),
    );
    document.body.style.setProperty('--panel', `${extent}px`);
    stage.viewport.measure();
  };
  stage.onNewSubject = apply;
  window.addEventListener('resize', apply);
  apply();
}
