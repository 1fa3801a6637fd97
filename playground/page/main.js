import { byId, element } from './element.js';
import { showResults } from './results.js';
import { run } from './runner.js';
import { SAMPLES } from './samples.js';

const TYPING_PAUSE_MS = 200;

const HINTS = {
  value: 'Type an expression, or statements that end in return. They run in this browser.',
  document: 'Paste a document. It is read as data, and never run.',
};

const input = byId('input');
const modeButtons = byId('modes').querySelectorAll('input');

/** The text of each mode is kept apart, so that a pasted document is never run as code. */
const texts = { value: '', document: '' };
let mode;
let timer;

function update() {
  clearTimeout(timer);
  byId('results').ariaBusy = 'true';
  const text = input.value;
  run({ mode, text }, (results) => {
    // More was typed meanwhile, and its run is about to start.
    if (text !== input.value) return;
    // Switching to the other mode then offers this document for editing.
    if (mode === 'value') texts.document = results.document ?? texts.document;
    showResults(results);
    byId('results').ariaBusy = 'false';
  });
}

function setMode(next) {
  mode = next;
  for (const button of modeButtons) button.checked = button.value === mode;
  byId('hint').textContent = HINTS[mode];
  input.value = texts[mode];
  update();
}

function markSample(chosen) {
  for (const button of byId('samples').children) button.ariaPressed = String(button === chosen);
}

for (const sample of SAMPLES) {
  const button = element('button', '', sample.name);
  button.addEventListener('click', () => {
    texts[sample.mode] = sample.text;
    markSample(button);
    setMode(sample.mode);
  });
  byId('samples').append(button);
}

byId('modes').addEventListener('change', ({ target }) => {
  markSample(undefined);
  setMode(target.value);
});

input.addEventListener('input', () => {
  texts[mode] = input.value;
  markSample(undefined);
  byId('results').ariaBusy = 'true';
  clearTimeout(timer);
  timer = setTimeout(update, TYPING_PAUSE_MS);
});

byId('samples').firstElementChild.click();
