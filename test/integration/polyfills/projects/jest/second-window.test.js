// A second sandbox in one process, which loads the canvas package again.
require('./window.test.js');
