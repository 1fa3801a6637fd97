import './iterator-to-array.js';

export * as theirs from 'typeson-registry';
