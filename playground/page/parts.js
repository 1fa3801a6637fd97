// Shows a document's data beside its table, and links each entry to its value.
import { byId, element, shortened } from './element.js';
import { escapeKeyPathComponent } from './typekeep.js';

const MAX_VALUES = 2000;
const MAX_ENTRIES = 500;
const MAX_DEPTH = 100;
const MAX_STRING = 200;
const LINE_WIDTH = 36;

const isObject = (value) => typeof value === 'object' && value !== null;

/** Follows "The envelope" in docs/format.md. */
function split(json) {
  const types = json?.$types;
  if (types === true) return { data: json.$, table: {} };
  if (!isObject(types)) return { data: json, table: {} };
  if (isObject(types.$)) return { data: json.$, table: types.$ };
  const data = { ...json };
  delete data.$types;
  return { data, table: types };
}

/** Gives the data as indented JSON, and the element and the value at each path. */
function renderData(data) {
  const places = new Map();
  let isCut = false;

  function render(value, keys) {
    const node = element('span', typeof value);
    places.set(keys.map(escapeKeyPathComponent).join('.'), { node, value });
    if (!isObject(value)) {
      node.append(shortened(JSON.stringify(value) ?? 'undefined', MAX_STRING));
      return node;
    }
    const isList = Array.isArray(value);
    const members = [];
    for (const [key, member] of Object.entries(value)) {
      if (places.size >= MAX_VALUES || keys.length >= MAX_DEPTH) {
        isCut = true;
        members.push(element('span', '', '…'));
        break;
      }
      const label = isList ? '' : `${shortened(JSON.stringify(key), MAX_STRING)}: `;
      members.push(element('span', '', label, render(member, [...keys, key])));
    }
    const fitsLine = members.map(({ textContent }) => textContent).join(', ').length <= LINE_WIDTH;
    const lineAt = (depth) => (fitsLine ? '' : `\n${'  '.repeat(depth)}`);
    node.append(isList ? '[' : '{');
    members.forEach((member, index) => {
      node.append(index === 0 ? '' : fitsLine ? ', ' : ',', lineAt(keys.length + 1), member);
    });
    node.append(lineAt(keys.length), isList ? ']' : '}');
    return node;
  }

  return { root: render(data, []), places, isCut };
}

/** Scrolls only the panel, so that the page does not move under the pointer. */
function reveal(node, panel) {
  const top = node.getBoundingClientRect().top - panel.getBoundingClientRect().top;
  if (top < 0 || top > panel.clientHeight - 24) panel.scrollTop += top - panel.clientHeight / 3;
}

/** @param faultyPath The path of an error, which is underlined. */
export function showParts(json, faultyPath) {
  const { data, table } = split(json);
  const { root, places, isCut } = renderData(data);

  function entryOf([path, names]) {
    const list = [names]
      .flat()
      .map((name) => (typeof name === 'string' ? name : JSON.stringify(name)));
    const { node, value } = places.get(path) ?? {};
    const isReference = list[0]?.startsWith('#') && typeof value === 'string';
    const target = isReference ? places.get(value.slice(1))?.node : undefined;
    const button = element(
      'button',
      path === faultyPath ? 'faulty' : '',
      element('span', 'path', shortened(path, MAX_STRING) || '(the root)'),
      element('span', 'type', shortened(list.join(', '), MAX_STRING)),
    );
    if (isReference)
      button.append(
        element('span', 'note', `same as ${shortened(value.slice(1), MAX_STRING) || 'the root'}`),
      );
    if (!node)
      button.append(element('span', 'note', isCut ? 'not shown' : 'no value at this path'));

    function choose() {
      for (const marked of byId('parts-card').querySelectorAll('.chosen, .target')) {
        marked.classList.remove('chosen', 'target');
      }
      button.classList.add('chosen');
      target?.classList.add('target');
      node?.classList.add('chosen');
      if (node) reveal(node, byId('data'));
    }
    for (const type of ['focus', 'click', 'mouseenter']) button.addEventListener(type, choose);
    node?.classList.add('typed');
    node?.addEventListener('click', (event) => {
      // A typed value may lie in another.
      event.stopPropagation();
      button.focus();
    });
    return element('li', '', button);
  }

  const entries = Object.entries(table);
  const rows = entries.slice(0, MAX_ENTRIES).map(entryOf);
  if (entries.length === 0) rows.push(element('li', 'note', 'No entries: this is plain JSON.'));
  if (entries.length > MAX_ENTRIES)
    rows.push(element('li', 'note', `… ${entries.length - MAX_ENTRIES} more`));
  places.get(faultyPath)?.node.classList.add('faulty');
  byId('data').replaceChildren(root);
  byId('table').replaceChildren(...rows);
}
