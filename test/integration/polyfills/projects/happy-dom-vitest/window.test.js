import { indexedDB } from 'fake-indexeddb';
import * as typekeep from 'typekeep';
import { wrapIndexedDB } from 'typekeep/indexeddb';
import { expect, test, vi } from 'vitest';
import { addHappyDomTests } from './happy-dom-tests.cjs';

addHappyDomTests({ test, expect, timers: vi, indexedDB, typekeep, wrapIndexedDB });
