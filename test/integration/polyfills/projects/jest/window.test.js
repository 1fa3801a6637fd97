/* global test, expect */
const { indexedDB } = require('fake-indexeddb');
const typekeep = require('typekeep');
const { addWindowTests } = require('./window-tests.cjs');

addWindowTests({ test, expect, indexedDB, typekeep });
