// Each contender writes a value to a stream of bytes, as for a response, and reads it back.
import { createCrossDeserializer, toCrossJSONStream } from 'seroval';
import { decode, encode } from 'turbo-stream';
import { fromStream, toStream } from '../../dist/esm/index.js';

const toBytes = (text) => text.pipeThrough(new TextEncoderStream());
const toText = (bytes) => bytes.pipeThrough(new TextDecoderStream());

/** seroval gives records and leaves their transport to its user, so they go as JSON Lines. */
function serovalLines(value) {
  let lines = '';
  let isDone = false;
  let wake;
  toCrossJSONStream(value, {
    refs: new Map(),
    onParse(node) {
      lines += `${JSON.stringify(node)}\n`;
      if (lines.length > 16384) wake?.();
    },
    onDone() {
      isDone = true;
      wake?.();
    },
  });
  // Many lines to a chunk, which is quicker than a chunk for each.
  return new ReadableStream({
    async pull(controller) {
      if (!lines && !isDone) await new Promise((resolve) => (wake = resolve));
      if (lines) controller.enqueue(lines);
      lines = '';
      if (isDone) controller.close();
    },
  });
}

function fromSerovalLines(text) {
  return new Promise((resolve, reject) => {
    const reader = createCrossDeserializer({});
    const read = async () => {
      let rest = '';
      for await (const chunk of text) {
        const lines = (rest + chunk).split('\n');
        rest = lines.pop();
        // The first record is the value, and a promise keeps what it was first resolved with.
        for (const line of lines) resolve(reader.deserialize(JSON.parse(line)));
      }
    };
    read().catch(reject);
  });
}

export const contenders = {
  typekeep: (value) => fromStream(toBytes(toStream(value))),
  'turbo-stream': (value) => decode(toText(toBytes(encode(value)))),
  seroval: (value) => fromSerovalLines(toText(toBytes(serovalLines(value)))),
};
