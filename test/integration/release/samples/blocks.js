const BLOCK = /(?:<!-- sample: (\S+) -->\s*?\n)?^( *)```(\w*)[^\n]*\n([^]*?)^\2```$/gm;

/**
 * Gives `{line, language, code, runs}` for each sample of a Markdown page. A comment before a block
 * may say `sample: no-run`, or `sample: continues` to join it to the sample before.
 */
export function samplesOf(page) {
  const samples = [];
  for (const match of page.matchAll(BLOCK)) {
    const [, mark, , fence, code] = match;
    const language = { js: 'js', javascript: 'js', ts: 'ts', typescript: 'ts' }[fence];
    if (!language) continue;
    if (mark === 'continues') {
      samples.at(-1).code += code;
      if (language === 'ts') samples.at(-1).language = language;
    } else if (mark === undefined || mark === 'no-run') {
      const line = page.slice(0, match.index).split('\n').length;
      samples.push({ line, language, code, runs: !mark });
    } else {
      throw new Error(`Unknown mark "${mark}" on a sample.`);
    }
  }
  return samples;
}
