// Runs the typed code and typekeep away from the page, which can stop a run that never ends.
import { describe } from './describe.js';
import { parseAsync, stringifyAsync } from './typekeep.js';

const AsyncFunction = (async () => {}).constructor;

/** Takes an expression, or statements that return a value. The result is boxed, lest it be awaited. */
async function evaluate(code) {
  let run;
  try {
    run = new AsyncFunction(`return [(${code.replace(/;\s*$/, '')}\n)];`);
  } catch {
    const END = Symbol('the end of the statements');
    const value = await new AsyncFunction('$end', `${code}\n;return $end;`)(END);
    if (value === END) throw new SyntaxError('End the statements with `return` and a value.');
    return [value];
  }
  return run();
}

const bytesOf = (text) => new TextEncoder().encode(text).length;

/** Gives `undefined` for a value that JSON cannot write. */
function plainBytesOf(value) {
  try {
    const text = JSON.stringify(value);
    return text === undefined ? undefined : bytesOf(text);
  } catch {
    return undefined;
  }
}

/** Gives what the page shows. After a failure, that is the error and all that came before it. */
async function roundTrip({ mode, text }) {
  const result = {};
  if (text.trim() === '') return result;
  try {
    const [value] = mode === 'value' ? await evaluate(text) : [];
    result.document = mode === 'value' ? await stringifyAsync(value) : text;
    const revived = await parseAsync(result.document);
    result.revived = describe(revived);
    result.size = {
      // White space in a pasted document would spoil the comparison.
      document: bytesOf(JSON.stringify(JSON.parse(result.document))),
      plain: plainBytesOf(mode === 'value' ? value : revived),
    };
  } catch (error) {
    const { name, code, path, message } =
      error instanceof Error ? error : { name: 'Thrown', message: describe(error) };
    const asText = (field) => (typeof field === 'string' ? field : undefined);
    result.error = {
      name: String(name),
      message: String(message),
      code: asText(code),
      path: asText(path),
    };
  }
  return result;
}

addEventListener('message', async ({ data }) => postMessage(await roundTrip(data)));
