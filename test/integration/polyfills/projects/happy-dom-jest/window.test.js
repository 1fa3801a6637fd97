/* global test, expect, jest */
const { indexedDB } = require('fake-indexeddb');
const typekeep = require('typekeep');
const { wrapIndexedDB } = require('typekeep/indexeddb');
const { addHappyDomTests } = require('./happy-dom-tests.cjs');

addHappyDomTests({ test, expect, timers: jest, indexedDB, typekeep, wrapIndexedDB });
