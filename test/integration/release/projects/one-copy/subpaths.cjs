const { subpaths } = require('./release.json');

/** Gives each export of a release's subpaths that `load` does not find. */
module.exports = async function missingExports(load) {
  const missing = [];
  for (const [subpath, names] of Object.entries(subpaths)) {
    // `auto` exports nothing, and the scripts are for pages.
    if (!names || /dist\/.*\.cjs$/.test(subpath)) continue;
    const loaded = await load(`typekeep${subpath.slice(1)}`);
    missing.push(...names.split(' ').filter((name) => loaded[name] === undefined));
  }
  return missing;
};
