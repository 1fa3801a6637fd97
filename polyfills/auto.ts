// A setup file for Jest and Vitest: importing it equips the global scope.

import { installPolyfills } from './install.js';

installPolyfills();
