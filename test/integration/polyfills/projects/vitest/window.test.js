import { indexedDB } from 'fake-indexeddb';
import * as typekeep from 'typekeep';
import { expect, test } from 'vitest';
import { addWindowTests } from './window-tests.cjs';

addWindowTests({ test, expect, indexedDB, typekeep });
