export default { test: { environment: 'jsdom', setupFiles: ['typekeep/polyfills/auto'] } };
