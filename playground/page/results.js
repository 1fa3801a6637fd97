// Shows what the worker reports.
import { byId, element, shortened } from './element.js';
import { showParts } from './parts.js';

const MAX_TEXT = 50_000;

function showError({ name, code, path, message }) {
  byId('error').append(
    element('strong', '', code ? `${name}: ${code}` : name),
    element('p', '', shortened(message, MAX_TEXT)),
  );
  if (path === undefined) return;
  const where = shortened(path, MAX_TEXT) || '(the root)';
  byId('error').append(element('p', '', 'Path: ', element('code', '', where)));
}

function showSize({ document, plain }) {
  const row = (label, bytes, kind) => {
    const bar = element('div', `bar ${kind}`);
    bar.style.width = `${(100 * bytes) / Math.max(document, plain ?? 0)}%`;
    return [
      element('span', '', label),
      bar,
      element('span', 'bytes', `${bytes.toLocaleString('en')} bytes`),
    ];
  };
  const comparison =
    plain === undefined
      ? [element('p', 'note', 'JSON.stringify cannot write this value at all.')]
      : [
          ...row('Plain JSON', plain, 'plain'),
          element(
            'p',
            'note',
            `${(document / plain).toFixed(2)} times the size of JSON.stringify(value), which keeps no types.`,
          ),
        ];
  byId('size').replaceChildren(...row('Document', document, ''), ...comparison);
}

/** Gives `undefined` for a text that is no JSON. The worker reports that. */
function jsonOf(text) {
  try {
    return JSON.parse(text);
  } catch {
    return undefined;
  }
}

export function showResults({ document, revived, size, error }) {
  const json = jsonOf(document);
  byId('document-card').hidden = byId('parts-card').hidden = json === undefined;
  byId('revived-card').hidden = byId('size-card').hidden = !size;
  byId('error').replaceChildren();

  if (error) showError(error);
  if (json !== undefined) {
    byId('document').textContent = shortened(document, MAX_TEXT);
    showParts(json, error?.path);
  }
  if (size) {
    byId('revived').textContent = shortened(revived, MAX_TEXT);
    showSize(size);
  }
}
