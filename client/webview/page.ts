// The whole page, as a function of what the host sent and of the width.
import type { Controls, PanelView } from '../../shared/protocol/diagram';
import { describePicture, describePlot } from '../../shared/views/diagram/draw/describe';
import { fold } from '../../shared/views/diagram/draw/fold';
import { layOutLegend } from '../../shared/views/diagram/draw/legend';
import { layOutPictures } from '../../shared/views/diagram/draw/picture';
import { layOutPlot } from '../../shared/views/diagram/draw/plot';
import type { Diagram } from '../../shared/views/diagram/model';
import { button } from './buttons';
import { type Child, element } from './dom';
import { figure } from './figures';
import { findingCard } from './findings';
import { prefer, preferences } from './host';
import { coloured, coloursOf, sentence } from './prose';
import { scopeRow, slider, toolbar } from './stepping';
import { resetButton, whatIfSection } from './what-if';

export function pageOf(view: PanelView, width: number): Child {
  const { answer } = view;
  return answer.kind === 'empty'
    ? emptyPage(answer.message, view)
    : diagramPage(answer.diagram, answer.controls, view, width);
}

function emptyPage(message: string, view: PanelView): Child {
  return element(
    'div.empty',
    {},
    element('h1', {}, 'Memory diagram'),
    element('p', { role: 'status' }, message),
    view.pinned
      ? button('secondary', { kind: 'pin' }, 'Follow the cursor')
      : element(
          'p.hint',
          {},
          'Put the cursor on a Go statement that uses a slice, to see its array just after that statement.',
        ),
    resetButton(view),
  );
}

function diagramPage(diagram: Diagram, controls: Controls, view: PanelView, width: number): Child {
  const { moment, scope, statement, place, story, findings, plot } = diagram;
  const colours = coloursOf(diagram);
  const lane = { left: 1, right: width - 1 };
  return [
    element(
      'div.top',
      {},
      element(
        'h1',
        {},
        element('span.function', {}, diagram.function),
        ' ',
        element('span.moment', {}, moment),
      ),
      toolbar(controls, view.pinned),
    ),
    button('statement', { kind: 'reveal', place }, coloured(statement, colours)),
    controls.loop && slider(controls.loop),
    scopeRow(scope, controls, view),
    element(
      'div.story',
      { role: 'status' },
      story.map((each) => sentence(each, colours)),
    ),
    pictures(diagram, width),
    findings.map(findingCard),
    plot && figure('plot', layOutPlot(plot, lane), width, 'img', describePlot(plot)),

    whatIfSection(controls.whatIf, view, colours),
    element(
      'details.words',
      {},
      element('summary', {}, 'The picture in words'),
      diagram.pictures.flatMap(describePicture).map((text) => element('p', {}, text)),
    ),
  ];
}

function pictures({ pictures: all }: Diagram, width: number): Child {
  const { unfolded = false } = preferences();
  const folds = all.map(fold);
  const hidden = folds.reduce((sum, each) => sum + each.hidden, 0);
  const drawn = unfolded && hidden > 0 ? all : folds.map(({ picture }) => picture);
  const lane = { left: 1, right: width - 1 };
  const block = layOutPictures(drawn, lane);
  if (block.height === 0) return element('p.hint', {}, 'No slice or array is in scope here.');
  return [
    figure('memory', block, width, 'group', 'Memory'),
    hidden > 0 &&
      element(
        'button.link',
        {
          key: 'fold',
          'aria-expanded': unfolded,
          on: { click: () => prefer({ unfolded: !unfolded }) },
        },
        unfolded ? 'Show less' : `Show ${hidden} more`,
      ),
    figure('legend', layOutLegend(drawn, lane), width, 'none'),
  ];
}
