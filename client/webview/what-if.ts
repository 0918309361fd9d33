// The questions that can be put to a diagram: more elements, given inputs, another Go or platform.
import type {
  Choice,
  PanelAction,
  PanelView,
  WhatIf,
  WhatIfControls,
} from '../../shared/protocol/diagram';
import { button, menu } from './buttons';
import { type Child, element, valueOf, type View } from './dom';
import { send } from './host';
import { type Colours, sentence } from './prose';

/** A longer list starts closed. */
const FEW_INPUTS = 6;

export function whatIfSection(controls: WhatIfControls, view: PanelView, colours: Colours): View {
  const choice = (label: string, name: 'go' | 'arch', { current, options }: Choice) =>
    menu(label, options, options.indexOf(current), (at) => suppose({ [name]: options[at] }));
  return element(
    'section.what-if',
    { 'aria-label': 'What if' },
    element('h2', {}, 'What if…'),
    appending(controls, view.whatIf, colours),
    assuming(controls, colours),
    element(
      'div.question',
      { key: 'target' },
      'it is built with Go',
      choice('Go version', 'go', controls.go),
      'for',
      choice('Architecture', 'arch', controls.arch),
      resetButton(view),
    ),
  );
}

export function resetButton({ caller, whatIf: { assume, go, arch } }: PanelView): Child {
  return (
    (caller ?? assume ?? go ?? arch) !== undefined && button('link', { kind: 'reset' }, 'Reset')
  );
}

function suppose(change: WhatIf): PanelAction {
  return { kind: 'whatIf', change };
}

function appending(
  { slices, appended }: WhatIfControls,
  { append = { name: '', count: '' } }: WhatIf,
  colours: Colours,
): Child {
  const chosen = Math.max(slices.indexOf(append.name), 0);
  return (
    slices.length > 0 && [
      element(
        'div.question',
        { key: 'append' },
        'you append',
        numberField('Elements to append', append.count, (count) =>
          suppose({ append: { ...append, count } }),
        ),
        'more to',
        menu('Slice to append to', slices, chosen, (at) =>
          suppose({ append: { ...append, name: slices[at] ?? '' } }),
        ),
      ),
      element(
        'div.answer',
        { key: 'appended' },
        appended.map((each) => sentence(each, colours)),
      ),
    ]
  );
}

function assuming({ inputs, refusals, save }: WhatIfControls, colours: Colours): Child {
  // The fields are read from the page: the last answer may not know of the latest keys yet.
  const assume = () => {
    const fields = [...document.querySelectorAll<HTMLInputElement>('.inputs input')];
    const entries = fields.map((field) => [
      field.getAttribute('aria-label'),
      field.value.replace(/\s/g, ''),
    ]);
    return suppose({
      assume: entries.flatMap(([name, value]) => (value ? `${name}=${value}` : [])).join(' '),
    });
  };
  return (
    inputs.length > 0 && [
      element(
        'details.inputs',
        { open: inputs.length <= FEW_INPUTS },
        element('summary', {}, 'it is called with'),
        element(
          'div.fields',
          {},
          inputs.map(({ name, value }) =>
            element(
              'label',
              { key: name },
              element('code', {}, name),
              numberField(name, value, assume),
            ),
          ),
        ),
      ),
      element(
        'div.answer',
        { key: 'refusals' },
        refusals.map((each) => sentence(each, colours)),
        save.length > 0 && button('secondary', { kind: 'saveAssumptions' }, 'Save as a comment'),
      ),
    ]
  );
}

function numberField(label: string, value: string, change: (text: string) => PanelAction): View {
  return element('input', {
    type: 'text',
    inputmode: 'numeric',
    autocomplete: 'off',
    placeholder: 'any',
    'aria-label': label,
    value,
    on: { input: (event) => send(change(valueOf(event).trim())) },
  });
}
